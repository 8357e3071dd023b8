import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Failure } from '@deckhand/contract';
import {
  backupName,
  storedPath,
  withFullBackup,
  type StoredFile,
} from '../formats/ludusavi-mapping.ts';
import { makeDurable, replaceFile } from '../platform/durability.ts';
import { copyChunks, setModified, tolerateModeless } from '../platform/file-content.ts';
import { Problem, toProblem } from '../platform/problem.ts';
import { makeScratch, removeScratch } from '../platform/scratch.ts';
import { counter, type Work } from '../platform/work.ts';
import type { Anchors } from './anchors.ts';
import { totalSize, type Saves } from './find.ts';
import { MAPPING_FILE, NOTES_FILE, type BackupNotes, type GameFolder } from './shelf.ts';

const READ_ATTEMPTS = 3;

/**
 * Adds a full backup. It is built aside, made durable, given its name, and only then listed in the
 * mapping, so an interruption never harms the earlier ones. Its name is null if nothing could be read.
 */
export function writeBackup(
  folder: GameFolder,
  saves: Saves,
  anchors: Anchors,
  now: Date,
  work: Work,
) {
  const name = freeName(folder, now);
  const scratch = makeScratch(folder.path);
  const files = new Map<string, StoredFile>();
  const failures: Failure[] = [...saves.unreadable];
  const count = counter(work, 'Copying saves', totalSize(saves.files), 'bytes');
  const written = new Set<string>();

  try {
    for (const { path } of saves.files) {
      const copy = join(scratch, storedPath(folder.mapping, path));
      if (!written.has(dirname(copy))) mkdirSync(dirname(copy), { recursive: true });
      for (let up = copy; up !== folder.path && !written.has(up); up = dirname(up)) written.add(up);
      const result = copySave(path, copy, count);
      if (result instanceof Problem) failures.push(result.toFailure());
      else files.set(path, { ...result, holder: name });
    }
    if (files.size === 0) return { name: null, failures };

    const notes: BackupNotes = { anchors, unread: failures.flatMap(({ file }) => file ?? []) };
    writeFileSync(join(scratch, NOTES_FILE), JSON.stringify(notes, null, 2));
    makeDurable([...written, join(scratch, NOTES_FILE)]);
    renameSync(scratch, join(folder.path, name));
    makeDurable([folder.path, dirname(folder.path)]);

    const backup = { name, when: now.toISOString(), comment: null, files };
    const prefixes = anchors.prefix ? [anchors.prefix] : [];
    replaceFile(join(folder.path, MAPPING_FILE), withFullBackup(folder.mapping, backup, prefixes));
    return { name, failures };
  } finally {
    removeScratch(scratch);
  }
}

/** Names go by the second, so a second backup within one takes the next. */
function freeName({ path, mapping }: GameFolder, now: Date): string {
  for (let time = now.getTime(); ; time += 1000) {
    const name = backupName(new Date(time));
    if (!existsSync(join(path, name)) && !mapping.backups.some((backup) => backup.name === name))
      return name;
  }
}

/** Returns the problem with a save that cannot be read. Trouble with the copy ends the backup. */
function copySave(from: string, to: string, onBytes: (count: number) => void) {
  for (let attempt = 0; attempt < READ_ATTEMPTS; attempt += 1) {
    const digest = createHash('sha1');
    try {
      const before = statSync(from);
      copyChunks(from, to, (bytes) => {
        digest.update(bytes);
        onBytes(bytes.length);
      });
      const after = statSync(from);
      if (after.mtimeMs === before.mtimeMs && after.size === before.size) {
        tolerateModeless(() => chmodSync(to, (after.mode & 0o777) | 0o400));
        setModified(to, after.mtimeMs);
        return { hash: digest.digest('hex'), size: after.size };
      }
      rmSync(to);
    } catch (error) {
      const { path, syscall } = error as NodeJS.ErrnoException;
      if (path !== from && syscall !== 'read') throw toProblem(error, dirname(to));
      rmSync(to, { force: true });
      return toProblem(error, from);
    }
  }
  return new Problem(
    'BUSY',
    `${from} kept changing while it was read.`,
    'Quit the game and back up again.',
    from,
  );
}
