import {
  linkSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  unlinkSync,
} from 'node:fs';
import { makeDurable } from '../platform/durability.ts';
import { systemCode, toProblem } from '../platform/problem.ts';
import { SecondThread } from '../platform/second-thread.ts';
import { counter, type Work } from '../platform/work.ts';
import { changedMeanwhile, lstatOf } from './disk.ts';
import { fileClaim, isLeaf, touchesDisk, type Entry, type Operation, type Plan } from './plan.ts';
import { Staging, type Staged } from './staging.ts';
import type { Blob } from './store.ts';

interface Step {
  operation: Operation;
  file: string;
  staging: Staging;
  staged?: Staged;
}

/** A bind mount, or a filesystem without links, can hide below a target's root. */
const CANNOT_LINK = ['EXDEV', 'EPERM', 'EMLINK', 'ENOTSUP'];

/**
 * Carries out a journalled plan. All new content is staged and durable before the first visible
 * step, so at any moment each path holds what it held before, or what it should hold after.
 * The inodes of placed files are noted in the plan's claims.
 */
export function execute(plan: Plan, changeId: number, blobs: Map<string, Blob>, work: Work): void {
  const steps = stepsOf(plan, changeId, work);

  const anchors = new Set(steps.map(({ staging, operation }) => staging.anchorOf(operation.path)));
  requireRealFolders(anchors);
  each(steps, (step) => stage(step, blobs));
  makeDurable(copiesAmong(steps));
  requireRealFolders(anchors);

  const count = counter(work, 'Changing files', steps.length, 'files');
  function run(chosen: Step[], action: (step: Step) => void, thread?: SecondThread): void {
    try {
      each(chosen, (step, index) => {
        if (!thread?.did(index)) action(step);
        count(1);
      });
    } finally {
      thread?.stop();
    }
  }

  const removals = steps.filter(({ operation, staged }) => isLeaf(operation.before) && !staged);
  const links = steps.filter(({ staged }) => staged && staged.temporary === undefined);
  const foldersBefore = steps.filter(({ operation }) => operation.before?.kind === 'folder');
  const foldersAfter = steps.filter(({ operation }) => operation.after?.kind === 'folder');

  run(
    removals,
    removeLeaf,
    new SecondThread('unlink', removals.length, (at) => unlinkItem(removals[at])),
  );
  run(
    foldersBefore.sort((a, b) => b.file.length - a.file.length),
    removeFolder,
  );
  run(
    foldersAfter.sort((a, b) => a.file.length - b.file.length),
    makeFolder,
  );
  run(links, linkInPlace, new SecondThread('link', links.length, (at) => linkItem(links[at])));
  makeDurable(copiesAmong(links));
  run(
    steps.filter(({ staged }) => staged?.temporary !== undefined),
    renameInPlace,
  );
  steps.forEach(noteInode);

  makeDurable([...anchors, ...foldersAfter.map(({ file }) => file)]);
}

function copiesAmong(steps: Step[]): string[] {
  const copies: string[] = [];
  for (const { staged } of steps)
    if (staged?.temporary && staged.written) copies.push(staged.temporary);
  return copies;
}

function unlinkItem(step: Step | undefined): string {
  const before = step?.operation.before;
  return before?.kind === 'file' ? `${step?.file}\0${before.size}\0${before.mtimeMs}` : '-';
}

function linkItem(step: Step | undefined): string {
  return step?.staged && 'blob' in step.staged ? `${step.staged.blob.path}\0${step.file}` : '-';
}

function stepsOf(plan: Plan, changeId: number, work: Work): Step[] {
  const operations = plan.operations.filter(touchesDisk);
  const bytes = operations.reduce(
    (sum, { after }) => sum + (after?.kind === 'file' ? after.size : 0),
    0,
  );
  const count = counter(work, 'Preparing files', bytes, 'bytes');

  return plan.targets.flatMap(({ id, root }) => {
    const own = operations.filter(({ target }) => target === id);
    const staging = new Staging(root, changeId, own, count);
    return own.map((operation) => ({ operation, file: `${root}/${operation.path}`, staging }));
  });
}

/** An error names the game's file, not a temporary one. */
function each(steps: Step[], action: (step: Step, index: number) => void): void {
  steps.forEach((step, index) => {
    try {
      action(step, index);
    } catch (error) {
      throw toProblem(error, step.file);
    }
  });
}

/** Planned paths have no links among their folders; one that appears now could lead anywhere. */
function requireRealFolders(folders: Iterable<string>): void {
  for (const folder of folders) {
    if (realpathSync.native(folder) !== folder) throw changedMeanwhile(folder);
  }
}

function stage(step: Step, blobs: Map<string, Blob>): void {
  const { operation, staging } = step;
  const { after } = operation;
  if (after?.kind === 'link') step.staged = staging.symlink(operation, after.to);
  if (after?.kind !== 'file') return;

  const blob = blobs.get(after.hash);
  if (!blob) throw new Error(`no content was supplied for ${operation.path}`);
  step.staged = staging.file(operation, after, blob);
}

/** Looks once more right before a file goes, since preparing can take minutes. */
function expectStill(file: string, expected: Entry): void {
  const stats = lstatOf(file);
  const still =
    expected?.kind === 'file'
      ? stats?.isFile() && stats.size === expected.size && stats.mtimeMs === expected.mtimeMs
      : expected?.kind === 'link'
        ? stats?.isSymbolicLink() && readlinkSync(file) === expected.to
        : !stats;
  if (!still) throw changedMeanwhile(file);
}

function removeLeaf({ file, operation }: Step): void {
  expectStill(file, operation.before);
  unlinkSync(file);
}

function removeFolder({ file, operation }: Step): void {
  try {
    rmdirSync(file);
  } catch (error) {
    // A folder that someone filled meanwhile simply stays.
    if (systemCode(error) !== 'ENOTEMPTY' || operation.after !== null) throw error;
  }
}

function makeFolder({ file, operation: { after } }: Step): void {
  if (after?.kind === 'folder') mkdirSync(file, after.mode);
}

function linkInPlace(step: Step): void {
  const { file, operation, staging, staged } = step;
  if (!staged || staged.temporary !== undefined || operation.after?.kind !== 'file') return;
  try {
    linkSync(staged.blob.path, file);
  } catch (error) {
    if (!CANNOT_LINK.includes(systemCode(error) ?? '')) throw error;
    // It joins the files that are renamed into place next.
    step.staged = staging.copy(operation, operation.after, staged.blob);
  }
}

function renameInPlace({ file, operation: { before }, staged }: Step): void {
  if (staged?.temporary === undefined) return;
  expectStill(file, isLeaf(before) ? before : null);
  renameSync(staged.temporary, file);
}

function noteInode({ operation: { after, claim }, staged }: Step): void {
  const ours = fileClaim(claim?.after);
  if (ours && staged && after?.kind === 'file' && after.hash === ours.placed.hash)
    ours.inode = staged.inode;
}
