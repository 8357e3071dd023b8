import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from './paths.ts';
import { systemCode } from './problem.ts';

/** Makes a working folder in `parent`, and clears those that dead processes left there. */
export function makeScratch(parent: string): string {
  mkdirSync(parent, { recursive: true });
  sweepScratch(parent);
  return mkdtempSync(join(parent, `.work-${process.pid}-`));
}

export function sweepScratch(parent: string): void {
  for (const name of namesIn(parent)) {
    const owner = /^\.work-(\d+)-/.exec(name)?.[1];
    if (owner && !isAlive(Number(owner))) removeScratch(join(parent, name));
  }
}

/** Never throws: it runs in clean-up, and the next sweep gets what is left. */
export function removeScratch(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // See above.
  }
}

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}
