import type { PathRule } from '@deckhand/contract';
import picomatch from 'picomatch';
import type { Placement } from '../changes/plan.ts';
import { Problem } from '../platform/problem.ts';
import type { Deploy } from './context.ts';

/** Games and loaders write these in place, so they are never hard links. */
const WRITTEN_IN_PLACE =
  /\.(ini|cfg|conf|config|toml|json5?|jsonc|xml|ya?ml|txt|lsx|settings|properties|prefs?|log|db|sqlite|sav)$/i;

/** Of those, the ones that hold a player's settings. */
const SETTINGS =
  /\.(ini|cfg|conf|config|toml|settings|properties|prefs?)$|config|setting|options|prefs|keybind/i;

export function listRules({ db }: Deploy, gameId: string): Promise<PathRule[]> {
  return db
    .selectFrom('path_rules')
    .select(['pattern', 'rule'])
    .where('game_id', '=', gameId)
    .execute();
}

export async function addRule(deploy: Deploy, gameId: string, { pattern, rule }: PathRule) {
  await deploy.db.replaceInto('path_rules').values({ game_id: gameId, pattern, rule }).execute();
  return listRules(deploy, gameId);
}

export async function removeRule(deploy: Deploy, gameId: string, { pattern, rule }: PathRule) {
  const { numDeletedRows } = await deploy.db
    .deleteFrom('path_rules')
    .where('game_id', '=', gameId)
    .where('pattern', '=', pattern)
    .where('rule', '=', rule)
    .executeTakeFirst();
  if (numDeletedRows === 0n) {
    throw new Problem(
      'NOT_FOUND',
      `There is no ${rule} rule for “${pattern}”.`,
      'Check the list of rules.',
    );
  }
  return listRules(deploy, gameId);
}

/** Returns a function that marks a placement with the care that its path needs. */
export function careFor(rules: readonly PathRule[]): (path: string, placement: Placement) => void {
  function matcher(kind: PathRule['rule']): (path: string) => boolean {
    const globs = rules
      .filter(({ rule }) => rule === kind)
      .map(({ pattern }) => pattern.replaceAll('\\', '/').replace(/^\/|\/$/g, ''))
      .map((pattern) => (pattern.includes('/') ? pattern : `**/${pattern}`))
      .flatMap((pattern) => [pattern, `${pattern}/**`]);
    return globs.length === 0
      ? () => false
      : picomatch(globs, { nocase: true, dot: true, noextglob: true, nonegate: true });
  }
  const writeOnce = matcher('write-once');
  const skipBackup = matcher('skip-backup');

  return (path, placement) => {
    if (WRITTEN_IN_PLACE.test(path)) {
      placement.copy = true;
      if (SETTINGS.test(path)) placement.keepsEdits = true;
    }
    if (writeOnce(path)) placement.keepsEdits = placement.writeOnce = true;
    if (skipBackup(path)) placement.discardsOriginal = true;
  };
}
