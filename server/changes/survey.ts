import { parentOf } from '../platform/paths.ts';
import { SecondThread } from '../platform/second-thread.ts';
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
  private folder = '';
  private folderInPlace = true;

  constructor(
    private readonly view: TargetView,
    claims: ReadonlyMap<string, Claim>,
  ) {
    const paths = [...claims.keys()];
    this.thread = new SecondThread('stamp', paths.length, (index) =>
      view.absolute(paths[index] ?? ''),
    );
  }

  /** The entry of the claim at that place in the ledger, if its file is untouched and in place. */
  untouched(index: number, path: string, claim: FileClaim): FileEntry | undefined {
    if (!this.isInPlace(parentOf(path))) return undefined;
    const stamp = this.thread.stamp(index) ?? lstatOf(this.view.absolute(path));
    if (!stamp || !isUntouched(claim, stamp)) return undefined;

    const { hash, size } = claim.placed;
    const entry: FileEntry = {
      kind: 'file',
      hash,
      size,
      mode: stamp.mode & 0o7777,
      mtimeMs: stamp.mtimeMs,
    };
    if (stamp.nlink > 1) entry.linked = true;
    return entry;
  }

  /** Not respelled, and not reached through a link. Files of one folder mostly come together. */
  private isInPlace(folder: string): boolean {
    if (folder !== this.folder) {
      this.folder = folder;
      this.folderInPlace = this.view.resolveFolder(folder) === folder;
    }
    return this.folderInPlace;
  }
}
