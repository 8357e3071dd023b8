import type { Database } from './database.ts';
import type { Documents } from './documents.ts';
import type { Environment } from './environment.ts';
import type { Locks } from './locks.ts';

/** What the composition root hands to every module. */
export interface Host {
  env: Environment;
  db: Database;
  documents: Documents;
  locks: Locks;
  now(): Date;
}
