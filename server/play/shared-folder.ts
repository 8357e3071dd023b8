import type { LibraryGame } from '../library/game.ts';
import { realPath } from '../platform/paths.ts';
import { Problem } from '../platform/problem.ts';
import type { Modules } from './modules.ts';

/**
 * One folder can be two games, as with a Heroic game and its Steam shortcut. Each would take the
 * other's mod files for originals, so only one at a time may have mods applied.
 */
export async function requireOwnFolder(
  { engine, library }: Modules,
  game: LibraryGame,
): Promise<void> {
  const modded = await engine.journal.gamesWithClaims();
  modded.delete(game.id);
  if (modded.size === 0) return;

  const folder = realPath(game.installDir);
  for (const other of await library.all()) {
    if (!modded.has(other.id) || realPath(other.installDir) !== folder) continue;
    if (!(await engine.journal.hasPlacedFiles(other.id))) continue;
    const message = `${game.installDir} already has mods applied as ${other.name} (${other.id}).`;
    throw new Problem(
      'IN_THE_WAY',
      message,
      'Manage its mods there, or take them out there first.',
    );
  }
}
