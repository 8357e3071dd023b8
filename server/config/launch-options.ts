import type { ChangeOptions, LaunchOptions, Outcome } from '@deckhand/contract';
import type { ChangeRequest, Engine } from '../changes/engine.ts';
import type { Plan } from '../changes/plan.ts';
import type { Planner } from '../changes/planner.ts';
import type { Undoer } from '../changes/undo.ts';
import type { LibraryGame } from '../library/game.ts';
import type { Library } from '../library/library.ts';
import type { Host } from '../platform/host.ts';
import { Problem, toProblem } from '../platform/problem.ts';
import type { Work } from '../platform/work.ts';
import { planOptions, type Intent } from './plan-options.ts';
import { createQueue, type Queued, type Wish } from './queue.ts';
import { readSlot, slotOf } from './steam-file.ts';

/** All games of an account share its files. */
const STEAM_LOCK = 'steam-files';

export type Config = ReturnType<typeof createConfig>;

export function createConfig(host: Host, engine: Engine, library: Library) {
  const queue = createQueue(host);

  async function planWish(planner: Planner, wish: Wish): Promise<Plan> {
    const undone = wish.undoes
      ? engine.journal.planOf(await engine.journal.get(wish.undoes))
      : undefined;
    return planOptions(planner, wish, host.now(), undone);
  }

  /** Writes a wish now, or queues it while Steam runs. `plan` can stand in for the usual one. */
  async function fulfil(
    wish: Wish,
    options: ChangeOptions,
    work: Work,
    plan?: ChangeRequest['plan'],
  ): Promise<Outcome> {
    const request: ChangeRequest = {
      game: wish.game,
      // Steam rewrites these files all the time; what the user agreed to is the new value.
      options: { ...options, fingerprint: undefined },
      locks: [STEAM_LOCK],
      undoes: wish.undoes,
      plan: plan ?? ((planner) => planWish(planner, wish)),
      record: (transaction) => queue.settle(wish, transaction),
    };
    if (!library.steamIsRunning()) return engine.perform(request, work);

    const outcome = await engine.perform({ ...request, options: { dryRun: true } }, work);
    if (outcome.status === 'unchanged') {
      if (!options.dryRun) await queue.settle(wish);
      return outcome;
    }
    const message =
      'Steam is running and would overwrite this, so it waits and is written when Steam exits.';
    outcome.preview.notices.push({ level: 'info', message });
    if (options.dryRun) return outcome;
    await queue.add({ ...wish, replaces: readSlot(wish.slot).options });
    return { ...outcome, status: 'queued' };
  }

  async function get(game: LibraryGame): Promise<LaunchOptions> {
    const slot = slotOf(game);
    const queued = (await queue.list()).find(
      ({ wish }) => wish.game.id === game.id && wish.slot.file === slot.file,
    );
    return {
      launchOptions: readSlot(slot).options,
      account: slot.account.name,
      steamRunning: library.steamIsRunning(),
      queued: queued ?? null,
    };
  }

  const undoer: Undoer = ({ change, plan, summary, request }, work) => {
    const { slot, before, after } = plan.intent as Intent;
    return fulfil(
      { game: request.game, slot, options: before, replaces: after, summary, undoes: change.id },
      request.options,
      work,
    );
  };

  return {
    queue,
    get,
    undoer,

    async set(
      game: LibraryGame,
      options: string,
      input: ChangeOptions,
      work: Work,
    ): Promise<Outcome & LaunchOptions> {
      const summary = options === '' ? 'Clear launch options' : 'Set launch options';
      const outcome = await fulfil(
        { game: { id: game.id, name: game.name }, slot: slotOf(game), options, summary },
        input,
        work,
      );
      return { ...outcome, ...(await get(game)) };
    },

    /** Writes what waits, unless Steam still runs. A wish that fails stays, with the reason. */
    async writeQueue(work: Work): Promise<Queued[]> {
      for (const { id, wish } of await queue.list()) {
        if (library.steamIsRunning()) break;
        try {
          await fulfil(wish, {}, work, async (planner) => {
            // Under the lock: it may have been cancelled, replaced or written meanwhile.
            if ((await queue.list()).some((queued) => queued.id === id))
              return planWish(planner, wish);
            throw new Problem('CANCELLED', 'It is no longer waiting.', '');
          });
        } catch (error) {
          await queue.noteFailure(id, toProblem(error).toFailure());
        }
      }
      return queue.list();
    },
  };
}
