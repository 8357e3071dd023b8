import type { Mod } from '@deckhand/contract';
import { counted } from '@deckhand/contract/wording';
import type { LibraryGame } from '../library/game.ts';
import { Problem } from '../platform/problem.ts';
import { atomically, type Deploy } from './context.ts';
import { findMod, loadModList, saveModList, toMod, type ModList } from './mod-list.ts';

/** Edits the active profile's list in one transaction, and returns it as it then is. */
export function editModList(
  deploy: Deploy,
  game: LibraryGame,
  edit: (list: ModList) => void,
  dryRun = false,
): Promise<Mod[]> {
  return atomically(deploy, async (inner) => {
    const list = await loadModList(inner, game);
    edit(list);
    if (!dryRun) await saveModList(inner, list);
    return list.mods.map(toMod);
  });
}

export function setEnabled(list: ModList, names: string[], enabled: boolean): void {
  for (const name of names) findMod(list, name).enabled = enabled;
}

export function move(list: ModList, name: string, position: number): void {
  const { mods, game } = list;
  const mod = findMod(list, name);
  if (position > mods.length) {
    const message = `There is no position ${position}: ${game.name} has ${counted(mods.length, 'mod')}.`;
    throw new Problem('BAD_REQUEST', message, `Give a position from 1 to ${mods.length}.`);
  }
  mods.splice(mods.indexOf(mod), 1);
  mods.splice(position - 1, 0, mod);
}
