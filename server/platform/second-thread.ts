import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/** Many paths below one folder. With `sharded`, the name `abcd` stands for `ab/cd`. */
export interface PathList<Names = readonly string[]> {
  root: string;
  names: Names;
  sharded?: boolean;
}

export type Chore<Names = readonly string[]> =
  /** Note the stamp of each regular file. */
  | { type: 'stamp'; files: PathList<Names> }
  | { type: 'link'; files: PathList<Names>; from: PathList<Names> }
  /** Remove each file that still has its size and time. */
  | { type: 'unlink'; files: PathList<Names>; sizes: Float64Array; times: Float64Array };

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

/** Names travel as one string, which is far cheaper to send than a list. */
interface Order {
  chore: Chore<string>;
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

  constructor(chore: Chore) {
    const { length } = chore.files.names;
    const count = length >= WORTH_A_THREAD && availableParallelism() > 1 ? length : 0;
    this.states = new Int32Array(new SharedArrayBuffer(count * 4));
    this.stamps = new Float64Array(
      new SharedArrayBuffer(chore.type === 'stamp' ? count * STAMP_FIELDS * 8 : 0),
    );
    if (count === 0) return;

    const worker = new Worker(`(${String(work)})()`, { eval: true, execArgv: [], env: {} });
    const joined = (list: PathList) => ({ ...list, names: list.names.join('\0') });
    const lists = {
      files: joined(chore.files),
      ...(chore.type === 'link' && { from: joined(chore.from) }),
    };
    worker.postMessage({ chore: { ...chore, ...lists }, states: this.states, stamps: this.stamps });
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
  const { parentPort } = process.getBuiltinModule('node:worker_threads');
  const [FREE, WORKING, DONE, LEFT] = [0, 1, 2, 3];

  function pathsOf({ root, names, sharded }: PathList<string>): (index: number) => string {
    const list = names.split('\0');
    return (index) => {
      const name = list[index] ?? '';
      return sharded ? `${root}/${name.slice(0, 2)}/${name.slice(2)}` : `${root}/${name}`;
    };
  }

  parentPort?.once('message', ({ chore, states, stamps }: Order) => {
    const fileAt = pathsOf(chore.files);
    const sourceAt = chore.type === 'link' && pathsOf(chore.from);

    function attempt(index: number): boolean {
      const file = fileAt(index);
      if (sourceAt) {
        linkSync(sourceAt(index), file);
        return true;
      }

      const stats = lstatSync(file);
      const { dev, ino, mode, nlink, size, mtimeMs } = stats;
      if (!stats.isFile()) return false;
      if (chore.type !== 'unlink') stamps.set([dev, ino, mode, nlink, size, mtimeMs], index * 6);
      else if (size === chore.sizes[index] && mtimeMs === chore.times[index]) unlinkSync(file);
      else return false;
      return true;
    }

    for (let index = states.length - 1; index >= 0; index -= 1) {
      if (Atomics.compareExchange(states, index, FREE, WORKING) !== FREE) return;
      let done = false;
      try {
        done = attempt(index);
      } catch {
        // The loop meets the same error, and explains it.
      }
      Atomics.store(states, index, done ? DONE : LEFT);
    }
  });
}
