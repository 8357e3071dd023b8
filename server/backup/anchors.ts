import { join } from 'node:path';
import type { LibraryGame } from '../library/game.ts';
import { prefixUsers } from '../library/windows-folders.ts';
import type { Environment } from '../platform/environment.ts';
import { below } from '../platform/paths.ts';

/** The folders that a game's saves lie in, by role. Comparing two sets moves a path between them. */
export type Anchors = Partial<
  Record<'install' | 'prefix' | 'user' | 'steam' | 'data' | 'config' | 'home', string>
>;

export function anchorsOf(game: LibraryGame, env: Environment): Anchors {
  const [prefix] = game.prefixDirs;
  return {
    install: game.installDir || undefined,
    prefix,
    user: prefix && prefixUsers(join(prefix, 'drive_c'))[0],
    steam: game.steam?.root,
    data: game.sandbox?.data ?? env.xdgData,
    config: game.sandbox?.config ?? env.xdgConfig,
    home: env.home,
  };
}

/** For a backup that did not record its anchors, what its paths give away. */
export function guessAnchors(path: string): Anchors {
  const upTo = (pattern: RegExp) => pattern.exec(path)?.[0];
  return {
    install: upTo(/^.*\/steamapps\/common\/[^/]+/i),
    prefix: upTo(/^.*(?=\/drive_c\/)/),
    user: upTo(/^(.*\/drive_c|C:)\/users\/(?!public\/)[^/]+/i),
    steam: upTo(/^.*(?=\/userdata\/\d+\/\d+\/)/),
    home: upTo(/^(\/var)?\/home\/[^/]+/),
  };
}

/** The role of the innermost anchor that holds `path`, and the rest of the path. */
export function anchorFor(path: string, anchors: Anchors) {
  return Object.entries(anchors)
    .flatMap(([role, folder]) => {
      const rest = typeof folder === 'string' ? below(folder, path) : undefined;
      return rest === undefined ? [] : [{ role: role as keyof Anchors, rest }];
    })
    .sort((a, b) => a.rest.length - b.rest.length)[0];
}

export function relocate(path: string, then: Anchors, now: Anchors): string {
  const anchor = anchorFor(path, then);
  const folder = anchor && now[anchor.role];
  return folder ? join(folder, anchor.rest) : path;
}
