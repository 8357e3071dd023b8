import type { ChangeOptions, Mod, Outcome } from '@deckhand/contract';
import { listed } from '@deckhand/contract/wording';
import type { LibraryGame } from '../library/game.ts';
import { Problem } from '../platform/problem.ts';
import type { Work } from '../platform/work.ts';
import { atomically, type Deploy } from './context.ts';
import {
  findMod,
  labelOf,
  loadModList,
  saveModList,
  toMod,
  type ListedMod,
  type Version,
} from './mod-list.ts';
import { performWithRecords, type RecordEdit } from './record-edits.ts';

function findVersion(mod: ListedMod, label: string): Version {
  const version = mod.versions.find((each) => labelOf(each) === label);
  if (version) return version;
  const fix = `Its versions are ${listed(mod.versions.map(labelOf), 8)}.`;
  throw new Problem('NOT_FOUND', `${mod.name} has no version “${label}”.`, fix);
}

function versionBefore(mod: ListedMod): Version {
  const version = mod.versions[mod.versions.indexOf(mod.version) - 1];
  if (version) return version;
  throw new Problem(
    'NOT_FOUND',
    `${mod.name} has no earlier version.`,
    'Add one from its archive.',
  );
}

/** A pinned profile moves its own pin; otherwise every profile that is not pinned follows. */
export function useVersion(deploy: Deploy, game: LibraryGame, name: string, label?: string) {
  return atomically(deploy, async (inner): Promise<Mod> => {
    const list = await loadModList(inner, game);
    const mod = findMod(list, name);
    mod.version = label === undefined ? versionBefore(mod) : findVersion(mod, label);
    if (mod.pinned) await saveModList(inner, list);
    else
      await inner.db
        .updateTable('mods')
        .set({ current_version: mod.version.id })
        .where('id', '=', mod.id)
        .execute();
    return toMod(mod);
  });
}

export function pin(deploy: Deploy, game: LibraryGame, name: string, pinned: boolean) {
  return atomically(deploy, async (inner): Promise<Mod> => {
    const list = await loadModList(inner, game);
    findMod(list, name).pinned = pinned;
    await saveModList(inner, list);
    return toMod(findMod(await loadModList(inner, game), name));
  });
}

export function removeVersion(
  deploy: Deploy,
  game: LibraryGame,
  input: ChangeOptions & { mod: string; version: string },
  work: Work,
): Promise<Outcome> {
  async function plan() {
    const mod = findMod(await loadModList(deploy, game), input.mod);
    const version = findVersion(mod, input.version);
    const pinnedBy = await deploy.db
      .selectFrom('profile_mods')
      .innerJoin('profiles', 'profiles.id', 'profile_id')
      .select('name')
      .where('pinned_version', '=', version.id)
      .where('removed', '=', 0)
      .executeTakeFirst();

    const title = `${mod.name} ${labelOf(version)}`;
    if (pinnedBy) {
      throw new Problem(
        'BAD_REQUEST',
        `The profile “${pinnedBy.name}” is pinned to ${title}.`,
        'Unpin it there first.',
      );
    }
    if (version.id === mod.current_version || version === mod.version) {
      throw new Problem(
        'BAD_REQUEST',
        `${title} is in use.`,
        'Use another version first, or remove the whole mod.',
      );
    }
    const edit = {
      type: 'removed',
      table: 'mod_versions',
      ids: [version.id],
      to: true,
    } satisfies RecordEdit;
    return { summary: `Remove ${title}`, edits: [edit] };
  }

  return performWithRecords(deploy, { game, options: input, plan }, work);
}
