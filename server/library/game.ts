import { join } from 'node:path';
import type { Game, Platform } from '@deckhand/contract';
import { below, isFile, isFolder } from '../platform/paths.ts';
import { Problem } from '../platform/problem.ts';
import type { FoundGame } from './launcher.ts';
import { findGameProgram } from './programs.ts';
import type { GameRecord } from './records.ts';

/** A game with its lasting id, and all that is known of it now. */
export interface LibraryGame extends FoundGame {
  platform: Platform;
  platformOverride: Platform | null;
  availability: Game['availability'];
  /** False when no launcher lists it now, and it is only remembered. */
  listed: boolean;
  running: boolean;
  favourite: boolean;
  hidden: boolean;
  notes: string;
}

/** The game's program, relative to its folder. One that has gone stays noted until it is replaced. */
export function programOf(found: FoundGame, record: GameRecord | undefined): string | null {
  const { installDir } = found;
  if (found.steam?.shortcut || installDir === '') return null;
  const stated = found.program && isFile(found.program) && below(installDir, found.program);
  if (stated) return stated;

  const known = record?.program ?? null;
  const sameBuild = record !== undefined && record.found.build === found.build;
  if (sameBuild && (known === null || isFile(join(installDir, known)))) return known;
  return findGameProgram(installDir) ?? known;
}

export function toLibraryGame(
  id: string,
  found: FoundGame,
  facts: { record?: GameRecord; program: string | null; listed: boolean; running: boolean },
): LibraryGame {
  const { record, listed, running } = facts;
  const program = facts.program === null ? undefined : join(found.installDir, facts.program);
  const looksWindows = program ? /\.exe$/i.test(program) : found.prefixDirs.length > 0;

  return {
    ...found,
    id,
    program: found.program ?? program,
    prefixDirs: listed ? found.prefixDirs : found.prefixDirs.filter(isFolder),
    platform: record?.platform_override ?? found.platform ?? (looksWindows ? 'windows' : 'linux'),
    platformOverride: record?.platform_override ?? null,
    availability: listed ? availabilityOf(found, program) : 'missing',
    listed,
    running,
    favourite: Boolean(record?.favourite),
    hidden: Boolean(record?.hidden),
    notes: record?.notes ?? '',
  };
}

function availabilityOf(found: FoundGame, program: string | undefined): Game['availability'] {
  if (found.updating) return 'updating';
  if (found.installDir !== '' && !isFolder(found.installDir)) return 'missing';
  return program && !isFile(program) ? 'incomplete' : 'ready';
}

/** Why the game's files must not change now. */
export function objectionTo(game: LibraryGame): Problem | undefined {
  if (game.running) {
    return new Problem('GAME_RUNNING', `${game.name} is running.`, 'Quit the game first.');
  }
  if (game.availability !== 'updating') return undefined;
  return new Problem('BUSY', `Steam is updating ${game.name}.`, 'Wait until the update is done.');
}
