import { dirname } from 'node:path';
import type { ChangeOptions, LaunchOptions, Outcome } from '@deckhand/contract';
import { changedMeanwhile } from '../changes/disk.ts';
import type { ChangeRequest, Engine } from '../changes/engine.ts';
import { identityOf, type Plan } from '../changes/plan.ts';
import type { Planner } from '../changes/planner.ts';
import type { Undoer } from '../changes/undo.ts';
import type { LibraryGame } from '../library/game.ts';
import type { Library } from '../library/library.ts';
import { hashFile, sha256 } from '../platform/file-content.ts';
import type { Host } from '../platform/host.ts';
import { below, nearestFolder, statOf } from '../platform/paths.ts';
import { Problem, toProblem } from '../platform/problem.ts';
import type { Work } from '../platform/work.ts';
import { createQueue, type Queued, type Wish } from './queue.ts';
import { readSlot, slotOf, withOptions, type OptionsSlot } from './steam-file.ts';

export const LAUNCH_OPTIONS_KIND = 'launch-options';

/** All games of an account share its files. */
const STEAM_LOCK = 'steam-files';

interface Intent {
  slot: OptionsSlot;
  before: string;
  after: string;
}

export type Config = ReturnType<typeof createConfig>;

export function createConfig(host: Host, engine: Engine, library: Library) {
  const queue = createQueue(host);

  function planEdit(planner: Planner, { slot, options, summary }: Wish): Plan {
    const root = nearestFolder(dirname(slot.file));
    const label = `Steam settings of ${slot.account.name}`;
    const draft = planner.draft({ id: 'steam', label, root, caseless: false, ofLauncher: true });
    const path = draft.view.resolve(below(root, slot.file) ?? '');
    const before = draft.view.read(path);
    const { bytes, options: current } = readSlot(slot);
    if (before && identityOf(before) !== sha256(bytes)) throw changedMeanwhile(slot.file);
    if (current === options) return planner.finish({ kind: LAUNCH_OPTIONS_KIND, summary });

    const edited = withOptions(slot, bytes, options);
    const hash = sha256(edited);
    const mode = before?.kind === 'file' ? before.mode : 0o644;
    draft.put({
      path,
      before,
      after: { kind: 'file', hash, size: edited.length, mode, mtimeMs: host.now().getTime() },
    });
    return planner.finish({
      kind: LAUNCH_OPTIONS_KIND,
      summary,
      incoming: { [hash]: { base64: edited.toString('base64') } },
      edits: [{ label: 'Launch options', before: current, after: options }],
      intent: { slot, before: current, after: options } satisfies Intent,
    });
  }

  /** Writes a wish now, or queues it while Steam runs. `plan` can stand in for the usual edit. */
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
      plan: plan ?? ((planner) => planEdit(planner, wish)),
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
    await queue.add(wish);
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

  /** Steam's files hold much else that changes, so the bytes go back only if nothing else has. */
  const undoer: Undoer = ({ change, plan, summary, request }, work) => {
    const { slot, before, after } = plan.intent as Intent;
    const wish = { game: request.game, slot, options: before, summary, undoes: change.id };
    const written = identityOf(
      plan.operations.find(({ after }) => after?.kind === 'file')?.after ?? null,
    );

    return fulfil(wish, request.options, work, async (planner) => {
      const untouched = statOf(slot.file) && hashFile(slot.file, 'sha256') === written;
      if (!untouched) return planEdit(planner, wish);
      return {
        ...(await request.plan(planner)),
        intent: { slot, before: after, after: before } satisfies Intent,
      };
    });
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
              return planEdit(planner, wish);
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
