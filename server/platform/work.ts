import type { Progress } from '@deckhand/contract';
import { Problem } from './problem.ts';

/** A long call's line to its job. */
export interface Work {
  /** Reports progress, and throws if the job was cancelled. */
  report(progress: Progress): void;
  /** Throws if the job was cancelled. */
  check(): void;
}

/** For calls that nobody watches, and for clean-up that must not be cancelled. */
export const unwatched: Work = { report() {}, check() {} };

/** Shared memory, because a thread in a synchronous loop receives no messages. */
export function cancelFlag(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}

const REPORT_EVERY_MS = 100;

export function watchedWork(cancelled: Int32Array, send: (progress: Progress) => void): Work {
  let lastPhase = '';
  let lastSent = 0;

  function check(): void {
    if (Atomics.load(cancelled, 0) !== 0) {
      throw new Problem('CANCELLED', 'Cancelled.', 'Start it again whenever you like.');
    }
  }

  return {
    check,
    report(progress) {
      const now = performance.now();
      if (progress.phase !== lastPhase || now - lastSent >= REPORT_EVERY_MS) {
        lastPhase = progress.phase;
        lastSent = now;
        send(progress);
      }
      check();
    },
  };
}

/** Returns a function that counts work done towards `total`. */
export function counter(
  work: Work,
  phase: string,
  total: number | null,
  unit: Progress['unit'],
): (amount: number) => void {
  let done = 0;
  return (amount) => {
    done += amount;
    work.report({ phase, done, total, unit });
  };
}
