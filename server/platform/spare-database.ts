import { copyFileSync, existsSync, renameSync, rmSync } from 'node:fs';
import { makeDurable } from './durability.ts';
import type { Locks } from './locks.ts';
import { damagedFile, Problem, systemCode } from './problem.ts';
import { openSqlite, pause } from './sqlite.ts';

const LOCK = ['spare-database'];

const spareOf = (file: string) => `${file}.spare`;

/** The database holds no file lists, so it stays small enough to copy after every change. */
export function keepSpare(file: string, locks: Locks): void {
  const release = locks.attempt(LOCK);
  if (!release) return;
  const draft = `${spareOf(file)}.new`;
  let sqlite;
  try {
    rmSync(draft, { force: true });
    sqlite = openSqlite(file, { readonly: true });
    sqlite.prepare('vacuum into ?').run(draft);
    makeDurable([draft]);
    renameSync(draft, spareOf(file));
  } catch {
    // On a full disk the older copy stays, and the change itself is already safe.
  } finally {
    sqlite?.close();
    release();
  }
}

/** Sets a damaged database aside and puts its spare copy in its place. Returns what to tell. */
export function repairIfDamaged(file: string, locks: Locks): Problem | undefined {
  if (!isDamaged(file)) return undefined;

  let release;
  while (!(release = locks.attempt(LOCK))) pause();
  try {
    if (!isDamaged(file)) return undefined;
    if (!existsSync(spareOf(file))) {
      const fix =
        'Put back a copy, or move it away to start afresh. Save backups do not depend on it.';
      throw damagedFile(file, 'the database is damaged, and it has no spare copy', fix);
    }

    const kept = `${file}.damaged-${Date.now()}`;
    copyFileSync(spareOf(file), `${file}.new`);
    makeDurable([`${file}.new`]);
    for (const suffix of ['-wal', '-shm', '']) {
      if (existsSync(file + suffix)) renameSync(file + suffix, kept + suffix);
    }
    renameSync(`${file}.new`, file);
    const message = `${file} was damaged or missing, so Deckhand went back to its last good copy.`;
    return new Problem(
      'DAMAGED_FILE',
      message,
      `Check your newest change. What was left is in ${kept}.`,
      file,
    );
  } finally {
    release();
  }
}

function isDamaged(file: string): boolean {
  const hadData = existsSync(spareOf(file));
  if (!existsSync(file)) return hadData;

  const sqlite = openSqlite(file, { readonly: true, timeout: 30_000 });
  try {
    if (hadData && sqlite.pragma('user_version', { simple: true }) === 0) return true;
    return sqlite.pragma('quick_check(1)', { simple: true }) !== 'ok';
  } catch (error) {
    if (/^SQLITE_(NOTADB|CORRUPT)/.test(systemCode(error) ?? '')) return true;
    throw error;
  } finally {
    sqlite.close();
  }
}
