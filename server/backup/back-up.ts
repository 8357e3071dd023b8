import { join } from 'node:path';
import type { Backup, BackupResult, Failure } from '@deckhand/contract';
import { gameLock } from '../changes/engine.ts';
import { emptyMapping, storedPath } from '../formats/ludusavi-mapping.ts';
import type { LibraryGame } from '../library/game.ts';
import { hashFile } from '../platform/file-content.ts';
import type { Host } from '../platform/host.ts';
import { below, statOf } from '../platform/paths.ts';
import { toProblem } from '../platform/problem.ts';
import type { Work } from '../platform/work.ts';
import { anchorsOf } from './anchors.ts';
import { findSaves, totalSize, type Saves } from './find.ts';
import type { ManifestIndex } from './manifest-index.ts';
import { manifestStatus, updateManifest, usingManifest } from './manifest.ts';
import { backupDirSetting, backupsIn, Shelf, toBackup, type ShelvedBackup } from './shelf.ts';
import type { Tables } from './tables.ts';
import { writeBackup } from './write-backup.ts';

interface Options {
  path?: string;
  dryRun?: boolean;
}

export async function openShelf(host: Host, path: string | undefined): Promise<Shelf> {
  return new Shelf(path ?? (await backupDirSetting(host).get()));
}

/** With several games, one that fails is reported and the others go on. */
export async function backUp(
  host: Host,
  games: LibraryGame[],
  options: Options,
  work: Work,
): Promise<BackupResult[]> {
  const noManifest = await fetchManifestIfMissing(host, work);
  const shelf = await openShelf(host, options.path);

  return usingManifest(host, async (manifest) => {
    const results: BackupResult[] = [];
    for (const game of games) {
      const progress = {
        phase: 'Backing up',
        done: results.length,
        total: games.length,
        unit: 'games' as const,
      };
      const each: Work =
        games.length === 1
          ? work
          : { check: () => work.check(), report: () => work.report(progress) };
      const blank = { gameId: game.id, name: game.name, id: null, files: 0, size: 0, failures: [] };
      try {
        each.report(progress);
        // The game's lock keeps a restore from being caught halfway.
        const locks = [gameLock(game.id), 'backups'];
        const result = await host.locks.holding(locks, each, () =>
          backUpGame(host, game, manifest, shelf, options, each),
        );
        results.push({
          ...blank,
          ...(result.status === 'no-saves' && { failures: noManifest }),
          ...result,
        });
      } catch (error) {
        const problem = toProblem(error);
        if (games.length === 1 || problem.code === 'CANCELLED') throw problem;
        results.push({ ...blank, status: 'failed', failures: [problem.toFailure()] });
      }
    }
    return results;
  });
}

async function fetchManifestIfMissing(host: Host, work: Work): Promise<Failure[]> {
  if ((await manifestStatus(host)).games > 0) return [];
  try {
    await updateManifest(host, work);
    return [];
  } catch (error) {
    work.check();
    const { code, message } = toProblem(error);
    const fix = 'Import Ludusavi’s manifest from a file, or add the game’s save folder by hand.';
    return [{ code, message: `Deckhand has no list of save locations yet. ${message}`, fix }];
  }
}

async function backUpGame(
  host: Host,
  game: LibraryGame,
  manifest: ManifestIndex,
  shelf: Shelf,
  { dryRun, path }: Options,
  work: Work,
): Promise<Pick<BackupResult, 'status'> & Partial<BackupResult>> {
  const found = await findSaves(host, game, manifest, work);
  const saves = {
    ...found,
    files: found.files.filter((file) => below(shelf.root, file.path) === undefined),
  };
  if (saves.files.length === 0) {
    return saves.unreadable.length > 0
      ? { status: 'failed', failures: saves.unreadable }
      : { status: 'no-saves' };
  }

  const amounts = { files: saves.files.length, size: totalSize(saves.files) };
  const folders = shelf.foldersOf([saves.title, game.name]);
  const [latest] = backupsIn(folders);
  if (latest && holdsAlready(latest, saves, work)) {
    if (!dryRun && !path) await noteBackup(host, game, latest.when);
    return { status: 'unchanged', id: latest.name, ...amounts, failures: saves.unreadable };
  }
  if (dryRun) return { status: 'previewed', ...amounts, failures: saves.unreadable };

  const title = saves.title ?? game.name;
  const folder = folders[0] ?? { path: shelf.newFolder(title), mapping: emptyMapping(title) };
  const now = host.now();
  const { name, failures } = writeBackup(folder, saves, anchorsOf(game, host.env), now, work);
  if (name && !path) await noteBackup(host, game, now.toISOString());
  return { status: name ? 'done' : 'failed', id: name, ...amounts, failures };
}

/** A backup whose own copies are damaged holds nothing, so both sides are read. */
function holdsAlready({ files, folder }: ShelvedBackup, saves: Saves, work: Work): boolean {
  const hashOf = (file: string) => hashFile(file, 'sha1', () => work.check());
  const pairs = saves.files.map((live) => ({ live, stored: files.get(live.path) }));
  if (
    files.size !== pairs.length ||
    pairs.some(({ live, stored }) => stored?.size !== live.stats.size)
  )
    return false;

  try {
    return pairs.every(({ live, stored }) => {
      const copy = join(folder.path, stored?.holder ?? '', storedPath(folder.mapping, live.path));
      return statOf(copy) && hashOf(live.path) === stored?.hash && hashOf(copy) === stored.hash;
    });
  } catch {
    work.check();
    return false;
  }
}

async function noteBackup(host: Host, game: LibraryGame, time: string): Promise<void> {
  await host.db
    .withTables<Tables>()
    .replaceInto('last_backups')
    .values({ game_id: game.id, time })
    .execute();
}

export async function lastBackups(host: Host): Promise<Map<string, string>> {
  const rows = await host.db.withTables<Tables>().selectFrom('last_backups').selectAll().execute();
  return new Map(rows.map((row) => [row.game_id, row.time]));
}

export async function listBackups(host: Host, game: LibraryGame, path?: string): Promise<Backup[]> {
  const title = await usingManifest(host, (manifest) => manifest.lookUp(game)?.title ?? null);
  const shelf = await openShelf(host, path);
  return backupsIn(shelf.foldersOf([title, game.name])).map(toBackup);
}
