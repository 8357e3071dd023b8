import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { onTestFinished } from 'vitest';

/** Mounts a real filesystem of that size, or skips the test where mounting is not allowed. */
export function mountSmallDrive(folder, megabytes, skip) {
  mkdirSync(folder, { recursive: true });
  const { status } = spawnSync('mount', [
    '-t',
    'tmpfs',
    '-o',
    `size=${megabytes}m`,
    'tmpfs',
    folder,
  ]);
  if (status !== 0) skip('mounting a filesystem needs root');
  onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
  return folder;
}
