import { readdirSync, statSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Failure, FoundSaves } from '@deckhand/contract';
import type { LibraryGame } from '../library/game.ts';
import type { Host } from '../platform/host.ts';
import { Problem, toProblem } from '../platform/problem.ts';
import type { Work } from '../platform/work.ts';
import { customPaths } from './custom-paths.ts';
import { matchesOf, type SaveRule } from './glob.ts';
import type { ManifestIndex } from './manifest-index.ts';
import { saveRules } from './save-rules.ts';

export interface SaveFile {
  path: string;
  stats: Stats;
  /** The rule that found it, and the folder of saves that it belongs to. */
  rule: SaveRule;
  folder: string;
}

export interface Saves {
  /** In the manifest. */
  title: string | null;
  rules: SaveRule[];
  files: SaveFile[];
  customPaths: string[];
  /** Folders and files that are there but cannot be read. */
  unreadable: Failure[];
  /** Saves that the manifest knows of, and that are not taken. */
  untaken: Failure[];
}

const MOST_SHOWN = 500;

export async function findSaves(
  host: Host,
  game: LibraryGame,
  manifest: ManifestIndex,
  work: Work,
): Promise<Saves> {
  const entry = manifest.lookUp(game);
  const custom = await customPaths(host, game);
  const { rules, tooBroad } = saveRules(game, entry, custom, host.env);
  const files: SaveFile[] = [];
  const unreadable: Failure[] = [];
  // By inode, since links give one folder several names and can form loops.
  const seen = new Set<string>();

  function visit(path: string, rule: SaveRule, folder?: string): void {
    work.check();
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats || /\/\.deckhand-[^/]*$/.test(path) || path === host.env.dataDir) return;
      const identity = stats.isFile() && stats.nlink > 1 ? path : `${stats.dev}:${stats.ino}`;
      if (seen.has(identity)) return;
      seen.add(identity);

      if (stats.isFile()) files.push({ path, stats, rule, folder: folder ?? dirname(path) });
      if (!stats.isDirectory()) return;
      for (const name of readdirSync(path)) visit(join(path, name), rule, folder ?? path);
    } catch (error) {
      if (error instanceof Problem) throw error;
      unreadable.push(toProblem(error, path).toFailure());
    }
  }
  for (const rule of rules) for (const path of matchesOf(rule)) visit(path, rule);

  const untaken = (message: string, fix: string) =>
    new Problem('UNSUPPORTED', message, fix).toFailure();
  const inRegistry = game.prefixDirs.length > 0 && (entry?.registry.length ?? 0) > 0;
  return {
    title: entry?.title ?? null,
    rules,
    files,
    customPaths: custom,
    unreadable,
    untaken: [
      ...tooBroad.map((path) =>
        untaken(
          `The manifest names all of ${path} for ${game.name}, which is left out.`,
          'Add the save files in it by hand.',
        ),
      ),
      ...(inRegistry
        ? [
            untaken(
              `${game.name} keeps some data in the registry, which is not backed up.`,
              'To keep all of it, add the prefix’s user.reg as a save path.',
            ),
          ]
        : []),
    ],
  };
}

export function totalSize(files: readonly SaveFile[]): number {
  return files.reduce((sum, { stats }) => sum + stats.size, 0);
}

export function toFoundSaves({
  title,
  files,
  customPaths,
  unreadable,
  untaken,
}: Saves): FoundSaves {
  return {
    title,
    customPaths,
    count: files.length,
    size: totalSize(files),
    warnings: [...unreadable, ...untaken],
    files: files
      .toSorted((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
      .slice(0, MOST_SHOWN)
      .map(({ path, stats }) => ({ path, size: stats.size, modified: stats.mtime.toISOString() })),
  };
}
