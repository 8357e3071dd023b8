import { lstatSync, readlinkSync, type Stats } from 'node:fs';
import { hashFile } from '../platform/file-content.ts';
import { Problem, systemCode } from '../platform/problem.ts';
import { counter, type Work } from '../platform/work.ts';
import type { Entry } from './plan.ts';

/** Given a file's size, time and inode, names its hash if these show that it is known. */
export type Recognise = (stats: Stats) => string | undefined;

export type ReadEntry = (path: string, recognise?: Recognise) => Entry;

/** Hashes of large files, so that applying after a preview does not read them all again. */
export type HashMemory = Map<string, string>;

const WORTH_REMEMBERING = 1 << 20;
const SETTLED_MS = 2000;
const MOST_REMEMBERED = 20_000;

export function lstatOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (systemCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

export function entryReader(memory: HashMemory, work: Work): ReadEntry {
  const count = counter(work, 'Reading files', null, 'bytes');

  function hashOf(path: string, stats: Stats): string {
    const stamp = `${stats.dev}:${stats.ino}:${stats.size}:${stats.ctimeMs}`;
    const hash = memory.get(stamp) ?? hashFile(path, 'sha256', count);
    if (stats.size >= WORTH_REMEMBERING && Date.now() - stats.ctimeMs > SETTLED_MS) {
      if (memory.size >= MOST_REMEMBERED) memory.clear();
      memory.set(stamp, hash);
    }
    return hash;
  }

  return (path, recognise) => {
    const stats = lstatOf(path);
    if (!stats) return null;

    const mode = stats.mode & 0o7777;
    if (stats.isFile()) {
      const hash = recognise?.(stats) ?? hashOf(path, stats);
      return { kind: 'file', hash, size: stats.size, mode, mtimeMs: stats.mtimeMs };
    }
    if (stats.isDirectory()) return { kind: 'folder', mode };
    if (stats.isSymbolicLink()) return { kind: 'link', to: readlinkSync(path) };
    throw inTheWay(path, 'a device or a pipe');
  };
}

export function inTheWay(path: string, what: string): Problem {
  return new Problem(
    'IN_THE_WAY',
    `${path} is ${what}, and is in the way.`,
    'If it belongs to the game, switch off the mod that needs this path, or change where its files go. Otherwise move it away.',
    path,
  );
}

export function changedMeanwhile(path: string): Problem {
  return new Problem(
    'STALE_PLAN',
    `${path} was changed by another program while Deckhand was working.`,
    'Close that program and try again.',
    path,
  );
}
