import type { Stats } from 'node:fs';
import { Problem } from '../platform/problem.ts';
import type { Draft, Edit } from './draft.ts';
import { identityOf, isLeaf, touchesDisk, type Entry, type Operation } from './plan.ts';

/**
 * Plans the way back from a change that stopped anywhere. A path that holds neither side of its
 * operation was written by someone else since, and is left to them.
 */
export function planRollback(draft: Draft, operations: readonly Operation[]): void {
  const edits: Edit[] = [];
  const madeFolders: string[] = [];

  for (const operation of operations.filter(touchesDisk)) {
    const { path, before, after } = operation;
    const entry = draft.view.read(path, (stats) => recognise(operation, stats));
    // Between a file and a folder, a path is briefly empty.
    const halfway = entry === null && isLeaf(before) !== isLeaf(after);
    if (isExactly(entry, before) || !(halfway || identityOf(entry) === identityOf(after))) continue;

    if (entry?.kind === 'folder') madeFolders.push(path);
    if (isLeaf(entry) && !isLeaf(before)) edits.push({ path, before: entry, after: null });
    if (before !== null) edits.push({ path, before: entry, after: before });
  }

  draft.plan(
    edits.filter(({ after }) => after === null),
    madeFolders,
  );
  for (const edit of edits.filter(({ after }) => after !== null)) {
    try {
      draft.put(edit);
    } catch (error) {
      // Failing here would block the game for good; the content stays in the store.
      if (!(error instanceof Problem && error.code === 'IN_THE_WAY')) throw error;
    }
  }
}

function sameTime(a: number, b: number): boolean {
  return Math.abs(a - b) < 0.01;
}

function isExactly(entry: Entry, other: Entry): boolean {
  if (identityOf(entry) !== identityOf(other)) return false;
  if (entry?.kind !== 'file' || other?.kind !== 'file') return true;
  return entry.mode === other.mode && sameTime(entry.mtimeMs, other.mtimeMs);
}

/** Cancelling a large change must not mean hashing all of it. */
function recognise({ before, after }: Operation, stats: Stats): string | undefined {
  const [only, second] = [before, after].filter(
    (side) =>
      side?.kind === 'file' && side.size === stats.size && sameTime(side.mtimeMs, stats.mtimeMs),
  );
  return only?.kind === 'file' && !second ? only.hash : undefined;
}
