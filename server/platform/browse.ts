import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { FolderListing } from '@deckhand/contract';
import { compareNames } from '@deckhand/contract/arrange';
import type { Environment } from './environment.ts';
import { isFolder, namesIn, statOf } from './paths.ts';

/** One folder for the file picker: folders first, then files, by name. */
export function browse(env: Environment, requested?: string): FolderListing {
  const downloads = join(env.home, 'Downloads');
  const path = resolve(requested ?? (isFolder(downloads) ? downloads : env.home));

  const entries = readdirSync(path)
    .flatMap((name) => {
      const stats = statOf(join(path, name));
      if (!stats?.isFile() && !stats?.isDirectory()) return [];
      return [{ name, path: join(path, name), folder: stats.isDirectory(), size: stats.size }];
    })
    .sort((a, b) => Number(b.folder) - Number(a.folder) || compareNames(a.name, b.name));

  const mountFolders = ['/run/media', '/media'].map((folder) => join(folder, env.userName));
  const drives = mountFolders.flatMap((folder) =>
    namesIn(folder).map((name) => join(folder, name)),
  );
  const places = [downloads, join(env.home, 'Games'), ...drives]
    .filter(isFolder)
    .map((place) => ({ name: basename(place), path: place }));

  return {
    path,
    parent: path === '/' ? null : dirname(path),
    entries,
    places: [{ name: 'Home', path: env.home }, ...places],
  };
}
