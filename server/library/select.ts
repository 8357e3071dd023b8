import { searchKey } from '@deckhand/contract/arrange';
import { listed } from '@deckhand/contract/wording';
import { Problem } from '../platform/problem.ts';
import type { LibraryGame } from './game.ts';

/** The game that an id, a whole title or a unique part of a title means. */
export function selectGame(games: readonly LibraryGame[], reference: string): LibraryGame {
  const typed = reference.trim().toLowerCase();
  const key = searchKey(reference);
  const byId = games.find(({ id }) => id === reference);
  if (byId) return byId;

  const tests: ((game: LibraryGame) => boolean)[] = [
    ({ id, instance }) => [id, `${id}#${instance}`].some((each) => each.toLowerCase() === typed),
    ({ name }) => name.toLowerCase() === typed,
    ({ name }) => key !== '' && searchKey(name) === key,
    ({ name }) => key !== '' && searchKey(name).includes(key),
  ];

  for (const test of tests) {
    const all = games.filter(test);
    const installed = all.filter((game) => game.listed);
    const [match, ...others] = installed.length > 0 ? installed : all;
    if (match && others.length === 0) return match;
    if (match) {
      const names = [match, ...others].map(({ name, id }) => `${name} (${id})`);
      const message = `“${reference}” could mean ${listed(names, 8)}.`;
      throw new Problem('AMBIGUOUS', message, 'Give more of the title, or the id.');
    }
  }
  throw new Problem('NOT_FOUND', `No game matches “${reference}”.`, 'Check the list of games.');
}
