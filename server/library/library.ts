import type { ArtworkKind, LauncherId, LibraryReport } from '@deckhand/contract';
import type { Host } from '../platform/host.ts';
import { pictureIn, type Picture } from '../platform/pictures.ts';
import { Problem } from '../platform/problem.ts';
import { listProcesses } from '../platform/processes.ts';
import { cachedReader } from '../platform/read-file.ts';
import { setting } from '../platform/settings.ts';
import { programOf, toLibraryGame, type LibraryGame } from './game.ts';
import { heroic } from './heroic/heroic.ts';
import { Scan, type FoundGame } from './launcher.ts';
import { legendary } from './legendary/legendary.ts';
import { lutris } from './lutris/lutris.ts';
import { createManualGames, type ManualGame } from './manual/manual.ts';
import { assignIds, createRecords, type Preferences } from './records.ts';
import { runningDetector, steamIsRunning } from './running.ts';
import { selectGame } from './select.ts';
import { steam } from './steam/steam.ts';

export type Library = ReturnType<typeof createLibrary>;

/** How long a search serves callers that say it will do, such as each picture of a page of covers. */
const REUSE_MS = 3000;

export function createLibrary(host: Host) {
  const { env } = host;
  const records = createRecords(host.db);
  const manual = createManualGames(host);
  const launchers = [steam, heroic, lutris, legendary, manual.launcher];
  const hiddenLaunchers = setting<LauncherId[]>(host.db, 'hiddenLaunchers', []);
  const steamAccount = setting<string | null>(host.db, 'steamAccount', null);
  const reader = cachedReader();
  let last: { at: number; result: ReturnType<typeof search> } | undefined;

  /** Reads the launchers afresh each time, so nothing ever needs a refresh. */
  async function search(): Promise<{ games: LibraryGame[]; scan: Scan }> {
    const scan = new Scan(env, await steamAccount.get(), reader);
    const found: FoundGame[] = [];
    for (const launcher of launchers) {
      try {
        found.push(...(await launcher.find(scan)));
      } catch (error) {
        scan.warn(error);
      }
    }

    const known = await records.all();
    const isRunning = runningDetector(listProcesses(env.procRoot));
    const installs = [...assignIds(found, known)].map(([id, game]) => {
      const record = known.get(id);
      return { id, game, record, found: JSON.stringify(game), program: programOf(game, record) };
    });
    await records.remember(
      installs
        .filter(
          ({ record, found, program }) => record?.json !== found || record.program !== program,
        )
        .map(({ id, found, program }) => ({ id, found, program })),
    );

    const games = installs.map(({ id, game, record, program }) =>
      toLibraryGame(id, game, { record, program, listed: true, running: isRunning(game) }),
    );
    for (const { id } of installs) known.delete(id);
    for (const record of known.values()) {
      const facts = { record, program: record.program, listed: false, running: false };
      games.push(toLibraryGame(record.id, record.found, facts));
    }
    return { games, scan };
  }

  function searched(reuse = false): ReturnType<typeof search> {
    const at = performance.now();
    if (!reuse || !last || at - last.at > REUSE_MS) last = { at, result: search() };
    return last.result;
  }

  const all = async () => (await searched()).games;
  const find = async (reference: string) => selectGame(await all(), reference);

  async function report(reuse = false): Promise<LibraryReport> {
    const { games, scan } = await searched(reuse);
    const hidden = await hiddenLaunchers.get();
    const accounts = scan.steamAccounts;
    return {
      launchers: launchers.map((launcher) => ({
        id: launcher.id,
        games: games.filter((game) => game.listed && game.launcher === launcher.id).length,
        hidden: hidden.includes(launcher.id),
        searched: launcher.places(env),
      })),
      steamAccounts: accounts.filter(({ id }, at) => accounts.findIndex((a) => a.id === id) === at),
      warnings: scan.warnings,
    };
  }

  return {
    all,
    find,
    report,
    add: (game: ManualGame) => manual.add(game),
    update: (id: string, preferences: Preferences) => records.update(id, preferences),
    hiddenLaunchers: hiddenLaunchers.get,
    steamIsRunning: () => steamIsRunning(listProcesses(env.procRoot)),

    async remove(game: LibraryGame): Promise<void> {
      if (game.launcher !== 'manual') {
        const message = `${game.name} is listed by its launcher, so it cannot be removed here.`;
        throw new Problem('UNSUPPORTED', message, 'Hide it instead.');
      }
      await manual.remove(game.id);
      await records.forget(game.id);
    },

    async hideLauncher(id: LauncherId, hidden: boolean): Promise<LibraryReport> {
      const others = (await hiddenLaunchers.get()).filter((other) => other !== id);
      await hiddenLaunchers.set(hidden ? [...others, id] : others);
      return report();
    },

    async useSteamAccount(reference: string | null): Promise<LibraryReport> {
      const account = (await report()).steamAccounts.find(
        ({ id, name }) => id === reference || name.toLowerCase() === reference?.toLowerCase(),
      );
      if (reference !== null && !account) {
        const message = `No Steam account “${reference}” was found on this machine.`;
        throw new Problem('NOT_FOUND', message, 'Sign in to it in Steam once.');
      }
      await steamAccount.set(account?.id ?? null);
      return report();
    },

    async picture(id: string, kind: ArtworkKind): Promise<Picture | undefined> {
      const { games } = await searched(true);
      return pictureIn(games.find((game) => game.id === id)?.artwork?.(kind));
    },
  };
}
