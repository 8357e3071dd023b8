import { appendFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { statOf } from './paths.ts';
import { toProblem, type Problem } from './problem.ts';

const MAX_BYTES = 1_000_000;

/** Turns an error into a problem, and writes down the stack of one that nobody expected. */
export function explain(dataDir: string, error: unknown): Problem {
  const problem = toProblem(error);
  if (!(problem.cause instanceof Error)) return problem;

  const file = join(dataDir, 'deckhand.log');
  try {
    if ((statOf(file)?.size ?? 0) > MAX_BYTES) renameSync(file, `${file}.old`);
    appendFileSync(file, `${new Date().toISOString()} ${problem.cause.stack}\n`);
  } catch {
    // A full disk must not hide the error that is being reported.
  }
  return problem;
}
