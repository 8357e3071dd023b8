import type { ChangeOptions, Outcome } from '@deckhand/contract';
import { listed } from '@deckhand/contract/wording';
import type { LibraryGame } from '../library/game.ts';
import type { Work } from '../platform/work.ts';
import type { Deploy } from './context.ts';
import { findMod, loadModList } from './mod-list.ts';
import { performWithRecords } from './record-edits.ts';

export function removeMods(
  deploy: Deploy,
  game: LibraryGame,
  input: ChangeOptions & { mods: string[] },
  work: Work,
): Promise<Outcome> {
  return performWithRecords(
    deploy,
    {
      game,
      options: input,
      async plan() {
        const list = await loadModList(deploy, game);
        const mods = [...new Set(input.mods.map((name) => findMod(list, name)))];
        return {
          summary: `Remove ${listed(mods.map(({ name }) => name))} from the list`,
          edits: [{ type: 'removed', table: 'mods', ids: mods.map(({ id }) => id), to: true }],
        };
      },
    },
    work,
  );
}
