import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';

export function openSqlite(file: string, options?: Sqlite.Options): Sqlite.Database {
  const Driver = createRequire(import.meta.url)('better-sqlite3') as typeof Sqlite;
  return new Driver(file, options);
}

/** A short wait between tries, for the synchronous code that opens the database. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
}
