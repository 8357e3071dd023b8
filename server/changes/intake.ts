import { createHash } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fstatSync,
  futimesSync,
  mkdirSync,
  openSync,
  renameSync,
  statfsSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { byteSize } from '@deckhand/contract/wording';
import { copyInBackground, type BackgroundCopy } from '../platform/background-copy.ts';
import { makeDurable } from '../platform/durability.ts';
import { readChunks, setModified, tolerateModeless, writeAll } from '../platform/file-content.ts';
import { Problem } from '../platform/problem.ts';
import { makeScratch, removeScratch } from '../platform/scratch.ts';
import { sealOf, STORED_MODE } from './seal.ts';
import type { Store } from './store.ts';

export interface Content {
  hash: string;
  size: number;
}

export interface ContentWriter {
  write(bytes: Buffer): void;
  end(): Content;
}

/** A batch of content on its way into a store. None of it is there before `commit`. */
export class Intake {
  private scratch: string | undefined;
  private readonly received = new Map<string, { file: string; size: number }>();
  private readonly descriptors = new Set<number>();
  private opened = 0;
  /** Whether the umask takes bits from new files; setting every mode would slow a large mod. */
  private modeIsMasked: boolean | undefined;

  constructor(readonly store: Store) {}

  /** Refuses early, with the sizes, what would fill the drive. */
  requireSpace(bytes: number, what: string): void {
    const { bavail, bsize } = statfsSync(this.folder());
    if (bytes <= bavail * bsize) return;
    throw new Problem(
      'DISK_FULL',
      `${what} needs ${byteSize(bytes)}, but the drive of ${this.store.root} has ${byteSize(bavail * bsize)} free.`,
      'Free some space and try again.',
    );
  }

  open(): ContentWriter {
    const file = `${this.folder()}/${this.opened++}`;
    const descriptor = openSync(file, 'wx', STORED_MODE);
    this.descriptors.add(descriptor);
    const digest = createHash('sha256');
    let size = 0;

    return {
      write(bytes) {
        writeAll(descriptor, bytes);
        digest.update(bytes);
        size += bytes.length;
      },
      end: () => {
        const hash = digest.digest('hex');
        this.modeIsMasked ??= (fstatSync(descriptor).mode & 0o777) !== STORED_MODE;
        if (this.modeIsMasked) tolerateModeless(() => fchmodSync(descriptor, STORED_MODE));
        futimesSync(descriptor, sealOf(hash) / 1000, sealOf(hash) / 1000);
        this.descriptors.delete(descriptor);
        closeSync(descriptor);
        this.received.set(hash, { file, size });
        return { hash, size };
      },
    };
  }

  addFile(file: string, onBytes?: (count: number) => void): Content {
    const writer = this.open();
    readChunks(file, (bytes) => {
      writer.write(bytes);
      onBytes?.(bytes.length);
    });
    return writer.end();
  }

  /** Like `addFile`, but beside whatever else is being added. */
  addInBackground(source: string): BackgroundCopy {
    const file = `${this.folder()}/${this.opened++}`;
    const copy = copyInBackground(source, file);
    const done = copy.done.then(({ hash, size }) => {
      setModified(file, sealOf(hash));
      this.received.set(hash, { file, size });
      return { hash, size };
    });
    done.catch(() => {});
    return { ...copy, done };
  }

  addBytes(bytes: Buffer): Content {
    const writer = this.open();
    writer.write(bytes);
    return writer.end();
  }

  /** Content is durable before it gets its name, so a name in the store can be trusted. */
  commit(wanted: (hash: string) => boolean = () => true): void {
    const fresh = [...this.received].filter(
      ([hash, { size }]) => wanted(hash) && !this.store.find(hash, size),
    );
    if (fresh.length === 0) return;
    makeDurable(fresh.map(([, { file }]) => file));

    const folders = new Set(fresh.map(([hash]) => dirname(this.store.pathOf(hash))));
    for (const folder of folders) mkdirSync(folder, { recursive: true });
    for (const [hash, { file }] of fresh) renameSync(file, this.store.pathOf(hash));
    makeDurable([...folders, this.store.root, dirname(this.store.root)]);
  }

  /** Always call this last. */
  close(): void {
    for (const descriptor of this.descriptors) closeSync(descriptor);
    this.descriptors.clear();
    if (this.scratch) removeScratch(this.scratch);
  }

  private folder(): string {
    return (this.scratch ??= makeScratch(this.store.root));
  }
}
