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

  const buffer = Buffer.allocUnsafe(4 << 20);
  const [reading, writing] = [fs.openSync(from, 'r'), fs.openSync(to, 'wx', 0o644)];
  let size = 0;
  for (let count; (count = fs.readSync(reading, buffer)) > 0; size += count) {
    if (Atomics.load(stopped, 0) !== 0) throw new Error('stopped');
    digest.update(buffer.subarray(0, count));
    fs.writeFileSync(writing, buffer.subarray(0, count));
  }
  fs.fdatasyncSync(writing);
  [reading, writing].forEach(fs.closeSync);
  threads.parentPort?.postMessage({ hash: digest.digest('hex'), size });
}
