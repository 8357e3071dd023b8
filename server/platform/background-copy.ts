import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

interface Order {
  from: string;
  to: string;
  stopped: Int32Array;
}

export interface BackgroundCopy {
  /** The copy is durable when this resolves. */
  done: Promise<{ hash: string; size: number }>;
  /** Resolves when the thread has let go of both files. */
  stop(): Promise<unknown>;
}

/** Copies and hashes a large file in a thread of its own. */
export function copyInBackground(from: string, to: string): BackgroundCopy {
  const stopped = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Order = { from, to, stopped };
  const worker = new Worker(`(${String(work)})()`, {
    eval: true,
    execArgv: [],
    env: {},
    workerData,
  });
  const done = once(worker, 'message').then(
    ([content]) => content as { hash: string; size: number },
  );
  const settled = done.catch(() => {});

  return {
    done,
    stop() {
      Atomics.store(stopped, 0, 1);
      return settled;
    },
  };
}

/** Runs in the thread, from its own source text, so it can use nothing from outside itself. */
function work(): void {
  const fs = process.getBuiltinModule('node:fs');
  const threads = process.getBuiltinModule('node:worker_threads');
  const digest = process.getBuiltinModule('node:crypto').createHash('sha256');
  const { from, to, stopped } = threads.workerData as Order;

  // Nothing reads the copy soon, so it bypasses the page cache where the filesystem allows that.
  // This needs whole blocks from aligned memory, which only WebAssembly's pages provide.
  const BLOCK = 65536;
  const { Memory } = (
    globalThis as unknown as {
      WebAssembly: { Memory: new (size: object) => { buffer: ArrayBuffer } };
    }
  ).WebAssembly;
  const buffer = Buffer.from(new Memory({ initial: 256 }).buffer);
  const [reading, writing] = [fs.openSync(from, 'r'), fs.openSync(to, 'wx', 0o644)];
  let direct: number | undefined;
  try {
    direct = fs.openSync(to, fs.constants.O_WRONLY | fs.constants.O_DIRECT);
  } catch {
    direct = undefined;
  }

  function writeDirectly(count: number, position: number): number {
    try {
      return direct === undefined
        ? 0
        : fs.writeSync(direct, buffer, 0, count - (count % BLOCK), position);
    } catch {
      // The ordinary write follows, and reports whatever is really wrong.
      return 0;
    }
  }

  let size = 0;
  for (let count; (count = fs.readSync(reading, buffer)) > 0; size += count) {
    if (Atomics.load(stopped, 0) !== 0) throw new Error('stopped');
    digest.update(buffer.subarray(0, count));
    for (let done = writeDirectly(count, size); done < count;) {
      done += fs.writeSync(writing, buffer, done, count - done, size + done);
    }
  }
  fs.fdatasyncSync(writing);
  for (const descriptor of [reading, writing, direct])
    if (descriptor !== undefined) fs.closeSync(descriptor);
  threads.parentPort?.postMessage({ hash: digest.digest('hex'), size });
}
