import { dirname, isAbsolute } from 'node:path';
import { targetMissing } from '../changes/target-view.ts';
import type { LibraryGame } from '../library/game.ts';
import { folderTarget, targetFinder } from '../library/targets.ts';
import { below, isFolder, nearestFolder, realPath, spelledOnDisk } from '../platform/paths.ts';
import { Problem } from '../platform/problem.ts';
import type { Target } from '../platform/target.ts';
import { anchorFor, guessAnchors, type Anchors } from './anchors.ts';

/** Where drives are mounted. Making folders here would only imitate a card that is out. */
const MOUNT_AREA = /^\/(run(\/media(\/[^/]+)?)?|media(\/[^/]+)?|mnt|home)?$/;

/** Where a backed-up file belongs today, in the spelling on disk. */
export function presentPath(
  original: string,
  then: Anchors | undefined,
  now: Anchors,
  game: LibraryGame,
): string {
  const anchor = anchorFor(original, then ?? guessAnchors(original));
  if (
    original.split('/').some((part) => part === '..' || part === '.') ||
    (!anchor && !isAbsolute(original))
  ) {
    const fix = 'Copy that file out of the backup’s folder by hand.';
    throw new Problem(
      'UNSAFE_PATH',
      `The backup’s path ${original} has no place on this machine.`,
      fix,
    );
  }
  if (!anchor) return original;

  const folder = now[anchor.role];
  const inPrefix = anchor.role === 'prefix' || anchor.role === 'user';
  const needed = inPrefix ? now.prefix : anchor.role === 'install' ? now.install : '/';
  if (!needed && inPrefix) {
    const fix = 'Install the game and start it once, then restore.';
    throw new Problem('UNAVAILABLE', `${game.name} has no prefix for these saves yet.`, fix);
  }
  if (needed && !isFolder(needed)) throw targetMissing({ root: needed });
  if (!folder) return original;

  const caseless = inPrefix || (anchor.role === 'install' && game.platform === 'windows');
  return caseless
    ? spelledOnDisk(folder, anchor.rest)
    : `${folder}/${anchor.rest}`.replace(/\/$/, '');
}

/**
 * Returns a function that puts a save's path in a target. Players link save folders to other drives,
 * so links are resolved first, and the folder that they lead to becomes the target.
 */
export function saveLocator(game: LibraryGame, home: string) {
  const own = targetFinder(game);
  const homeTarget = {
    ...folderTarget(game, realPath(home)),
    label: 'Home folder',
    caseless: false,
  };
  const others: Target[] = [homeTarget];

  return (absolute: string): { target: Target; path: string } => {
    const real = realPath(absolute);
    const inside = own(real);
    if (inside) return inside;

    let target = others.find(({ root }) => below(root, real));
    if (!target) {
      const root = nearestFolder(dirname(real));
      if (MOUNT_AREA.test(root)) throw targetMissing({ root: dirname(real) });
      target = { ...folderTarget(game, root), caseless: false };
      others.push(target);
    }
    return { target, path: below(target.root, real) ?? '' };
  };
}
