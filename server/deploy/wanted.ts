import type { Conflict } from '@deckhand/contract';
import { router } from '@deckhand/contract/layout';
import type { Placement, Target } from '../changes/plan.ts';
import { targetById } from '../library/targets.ts';
import { choicesOf } from './choices.ts';
import type { Deploy } from './context.ts';
import type { ModList } from './mod-list.ts';
import { careFor, listRules } from './path-rules.ts';
import { loadPlaces, pathInPlace, type Place } from './places.ts';
import type { Choice } from './record-edits.ts';
import { filesOf, layoutOf } from './version-files.ts';

/** The source of files that the user took into a profile. A mod's source is its id. */
export const OWN_SOURCE = 'own';

export interface Slot {
  path: string;
  placement: Placement;
  /** Earlier mods' files for the same path, in order. */
  losers?: Placement[];
  reason?: Conflict['reason'];
}

export interface WantedInTarget {
  target: Target;
  /** By path, in lower case where the target ignores case. */
  slots: Map<string, Slot>;
}

export function keyIn(target: Target, path: string): string {
  return target.caseless ? path.toLowerCase() : path;
}

/** What a profile wants where, by target id. Conflicts are decided here: the last mod wins. */
export async function wantedFiles(
  deploy: Deploy,
  list: ModList,
): Promise<Map<string, WantedInTarget>> {
  const places = await loadPlaces(deploy, list.game);
  const care = careFor(await listRules(deploy, list.game.id));
  const wanted = new Map<string, WantedInTarget>();

  function slotsIn(target: Target): Map<string, Slot> {
    const known = wanted.get(target.id) ?? { target, slots: new Map<string, Slot>() };
    wanted.set(target.id, known);
    return known.slots;
  }

  for (const mod of list.mods.filter(({ enabled }) => enabled)) {
    const source = String(mod.id);
    const route = router(layoutOf(mod));
    let current: { name: string | null; place: Place; slots: Map<string, Slot> } | undefined;

    for (const [archivePath, hash, size, executable] of await filesOf(deploy, mod)) {
      const to = route(archivePath);
      if (!to) continue;
      if (current?.name !== to.target) {
        const place = places.named(to.target);
        current = { name: to.target, place, slots: slotsIn(place.target) };
      }

      const path = pathInPlace(current.place, to.path, to.target === null);
      const placement: Placement = { source, hash, size };
      if (executable) placement.executable = true;
      care(path, placement);
      compete(current.slots, keyIn(current.place.target, path), path, placement);
    }
  }

  for (const choice of await choicesOf(deploy, list.profile.id)) {
    const target = wanted.get(choice.target)?.target ?? targetById(list.game, choice.target);
    if (target) overrule(slotsIn(target), keyIn(target, choice.path), choice);
  }
  return wanted;
}

function compete(slots: Map<string, Slot>, key: string, path: string, placement: Placement): void {
  const slot = slots.get(key);
  if (!slot) {
    slots.set(key, { path, placement });
  } else if (slot.placement.source !== placement.source) {
    (slot.losers ??= []).push(slot.placement);
    slot.placement = placement;
  }
}

function overrule(slots: Map<string, Slot>, key: string, choice: Choice): void {
  const slot = slots.get(key);
  const rivals = slot ? [...(slot.losers ?? []), slot.placement] : [];
  const winner =
    choice.choice === 'own'
      ? ownPlacement(choice)
      : rivals.find(({ source }) => source === String(choice.mod_id));

  if (choice.choice === 'hidden') {
    slots.delete(key);
  } else if (winner) {
    const losers = rivals.filter((rival) => rival !== winner);
    const reason = choice.choice === 'own' ? 'own' : 'chosen';
    slots.set(key, { path: slot?.path ?? choice.path, placement: winner, losers, reason });
  }
}

export function ownPlacement({ hash, size, executable }: Choice): Placement {
  const placement = { source: OWN_SOURCE, hash: hash ?? '', size: size ?? 0, copy: true };
  return executable ? { ...placement, executable: true } : placement;
}

/** What each source of a game is called, removed mods included. */
export async function sourceNames({ db }: Deploy, gameId: string): Promise<Record<string, string>> {
  const mods = await db
    .selectFrom('mods')
    .select(['id', 'name'])
    .where('game_id', '=', gameId)
    .execute();
  return {
    [OWN_SOURCE]: 'Your changes',
    ...Object.fromEntries(mods.map(({ id, name }) => [id, name])),
  };
}
