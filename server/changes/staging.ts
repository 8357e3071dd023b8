import {
  chmodSync,
  constants,
  copyFileSync,
  linkSync,
  lstatSync,
  statSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import { copyChunks, setModified, tolerateModeless } from '../platform/file-content.ts';
import { namesIn, parentOf } from '../platform/paths.ts';
import { fileClaim, type FileEntry, type Operation } from './plan.ts';
import { sealOf, STORED_MODE } from './seal.ts';
import type { Blob } from './store.ts';

/** Larger files are copied in pieces, so that progress shows and Cancel works. */
const ONE_PIECE = 32 << 20;

const prefixFor = (changeId: number) => `.deckhand-${changeId}-`;

/** A leaf that is ready to take its place: by a rename of `temporary`, or by a link to `blob`. */
export type Staged =
  | { temporary: string; written: boolean; inode: number }
  | { temporary?: undefined; blob: Blob; inode: number };

/** Prepares a target's new files under temporary names, so that they can appear atomically. */
export class Staging {
  private method: 'reflink' | 'link' | 'copy' | undefined;
  private readonly device: number;
  private readonly changing: Set<string>;
  private readonly anchors = new Map<string, string>();
  private made = 0;

  constructor(
    private readonly root: string,
    private readonly changeId: number,
    operations: readonly Operation[],
    private readonly onBytes: (count: number) => void,
  ) {
    this.device = statSync(root).dev;
    this.anchors.set('', root);
    const folders = operations.filter(
      ({ before, after }) => before?.kind === 'folder' || after?.kind === 'folder',
    );
    this.changing = new Set(folders.map(({ path }) => path));
  }

  /** The nearest folder above `path` that exists both before and after the change. */
  anchorOf(path: string): string {
    const parent = parentOf(path);
    let anchor = this.anchors.get(parent);
    if (anchor === undefined) {
      anchor = this.changing.has(parent) ? this.anchorOf(parent) : `${this.root}/${parent}`;
      this.anchors.set(parent, anchor);
    }
    return anchor;
  }

  symlink({ path }: Operation, to: string): Staged {
    const temporary = this.temporaryFor(path);
    symlinkSync(to, temporary);
    return { temporary, written: false, inode: 0 };
  }

  file(operation: Operation, entry: FileEntry, blob: Blob): Staged {
    if (!this.mayLink(operation, entry, blob)) return this.copy(operation, entry, blob);
    this.method ??= this.bestMethod(blob, this.temporaryFor(operation.path));
    if (this.method !== 'link') return this.copy(operation, entry, blob);

    blob.nlink += 1;
    this.onBytes(entry.size);
    if (operation.before === null) return { blob, inode: blob.ino };
    const temporary = this.temporaryFor(operation.path);
    try {
      linkSync(blob.path, temporary);
    } catch {
      return this.copy(operation, entry, blob);
    }
    return { temporary, written: false, inode: blob.ino };
  }

  copy({ path }: Operation, entry: FileEntry, blob: Blob): Staged & { temporary: string } {
    const temporary = this.temporaryFor(path);
    if (entry.size <= ONE_PIECE) {
      copyFileSync(blob.path, temporary, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
      this.onBytes(entry.size);
    } else if (succeeds(() => reflink(blob.path, temporary))) {
      this.onBytes(entry.size);
    } else {
      copyChunks(blob.path, temporary, (bytes) => this.onBytes(bytes.length));
    }
    tolerateModeless(() => chmodSync(temporary, entry.mode));
    setModified(temporary, entry.mtimeMs);
    return { temporary, written: true, inode: lstatSync(temporary).ino };
  }

  /** One link per blob at most: a write through it must never show in a second place. */
  private mayLink({ claim }: Operation, entry: FileEntry, blob: Blob): boolean {
    const ours = fileClaim(claim?.after);
    if (!ours || ours.original || ours.placed.copy || ours.placed.keepsEdits) return false;
    const likeBlob = entry.mode === STORED_MODE && entry.mtimeMs === sealOf(entry.hash);
    return likeBlob && blob.dev === this.device && blob.nlink === 1;
  }

  private bestMethod(blob: Blob, probe: string): 'reflink' | 'link' | 'copy' {
    const method = succeeds(() => reflink(blob.path, probe))
      ? 'reflink'
      : succeeds(() => linkSync(blob.path, probe))
        ? 'link'
        : 'copy';
    if (method !== 'copy') unlinkSync(probe);
    return method;
  }

  private temporaryFor(path: string): string {
    return `${this.anchorOf(path)}/${prefixFor(this.changeId)}${this.made++}.tmp`;
  }
}

function reflink(from: string, to: string): void {
  copyFileSync(from, to, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE_FORCE);
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** Removes what an interrupted change had staged, wherever that can have been. */
export function clearStaged(root: string, changeId: number, paths: readonly string[]): void {
  const folders = new Set(['']);
  for (const path of paths) {
    for (let up = parentOf(path); !folders.has(up); up = parentOf(up)) folders.add(up);
  }

  for (const folder of folders) {
    for (const name of namesIn(`${root}/${folder}`)) {
      if (name.startsWith(prefixFor(changeId)) && name.endsWith('.tmp')) {
        unlinkSync(`${root}/${folder}/${name}`);
      }
    }
  }
}
