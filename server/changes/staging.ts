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

/** A new file that only needs a hard link to the store. */
export interface Link {
  operation: Operation;
  blob: Blob;
}

/** A file or symbolic link that is ready under a temporary name. */
export interface Rename {
  operation: Operation;
  temporary: string;
}

/** Prepares a target's new files, so that each can appear atomically. */
export class Staging {
  readonly links: Link[] = [];
  readonly renames: Rename[] = [];
  /** The folders that exist both before and after, and in which something changes. */
  readonly anchors = new Set<string>();
  private readonly changingFolders = new Set<string>();
  private readonly written: string[] = [];
  private readonly device: number;
  private method: 'reflink' | 'link' | 'copy' | undefined;
  private made = 0;

  constructor(
    readonly root: string,
    private readonly changeId: number,
    readonly operations: readonly Operation[],
    private readonly onBytes: (count: number) => void,
  ) {
    this.device = statSync(root).dev;
    const parents = new Set<string>();
    for (const { path, before, after } of operations) {
      if (before?.kind === 'folder' || after?.kind === 'folder') this.changingFolders.add(path);
      parents.add(parentOf(path));
    }
    for (const parent of parents) this.anchors.add(this.anchorAt(parent));
  }

  prepare(operation: Operation, blobs: ReadonlyMap<string, Blob>): void {
    const { path, after } = operation;
    if (after?.kind === 'link') {
      const temporary = this.temporaryFor(path);
      symlinkSync(after.to, temporary);
      this.renames.push({ operation, temporary });
    } else if (after?.kind === 'file') {
      const blob = blobs.get(after.hash);
      if (!blob) throw new Error(`no content was supplied for ${path}`);
      if (!this.link(operation, after, blob)) this.copy(operation, after, blob);
    }
  }

  /** The copies made since the last call, which are not durable yet. */
  takeWritten(): string[] {
    return this.written.splice(0);
  }

  copy(operation: Operation, entry: FileEntry, blob: Blob): void {
    const temporary = this.temporaryFor(operation.path);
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

    this.written.push(temporary);
    this.renames.push({ operation, temporary });
    noteInode(operation, entry, lstatSync(temporary).ino);
  }

  private link(operation: Operation, entry: FileEntry, blob: Blob): boolean {
    if (!this.mayLink(operation, entry, blob)) return false;
    this.method ??= this.bestMethod(blob, this.temporaryFor(operation.path));
    if (this.method !== 'link') return false;

    if (operation.before === null) {
      this.links.push({ operation, blob });
    } else {
      const temporary = this.temporaryFor(operation.path);
      if (!succeeds(() => linkSync(blob.path, temporary))) return false;
      this.renames.push({ operation, temporary });
    }
    blob.nlink += 1;
    this.onBytes(entry.size);
    noteInode(operation, entry, blob.ino);
    return true;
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

  private anchorAt(folder: string): string {
    if (this.changingFolders.has(folder)) return this.anchorAt(parentOf(folder));
    return folder === '' ? this.root : `${this.root}/${folder}`;
  }

  private temporaryFor(path: string): string {
    return `${this.anchorAt(parentOf(path))}/${prefixFor(this.changeId)}${this.made++}.tmp`;
  }
}

function noteInode({ claim }: Operation, entry: FileEntry, inode: number): void {
  const ours = fileClaim(claim?.after);
  if (ours?.placed.hash === entry.hash) ours.inode = inode;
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
