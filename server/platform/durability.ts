import { spawnSync } from 'node:child_process';
import {
  closeSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { nearestFolder } from './paths.ts';
import { systemCode } from './problem.ts';

/** Past this many paths, flushing their whole filesystem once is cheaper than each by itself. */
const FEW = 48;

/** Errors that mean “nothing to flush here”: gone, unreadable, or a filesystem without fsync. */
const NOT_FLUSHABLE = ['ENOENT', 'ENOTDIR', 'EINVAL', 'EACCES', 'ENOTSUP'];

/** Makes files and folders survive a power cut, as one batch. */
export function makeDurable(paths: Iterable<string>): void {
  const unique = [...new Set(paths)];
  if (unique.length > FEW && flushFilesystems(unique)) return;

  for (const path of unique) {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, 'r');
      fsyncSync(descriptor);
    } catch (error) {
      if (!NOT_FLUSHABLE.includes(systemCode(error) ?? '')) throw error;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}

/** Node has no syncfs; `sync -f` calls it. */
function flushFilesystems(paths: string[]): boolean {
  const folders = [...new Set(paths.map((path) => dirname(path)))].map(nearestFolder);
  const onePerDevice = new Map(folders.map((folder) => [statSync(folder).dev, folder]));
  return (
    spawnSync('sync', ['-f', '--', ...onePerDevice.values()], { stdio: 'ignore' }).status === 0
  );
}

/** For Deckhand's own files, under a lock: after a crash the file is wholly old or wholly new. */
export function replaceFile(file: string, content: string): void {
  const draft = `${file}.new`;
  try {
    writeFileSync(draft, content);
    makeDurable([draft]);
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
  makeDurable([dirname(file)]);
}
