import { parentOf } from '../platform/paths.ts';
import { SecondThread, type Stamp } from '../platform/second-thread.ts';
import { lstatOf } from './disk.ts';
import type { Claim, FileClaim, FileEntry } from './plan.ts';
import { sealOf } from './seal.ts';
import type { TargetView } from './target-view.ts';

/** Whether size, time and inode show that a placed file is as we left it. */
export function isUntouched(
  claim: FileClaim,
  stamp: { size: number; ino: number; mtimeMs: number },
): boolean {
  const { placed, inode, mtimeMs } = claim;
  return (
    stamp.size === placed.size &&
    stamp.ino === inode &&
    stamp.mtimeMs === (mtimeMs ?? sealOf(placed.hash))
  );
}

/**
 * The quick look at every claimed file that spares nearly all of them a closer one. It begins in a
 * second thread when it is made, so make it early.
 */
export class Survey {
  private readonly thread: SecondThread;
  /** The folder of the file that was last asked about. */
  folder = '';
  private folderInPlace = true;

  constructor(
    private readonly view: TargetView,
    claims: ReadonlyMap<string, Claim>,
  ) {
    const files = { root: view.target.root, names: [...claims.keys()] };
    this.thread = new SecondThread({ type: 'stamp', files });
  }

  /** The stamp of the claim at that place in the ledger, if its file is untouched and in place. */
  untouched(index: number, path: string, claim: FileClaim): Stamp | undefined {
    const cut = path.lastIndexOf('/');
    // Files of one folder mostly come together.
    if (cut !== this.folder.length || !path.startsWith(this.folder)) this.enter(parentOf(path));
    if (!this.folderInPlace) return undefined;

    const stamp = this.thread.stamp(index) ?? lstatOf(this.view.absolute(path));
    return stamp && isUntouched(claim, stamp) ? stamp : undefined;
  }

  /** In place means not respelled, and not reached through a link. */
  private enter(folder: string): void {
    this.folder = folder;
    this.folderInPlace = this.view.resolveFolder(folder) === folder;
  }
}

export function entryOf(
  { placed: { hash, size } }: FileClaim,
  { mode, mtimeMs, nlink }: Stamp,
): FileEntry {
  return { kind: 'file', hash, size, mode: mode & 0o7777, mtimeMs, linked: nlink > 1 };
}
