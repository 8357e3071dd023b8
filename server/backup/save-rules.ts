import { basename, join } from 'node:path';
import type { ManifestGame } from '../formats/ludusavi-manifest.ts';
import { flatpakSandbox } from '../library/launcher.ts';
import type { LibraryGame } from '../library/game.ts';
import { prefixFolders, prefixUsers } from '../library/windows-folders.ts';
import type { Environment } from '../platform/environment.ts';
import { statOf } from '../platform/paths.ts';
import { escapeGlob, USER_ID, type SaveRule } from './glob.ts';

/** One reading of the manifest's placeholders: on the host, or as one user of a prefix. */
interface Setting {
  folders: Record<string, string[]>;
  userName: string;
  caseless: boolean;
}

function hostSetting(game: LibraryGame, entry: ManifestGame, env: Environment): Setting {
  const sandboxes = [game.sandbox, entry.flatpakId && flatpakSandbox(env, entry.flatpakId)].flatMap(
    (each) => each || [],
  );
  return {
    userName: env.userName,
    caseless: false,
    folders: {
      home: [env.home, ...sandboxes.map(({ home }) => home)],
      xdgData: [env.xdgData, join(env.home, '.local/share'), ...sandboxes.map(({ data }) => data)],
      xdgConfig: [
        env.xdgConfig,
        join(env.home, '.config'),
        ...sandboxes.map(({ config }) => config),
      ],
      root: [game.steam?.root ?? [], game.libraryDir ?? []].flat(),
    },
  };
}

function settingsFor(game: LibraryGame, entry: ManifestGame, env: Environment): Setting[] {
  const install = {
    folders: { base: game.installDir === '' ? [] : [game.installDir] },
    userName: env.userName,
    caseless: game.platform === 'windows',
  };
  const inPrefix = game.prefixDirs.slice(0, 1).flatMap((prefix) => {
    const driveC = join(prefix, 'drive_c');
    return prefixUsers(driveC).map((user) => ({
      folders: { ...prefixFolders(driveC, user), 'C:': [driveC] },
      userName: basename(user),
      caseless: true,
    }));
  });
  return [install, hostSetting(game, entry, env), ...inPrefix];
}

/** The rules for a path of the manifest, in each setting that knows its first placeholder. */
function expand(
  path: string,
  settings: Setting[],
  game: LibraryGame,
  storeIds: string[],
): SaveRule[] {
  const [first = '', ...rest] = path
    .replace(/^~(?=\/)/, '<home>')
    .replaceAll('\\', '/')
    .split('/');
  const placeholder = /^<(\w+)>$/.exec(first)?.[1] ?? first;

  return settings.flatMap(({ folders, userName, caseless }) => {
    const roots =
      placeholder === '' && 'root' in folders
        ? ['/']
        : Object.hasOwn(folders, placeholder)
          ? folders[placeholder]
          : [];
    return (path.includes('<storeGameId>') ? storeIds : ['']).flatMap((storeId) => {
      const values: Record<string, string> = {
        game: escapeGlob(basename(game.installDir)),
        osUserName: escapeGlob(userName),
        storeGameId: escapeGlob(storeId),
      };
      const segments = rest
        .filter((segment) => segment !== '' && segment !== '.')
        .map((segment, at, all) =>
          // At the end of a rule, any folder would do for an id, and all of it would be taken.
          segment === USER_ID && at === all.length - 1
            ? segment
            : segment
                .replace(/\**<storeUserId>\**/g, '*')
                .replace(/<(\w+)>/g, (whole, name: string) => values[name] ?? whole),
        );
      if (segments.some((segment) => segment !== USER_ID && segment.includes('<'))) return [];
      return [...new Set(roots)].map((root) => withoutDots({ root, segments, caseless }));
    });
  });
}

function withoutDots(rule: SaveRule): SaveRule {
  const lastUp = rule.segments.lastIndexOf('..') + 1;
  return {
    ...rule,
    root: join(rule.root, ...rule.segments.slice(0, lastUp)),
    segments: rule.segments.slice(lastUp),
  };
}

/** A rule that would take a whole known folder, such as Documents or the game itself. */
function isTooBroad(path: string): boolean {
  return /^<\w+>(\/\*+)*\/?$/.test(path);
}

export function saveRules(
  game: LibraryGame,
  entry: ManifestGame | undefined,
  custom: string[],
  env: Environment,
) {
  const { steam } = game;
  const steamIds = steam ? [...new Set([steam.appId, ...(entry?.steamIds ?? [])])] : [];
  const storeIds = steam ? steamIds : (entry?.gogIds ?? []);
  const settings = entry ? settingsFor(game, entry, env) : [];
  const paths = entry?.files.map(({ path }) => path) ?? [];

  const rules = [
    ...paths
      .filter((path) => !isTooBroad(path))
      .flatMap((path) => expand(path, settings, game, storeIds)),
    ...steamIds.map((id) => ({
      root: steam?.root ?? '',
      segments: ['userdata', '*', id, 'remote'],
      caseless: false,
    })),
    ...custom.map(customRule),
  ];
  return { rules, tooBroad: paths.filter(isTooBroad) };
}

/** A path that exists is taken as it is, whatever signs its name holds. */
function customRule(path: string): SaveRule {
  const segments = path.split('/').filter(Boolean);
  const firstGlob = statOf(path) ? -1 : segments.findIndex((segment) => /[*?]/.test(segment));
  if (firstGlob < 0) return { root: path, segments: [], caseless: false };
  return {
    root: `/${segments.slice(0, firstGlob).join('/')}`,
    segments: segments.slice(firstGlob),
    caseless: false,
  };
}
