import type { Platform } from '@deckhand/contract';
import type { Generated, Selectable } from 'kysely';
import type { Database } from '../platform/database.ts';
import { groupBy } from '../platform/group-by.ts';
import { realPath } from '../platform/paths.ts';
import type { FoundGame } from './launcher.ts';

export const libraryMigrations = [
  `create table games (
     id text primary key,
     found text not null,
     program text,
     favourite integer not null default 0,
     hidden integer not null default 0,
     notes text not null default '',
     platform_override text
   ) strict;
   create table manual_games (
     slug text primary key,
     name text not null,
     dir text not null,
     prefix text,
     program text
   ) strict;`,
];

interface GamesTable {
  id: string;
  /** The game as last seen, so that it is still known while its card is out. */
  found: string;
  /** Relative to the game's folder. */
  program: string | null;
  favourite: Generated<number>;
  hidden: Generated<number>;
  notes: Generated<string>;
  platform_override: Platform | null;
}

export type GameRecord = Omit<Selectable<GamesTable>, 'found'> & { found: FoundGame; json: string };

export interface Preferences {
  favourite?: boolean;
  hidden?: boolean;
  notes?: string;
  platformOverride?: Platform | null;
}

/** What Deckhand remembers about games. */
export function createRecords(database: Database) {
  const db = database.withTables<{ games: GamesTable }>();

  return {
    async all(): Promise<Map<string, GameRecord>> {
      const rows = await db.selectFrom('games').selectAll().execute();
      return new Map(
        rows.map((row) => [
          row.id,
          { ...row, found: JSON.parse(row.found) as FoundGame, json: row.found },
        ]),
      );
    },

    async remember(games: Pick<GamesTable, 'id' | 'found' | 'program'>[]): Promise<void> {
      if (games.length === 0) return;
      await db.transaction().execute(async (transaction) => {
        for (let at = 0; at < games.length; at += 500) {
          await transaction
            .insertInto('games')
            .values(games.slice(at, at + 500))
            .onConflict((conflict) =>
              conflict.column('id').doUpdateSet((row) => ({
                found: row.ref('excluded.found'),
                program: row.ref('excluded.program'),
              })),
            )
            .execute();
        }
      });
    },

    async update(id: string, { favourite, hidden, notes, platformOverride }: Preferences) {
      const flag = (value?: boolean) => (value === undefined ? undefined : Number(value));
      await db
        .updateTable('games')
        .set({
          id,
          favourite: flag(favourite),
          hidden: flag(hidden),
          notes,
          platform_override: platformOverride,
        })
        .where('id', '=', id)
        .execute();
    },

    async forget(id: string): Promise<void> {
      await db.deleteFrom('games').where('id', '=', id).execute();
    },
  };
}

/**
 * Gives each install its lasting id. The first install ever seen keeps the plain id, and a second
 * gets `#instance`, so that mods and history never pass from one install to another.
 */
export function assignIds(
  found: FoundGame[],
  records: Map<string, GameRecord>,
): Map<string, FoundGame> {
  const known = groupBy([...records.values()], (record) => record.found.id);
  const assigned = new Map<string, FoundGame>();

  for (const [id, candidates] of groupBy(found, (game) => game.id)) {
    const sameFolder = (a: FoundGame, b: FoundGame) =>
      realPath(a.installDir) === realPath(b.installDir);
    // Two launchers can share one folder, and then there is only one game to change.
    const installs = candidates.filter(
      (game, at) => !candidates.slice(0, at).some((earlier) => sameFolder(earlier, game)),
    );

    const free = [...(known.get(id) ?? [])];
    const takeRecord = (game: FoundGame, matches: (record: GameRecord) => boolean) => {
      const [record] = free.some(matches) ? free.splice(free.findIndex(matches), 1) : [];
      if (record) assigned.set(record.id, game);
      return record !== undefined;
    };

    installs
      .filter((game) => !takeRecord(game, (record) => record.found.installDir === game.installDir))
      .filter((game) => !takeRecord(game, (record) => record.found.instance === game.instance))
      .forEach((game) => {
        const isFree = (candidate: string) => !records.has(candidate) && !assigned.has(candidate);
        let candidate = isFree(id) ? id : `${id}#${game.instance}`;
        for (let n = 2; !isFree(candidate); n += 1) candidate = `${id}#${game.instance}-${n}`;
        assigned.set(candidate, game);
      });
  }
  return assigned;
}
