import type { Engine } from '../changes/engine.ts';
import type { Database } from '../platform/database.ts';
import type { Host } from '../platform/host.ts';
import type { DeployDb, Tables } from './tables.ts';

/** What the functions of this module work with. */
export interface Deploy {
  host: Host;
  db: DeployDb;
  engine: Engine;
}

export function deployDb(database: Database): DeployDb {
  return database.withTables<Tables>();
}

export function createDeploy(host: Host, engine: Engine): Deploy {
  return { host, engine, db: deployDb(host.db) };
}

/** Runs `action` with a context whose queries are all in one transaction. */
export function atomically<Result>(deploy: Deploy, action: (inner: Deploy) => Promise<Result>) {
  return deploy.db.transaction().execute((db) => action({ ...deploy, db }));
}

/** Names of mods, profiles and targets are the same in any letter case. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
