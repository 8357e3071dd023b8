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
import { parentOf } from '../platform/paths.ts';
import { systemCode, toProblem } from '../platform/problem.ts';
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
  makeDurable(
    steps.flatMap(({ staged }) => (staged?.temporary && staged.written ? staged.temporary : [])),
  );
  requireRealFolders(anchors);

  const count = counter(work, 'Changing files', steps.length, 'files');
  const folderBefore = steps.filter(({ operation }) => operation.before?.kind === 'folder');
  const folderAfter = steps.filter(({ operation }) => operation.after?.kind === 'folder');
  const run = (chosen: Step[], action: (step: Step) => void) =>
    each(chosen, (step) => {
      action(step);
      count(1);
    });

  run(
    steps.filter(({ operation, staged }) => isLeaf(operation.before) && !staged),
    removeLeaf,
  );
  run(
    folderBefore.sort((a, b) => b.file.length - a.file.length),
    removeFolder,
  );
  run(
    folderAfter.sort((a, b) => a.file.length - b.file.length),
    makeFolder,
  );
  run(
    steps.filter(({ staged }) => staged),
    putInPlace,
  );

  makeDurable(new Set([...anchors, ...steps.map(({ file }) => parentOf(file))]));
}

function stepsOf(plan: Plan, changeId: number, work: Work): Step[] {
  const operations = plan.operations.filter(touchesDisk);
  const bytes = operations.reduce(
    (sum, { after }) => sum + (after?.kind === 'file' ? after.size : 0),
    0,
  );
  const count = counter(work, 'Preparing files', bytes, 'bytes');
  const linked = new Set<Blob>();

  return plan.targets.flatMap(({ id, root }) => {
    const own = operations.filter(({ target }) => target === id);
    const staging = new Staging(root, changeId, own, linked, count);
    return own.map((operation) => ({ operation, file: `${root}/${operation.path}`, staging }));
  });
}

/** An error names the game's file, not a temporary one. */
function each(steps: Step[], action: (step: Step) => void): void {
  for (const step of steps) {
    try {
      action(step);
    } catch (error) {
      throw toProblem(error, step.file);
    }
  }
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

function putInPlace({ file, operation, staging, staged }: Step): void {
  const { before, after, claim } = operation;
  if (!staged) return;

  let inode = staged.inode;
  let temporary = staged.temporary;
  if (staged.temporary === undefined) {
    try {
      linkSync(staged.blob.path, file);
    } catch (error) {
      if (after?.kind !== 'file' || !CANNOT_LINK.includes(systemCode(error) ?? '')) throw error;
      ({ temporary, inode } = staging.copy(operation, after, staged.blob));
      makeDurable([temporary]);
    }
  }
  if (temporary !== undefined) {
    expectStill(file, isLeaf(before) ? before : null);
    renameSync(temporary, file);
  }

  const ours = fileClaim(claim?.after);
  if (ours && after?.kind === 'file' && after.hash === ours.placed.hash) ours.inode = inode;
}
