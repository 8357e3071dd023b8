import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/** What is asked of each item. An item is its fields, joined by NUL. */
export type Chore =
  /** `path`: note its stamp, if it is a regular file. */
  | 'stamp'
  /** `from, to`: make a hard link. */
  | 'link'
  /** `path, size, mtimeMs`: remove it, if it is still that file. */
  | 'unlink';

export interface Stamp {
  dev: number;
  ino: number;
  mode: number;
  nlink: number;
  size: number;
  mtimeMs: number;
}

/** Fewer are done before a thread has started. */
const WORTH_A_THREAD = 4000;
const STAMP_FIELDS = 6;

const [FREE, WORKING, DONE, LEFT] = [0, 1, 2, 3];

interface Order {
  chore: Chore;
  items: string;
  states: Int32Array;
  stamps: Float64Array;
}

/**
 * Speeds up a long loop of system calls. A second thread works through the same list from its far
 * end; the loop asks about each item, and does it itself unless that thread has. The thread skips
 * whatever is unusual, so every error and special case stays with the loop.
 */
export class SecondThread {
  private readonly states: Int32Array;
  private readonly stamps: Float64Array;

  constructor(chore: Chore, count: number, itemAt: (index: number) => string) {
    const shared = count >= WORTH_A_THREAD && availableParallelism() > 1 ? count : 0;
    this.states = new Int32Array(new SharedArrayBuffer(shared * 4));
    this.stamps = new Float64Array(
      new SharedArrayBuffer(chore === 'stamp' ? shared * STAMP_FIELDS * 8 : 0),
    );
    if (shared === 0) return;

    // Started first, so that it boots while the list is made.
    const worker = new Worker(`(${String(work)})()`, { eval: true, execArgv: [], env: {} });
    const items = Array.from({ length: count }, (_, index) => itemAt(index)).join('\0\0');
    worker.postMessage({ chore, items, states: this.states, stamps: this.stamps } satisfies Order);
    worker.on('error', () => {}).unref();
  }

  /** Whether the thread did this item. If not, it never will. */
  did(index: number): boolean {
    if (index >= this.states.length) return false;
    let state = Atomics.compareExchange(this.states, index, FREE, LEFT);
    while (state === WORKING) {
      Atomics.wait(this.states, index, WORKING, 1);
      state = Atomics.load(this.states, index);
    }
    return state === DONE;
  }

  stamp(index: number): Stamp | undefined {
    if (!this.did(index)) return undefined;
    const field = (offset: number) => this.stamps[index * STAMP_FIELDS + offset] ?? 0;
    return {
      dev: field(0),
      ino: field(1),
      mode: field(2),
      nlink: field(3),
      size: field(4),
      mtimeMs: field(5),
    };
  }

  /** When this returns, the thread touches nothing more. */
  stop(): void {
    for (let index = 0; index < this.states.length; index += 1) this.did(index);
  }
}

/** Runs in the thread, from its own source text, so it can use nothing from outside itself. */
function work(): void {
  const { linkSync, lstatSync, unlinkSync } = process.getBuiltinModule('node:fs');
  const [FREE, WORKING, DONE, LEFT] = [0, 1, 2, 3];

  process
    .getBuiltinModule('node:worker_threads')
    .parentPort?.once('message', ({ chore, items, states, stamps }: Order) => {
      function attempt(item: string, index: number): boolean {
        const [path = '', second = '', third] = item.split('\0');
        if (chore === 'link') return linkSync(path, second) === undefined;

        const stats = lstatSync(path, { throwIfNoEntry: false });
        if (!stats?.isFile()) return false;
        const { dev, ino, mode, nlink, size, mtimeMs } = stats;
        if (chore === 'unlink')
          return (
            size === Number(second) && mtimeMs === Number(third) && unlinkSync(path) === undefined
          );
        stamps.set([dev, ino, mode, nlink, size, mtimeMs], index * 6);
        return true;
      }

      const list = items.split('\0\0');
      for (let index = list.length - 1; index >= 0; index -= 1) {
        if (Atomics.compareExchange(states, index, FREE, WORKING) !== FREE) return;
        let done = false;
        try {
          done = attempt(list[index] ?? '', index);
        } catch {
          // The loop meets the same error, and explains it.
        }
        Atomics.store(states, index, done ? DONE : LEFT);
      }
    });
}
