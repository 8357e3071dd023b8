import { backUp, listBackups } from '../backup/back-up.ts';
import { addPath, removePath } from '../backup/custom-paths.ts';
import { findSaves, toFoundSaves } from '../backup/find.ts';
import {
  importManifest,
  manifestStatus,
  updateManifest,
  usingManifest,
} from '../backup/manifest.ts';
import { restore } from '../backup/restore.ts';
import type { App } from './compose.ts';
import { gameResolver, type Handlers } from './handler-types.ts';

export function saveHandlers(app: App): Handlers['saves'] {
  const { host, library, engine } = app;
  const on = gameResolver(app);
  const chosenGames = async (game?: string) =>
    game ? [await library.find(game)] : (await library.all()).filter(({ listed }) => listed);

  return {
    find: on(async (game, _input, work) =>
      toFoundSaves(await usingManifest(host, (manifest) => findSaves(host, game, manifest, work))),
    ),
    backup: async (input, work) => backUp(host, await chosenGames(input.game), input, work),
    list: on((game, { path }) => listBackups(host, game, path)),
    restore: on((game, input, work) => restore(host, engine, game, input, work)),
    paths: {
      add: on((game, { path }) => addPath(host, game, path)),
      remove: on((game, { path }) => removePath(host, game, path)),
    },
    manifest: {
      status: () => manifestStatus(host),
      update: (_input, work) => updateManifest(host, work),
      import: (input, work) => importManifest(host, input, work),
    },
  };
}
