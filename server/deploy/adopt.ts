import { isAbsolute, resolve } from 'node:path';
import type { ChangeOptions, Outcome } from '@deckhand/contract';
import { counted } from '@deckhand/contract/wording';
import { changedMeanwhile } from '../changes/disk.ts';
import type { Draft } from '../changes/draft.ts';
import { Intake } from '../changes/intake.ts';
import type { Planner } from '../changes/planner.ts';
import { STORE_LOCK } from '../changes/stores.ts';
import { placedEntry } from '../changes/seal.ts';
import type { LibraryGame } from '../library/game.ts';
import { gameTarget } from '../library/targets.ts';
import { readLoose } from '../platform/archives/loose.ts';
import { shared } from '../platform/locks.ts';
import { below, realPath } from '../platform/paths.ts';
import { Problem } from '../platform/problem.ts';
import type { Work } from '../platform/work.ts';
import { atomically, type Deploy } from './context.ts';
import { loadModList, requireFreeName } from './mod-list.ts';
import { careFor, listRules } from './path-rules.ts';
import { performWithRecords } from './record-edits.ts';
import { registerVersion } from './register.ts';
import { unpack, type ModFile } from './unpack.ts';

type Adoption = ChangeOptions & { name: string; paths: string[] };

/** The chosen files that Deckhand did not place, and the chosen folders that hold them. */
function gather(draft: Draft, chosen: string[]): { files: string[]; folders: string[] } {
  const { view, claims } = draft;
  const files = new Set<string>();
  const folders = new Set<string>();

  function visit(path: string): void {
    const kind = view.kindAt(path);
    if (kind === 'file' && claims.get(path)?.kind !== 'file') files.add(path);
    if (kind !== 'folder') return;
    if (!claims.has(path)) folders.add(path);
    view.childrenOf(path).forEach(visit);
  }

  for (const each of chosen) {
    const inside = isAbsolute(each)
      ? below(view.target.root, realPath(resolve(each)))
      : each.replace(/\/$/, '');
    const path = inside && view.resolve(inside);
    if (!path || !view.kindAt(path)) {
      const message = `${each} is not a file or folder inside ${view.target.root}.`;
      throw new Problem('NOT_FOUND', message, 'Choose the files that you installed by hand.');
    }
    visit(path);
  }
  if (files.size === 0) {
    throw new Problem(
      'NOT_FOUND',
      'There are no files there that Deckhand does not manage already.',
      'Choose others.',
    );
  }
  return { files: [...files], folders: [...folders] };
}

export function adopt(
  deploy: Deploy,
  game: LibraryGame,
  input: Adoption,
  work: Work,
): Promise<Outcome> {
  const target = gameTarget(game);

  async function plan(planner: Planner, id: number, stored?: ModFile[]) {
    requireFreeName(await loadModList(deploy, game), input.name);
    const draft = planner.draft(target);
    const { files, folders } = gather(draft, input.paths);
    const care = careFor(await listRules(deploy, game.id));
    const hashes = stored && new Map(stored.map(([path, hash]) => [path, hash]));

    draft.plan(
      folders.map((path) => ({ path, before: null, after: null, claim: { kind: 'folder' } })),
    );
    for (const path of files) {
      const entry = draft.view.read(path);
      // Litter is not stored, and stays the user's.
      if (entry?.kind !== 'file' || (hashes && !hashes.has(path))) continue;
      if (hashes && hashes.get(path) !== entry.hash)
        throw changedMeanwhile(draft.view.absolute(path));
      const placed = {
        source: String(id),
        hash: entry.hash,
        size: entry.size,
        executable: (entry.mode & 0o100) !== 0,
      };
      care(path, placed);
      draft.put({
        path,
        before: entry,
        after: placedEntry(placed),
        claim: { kind: 'file', placed },
      });
    }

    const message =
      'These files will leave the game whenever the mod is switched off, so choose none of the game’s own.';
    planner.notices.push({ level: 'warning', message });
    return {
      summary: `Adopt ${counted(files.length, 'file')} as ${input.name}`,
      names: { [id]: input.name },
      edits: [{ type: 'removed' as const, table: 'mods' as const, ids: [id], to: false }],
    };
  }

  if (input.dryRun) {
    return performWithRecords(
      deploy,
      { game, options: input, plan: (planner) => plan(planner, 0) },
      work,
    );
  }
  return deploy.host.locks.holding([shared(STORE_LOCK)], work, async () => {
    const { id, files } = await storeAsRemovedMod(deploy, game, input, work);
    return performWithRecords(
      deploy,
      { game, options: input, plan: (planner) => plan(planner, id, files) },
      work,
    );
  });
}

/** The mod appears only with the change that claims its files, and goes again with its undo. */
async function storeAsRemovedMod(
  deploy: Deploy,
  game: LibraryGame,
  { name, paths }: Adoption,
  work: Work,
) {
  const target = gameTarget(game);
  const { files } = gather((await deploy.engine.plannerFor(game.id, work)).draft(target), paths);
  const intake = new Intake(await deploy.engine.stores.near(target));
  try {
    const unpacked = await unpack(
      { file: target.root, read: (sink) => readLoose(target.root, files, sink) },
      intake,
      work,
    );
    intake.commit();

    const layout = { root: { from: '', target: 'game', to: '' }, routes: [], off: [] };
    const version = {
      ...unpacked,
      name,
      layout,
      version: null,
      fileName: name,
      chosen: false,
      picture: null,
    };
    return await atomically(deploy, async (inner) => {
      requireFreeName(await loadModList(inner, game), name);
      const id = await registerVersion(inner, game, version);
      await inner.db.updateTable('mods').set({ removed: 1 }).where('id', '=', id).execute();
      return { id, files: unpacked.files };
    });
  } finally {
    intake.close();
  }
}
