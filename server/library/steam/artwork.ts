import { join } from 'node:path';
import type { ArtworkKind } from '@deckhand/contract';
import { namesIn } from '../../platform/paths.ts';

const CUSTOM_SUFFIX: Record<ArtworkKind, string> = { cover: 'p', hero: '_hero' };

/** In order of preference. A name may go on with a language. */
const CACHED_NAMES: Record<ArtworkKind, string[]> = {
  cover: ['library_600x900', 'library_capsule'],
  hero: ['library_hero', 'library_header', 'header'],
};

/** Returns a function that finds the player's own art for an app, or else Steam's cached art. */
export function artworkFinder(root: string, accountId: string | undefined) {
  const grid = join(root, 'userdata', accountId ?? '0', 'config/grid');
  const cache = join(root, 'appcache/librarycache');
  let gridNames: Set<string> | undefined;
  let cacheNames: Set<string> | undefined;

  function custom(appId: string, kind: ArtworkKind): string | undefined {
    const names = (gridNames ??= new Set(namesIn(grid)));
    const name = ['png', 'jpg', 'jpeg', 'webp']
      .map((extension) => `${appId}${CUSTOM_SUFFIX[kind]}.${extension}`)
      .find((candidate) => names.has(candidate));
    return name && join(grid, name);
  }

  function cached(appId: string, kind: ArtworkKind): string | undefined {
    cacheNames ??= new Set(namesIn(cache));
    const own = join(cache, appId);
    const files = (cacheNames.has(appId) ? namesIn(own) : []).flatMap((name) =>
      /^[0-9a-f]{40}$/.test(name)
        ? namesIn(join(own, name)).map((inner) => ({ name: inner, path: join(own, name, inner) }))
        : [{ name, path: join(own, name) }],
    );

    for (const start of CACHED_NAMES[kind]) {
      const file = files.find(({ name }) => name.startsWith(start) && !name.includes('_blur'));
      if (file) return file.path;
      if (cacheNames.has(`${appId}_${start}.jpg`)) return join(cache, `${appId}_${start}.jpg`);
    }
    return undefined;
  }

  return (appId: string) => (kind: ArtworkKind) => custom(appId, kind) ?? cached(appId, kind);
}
