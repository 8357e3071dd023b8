import { dirname, resolve } from 'node:path';
import type { Host } from '../../platform/host.ts';
import { isFile, isFolder, realPath } from '../../platform/paths.ts';
import { Problem } from '../../platform/problem.ts';
import type { Command, FoundGame, Launcher } from '../launcher.ts';
import { prefixIn } from '../prefixes.ts';

type Row = {
  slug: string;
  name: string;
  dir: string;
  prefix: string | null;
  program: string | null;
};

export interface ManualGame {
  name: string;
  dir: string;
  prefix?: string;
  program?: string;
}

/** Folders that the user added as games. */
export function createManualGames({ db: database, env }: Host) {
  const db = database.withTables<{ manual_games: Row }>();
  const rows = () => db.selectFrom('manual_games').selectAll().execute();

  const launcher: Launcher = {
    id: 'manual',
    places: () => [],
    find: async () =>
      (await rows()).map((row): FoundGame => ({
        id: `manual:${row.slug}`,
        instance: 'manual',
        name: row.name,
        launcher: 'manual',
        origin: 'Added by hand',
        installDir: row.dir,
        prefixDirs: prefixIn(row.prefix ?? undefined, env.home),
        platform: row.prefix ? 'windows' : undefined,
        program: row.program ?? undefined,
        commands: [],
      })),
  };

  function validate({ dir, prefix, program }: ManualGame): void {
    const refuse = (message: string, fix: string) => new Problem('NOT_FOUND', message, fix);
    if (!isFolder(dir))
      throw refuse(`${dir} is not a folder.`, 'Choose the folder that the game is in.');
    if (prefix && prefixIn(prefix, env.home).length === 0) {
      throw refuse(`${prefix} is not a Wine prefix.`, 'Choose the folder that holds drive_c.');
    }
    if (program && !isFile(program)) {
      throw refuse(`${program} is not a file.`, 'Choose the program that starts the game.');
    }
  }

  return {
    launcher,

    async add(game: ManualGame): Promise<{ id: string }> {
      validate(game);
      const existing = await rows();
      const twin = existing.find(({ dir }) => realPath(dir) === realPath(game.dir));
      if (twin) {
        const message = `${game.dir} is already in the library as “${twin.name}”.`;
        throw new Problem('ALREADY_EXISTS', message, 'Use that game, or remove it first.');
      }

      const base = slugOf(game.name);
      let slug = base;
      for (let n = 2; existing.some((row) => row.slug === slug); n += 1) slug = `${base}-${n}`;
      await db
        .insertInto('manual_games')
        .values({ ...game, slug, dir: resolve(game.dir) })
        .execute();
      return { id: `manual:${slug}` };
    },

    async remove(id: string): Promise<void> {
      await db.deleteFrom('manual_games').where('slug', '=', id.replace('manual:', '')).execute();
    },
  };
}

function slugOf(name: string): string {
  const words = name
    .toLowerCase()
    .replace(/['’]/g, '')
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join('-') ?? 'game';
}

/** With no launcher to ask, a program is started directly, or through umu or Wine. */
export function directCommands(program: string, prefixDir: string | undefined): Command[] {
  const cwd = dirname(program);
  if (!/\.exe$/i.test(program)) return [{ args: [program], cwd }];
  const variables = prefixDir ? { WINEPREFIX: prefixDir } : undefined;
  return ['umu-run', 'wine'].map((runner) => ({ args: [runner, program], cwd, variables }));
}
