import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeSource } from '../../server/deploy/source-name.ts';
import { filesIn, read, snapshot } from '../support/files.js';
import { gameWorld, refusal } from '../support/world.js';

const filled = (paths) => Object.fromEntries(paths.map((path) => [path, path]));

async function added(world) {
  const before = filesIn(world.dir);
  await world.apply();
  return Object.keys(filesIn(world.dir))
    .filter((path) => !(path in before))
    .sort();
}

test.each([false, true])(
  'A3: wrappers go and meaningful folders stay (Data as the default target: %s)',
  async (asDefault) => {
    const world = gameWorld();
    if (asDefault) {
      await world.api.targets.add({ game: world.game, name: 'data', path: 'Data' });
      await world.api.targets.setDefault({ game: world.game, name: 'data' });
    }
    for (const [at, path] of [
      'Cool Mod/Cool.esm',
      'Data/Cool2.esm',
      'SFSE/Plugins/fix.dll',
    ].entries())
      await world.add(`M${at}`, filled([path]));
    expect(await added(world)).toEqual([
      'Data/Cool.esm',
      'Data/Cool2.esm',
      'Data/SFSE/Plugins/fix.dll',
    ]);
  },
);

test.each([
  ['two wrappers and a readme', {}, ['readme.txt', 'outer/inner/Data/a.pak'], ['Data/a.pak']],
  [
    'a loader’s folder',
    {},
    ['pack/BepInEx/core/a.dll', 'pack/winhttp.dll'],
    ['BepInEx/core/a.dll', 'winhttp.dll'],
  ],
  [
    'a folder of the game’s, from further down',
    { 'Data/Textures/t.dds': '' },
    ['textures/new.dds'],
    ['Data/Textures/new.dds'],
  ],
  [
    'a whole mod for a Mods folder',
    { 'Mods/Other/manifest.json': '' },
    ['Farm/manifest.json', 'Farm/a.dll'],
    ['Mods/Farm/a.dll', 'Mods/Farm/manifest.json'],
  ],
  ['a folder named like the download', {}, ['Mod-1.2/a.dll'], ['a.dll']],
  ['a folder that nothing speaks against', {}, ['scripts/a.lua'], ['scripts/a.lua']],
  [
    'a new folder beside the readme of the game',
    { 'readme.txt': '' },
    ['Mod/readme.txt', 'Mod/Data/a.pak'],
    ['Data/a.pak'],
  ],
])('the root is found for %s', async (_case, game, archive, expected) => {
  const world = gameWorld(game);
  await world.add('Mod', filled(archive));
  expect(await added(world)).toEqual(expected);
});

test('A7: variants are asked about, never merged, and the choice holds for the next version', async () => {
  const world = gameWorld();
  const version = (number) => ({
    [`Trees ${number}/2K/textures/a.dds`]: `2k ${number}`,
    [`Trees ${number}/4K/textures/a.dds`]: `4k ${number}`,
  });
  expect(await refusal(world.add('Trees 1.0', version('1.0')))).toMatchObject({
    code: 'CHOICE_NEEDED',
    message: expect.stringContaining('2K and 4K'),
  });
  expect(await world.api.mods.list({ game: world.game })).toEqual([]);

  await world.add('Trees 1.0', version('1.0'), { choose: ['4k'] });
  expect(await added(world)).toEqual(['textures/a.dds']);
  await world.add('Trees 2.0', version('2.0'));
  await world.apply();
  expect(read(world.dir, 'textures/a.dds')).toBe('4k 2.0');
});

test('a folder can go to the prefix and a file can be ticked off, now and in the next version', async () => {
  const world = gameWorld();
  const { api, game } = world;
  const before = snapshot(world.prefixDir);
  const version = (top) =>
    filled(['Data/a.pak', 'Data/optional.pak', 'Presets/p.ini'].map((path) => `${top}/${path}`));
  await world.add('Mod 1.0', version('v1'));
  const { layout } = await api.mods.contents({ game, mod: 'Mod' });
  const routes = [{ from: 'v1/Presets', target: 'documents', to: 'my games/emberfall' }];
  await api.mods.setLayout({
    game,
    mod: 'Mod',
    layout: { ...layout, routes, off: ['v1/Data/optional.pak'] },
  });

  await world.add('Mod 2.0', version('v2'));
  expect(await added(world)).toEqual(['Data/a.pak']);
  expect(read(world.saveDir, 'p.ini')).toBe('v2/Presets/p.ini');
  await world.unapply();
  expect(snapshot(world.prefixDir)).toEqual(before);
});

test('a Documents folder that Wine links to the home folder is a target of its own', async () => {
  const world = gameWorld();
  rmSync(join(world.userDir, 'Documents'), { recursive: true });
  mkdirSync(join(world.home, 'Documents'));
  symlinkSync(join(world.home, 'Documents'), join(world.userDir, 'Documents'));

  await world.add(
    'Mod',
    { 'a.ini': 'a' },
    { layout: { root: { from: '', target: 'documents', to: 'Game' }, routes: [], off: [] } },
  );
  await world.apply();
  expect(filesIn(join(world.home, 'Documents'))).toEqual({ 'Game/a.ini': 'a' });
  await world.undo();
  expect(snapshot(join(world.home, 'Documents'))).toEqual({});
});

test('D7: after the default target changes, old files go by the old record and the game’s data stays', async () => {
  const world = gameWorld({ 'End/Content/Paks/game.pak': 'data' });
  const { api, game } = world;
  await world.add(
    'Mod',
    { 'Content/Paks/~mods/m.pak': 'mod' },
    { layout: { root: { from: '', target: null, to: '' }, routes: [], off: [] } },
  );
  expect(await added(world)).toEqual(['Content/Paks/~mods/m.pak']);

  await api.targets.add({ game, name: 'End', path: 'End' });
  await api.targets.setDefault({ game, name: 'End' });
  await world.apply();
  expect(Object.keys(snapshot(world.dir))).not.toContain('Content');
  expect(filesIn(join(world.dir, 'End'))).toEqual({
    'Content/Paks/game.pak': 'data',
    'Content/Paks/~mods/m.pak': 'mod',
  });
});

test('a custom target outside the game works, and stays for as long as a mod uses it', async () => {
  const world = gameWorld();
  const { api, game } = world;
  const folder = join(world.home, 'Addons');
  mkdirSync(folder);
  await api.targets.add({ game, name: 'addons', path: folder });
  await world.add(
    'Mod',
    { 'a.lua': 'a' },
    { layout: { root: { from: '', target: 'addons', to: '' }, routes: [], off: [] } },
  );
  await world.apply();

  expect(filesIn(folder)).toEqual({ 'a.lua': 'a' });
  expect((await refusal(api.targets.remove({ game, name: 'addons' }))).message).toContain(
    'used by Mod',
  );
  await api.mods.remove({ game, mods: ['Mod'] });
  await api.targets.remove({ game, name: 'addons' });
  await world.apply();
  expect(filesIn(folder)).toEqual({});
});

test('a layout cannot lead out of its target', async () => {
  const world = gameWorld();
  const layout = { root: { from: '', target: null, to: '../..' }, routes: [], off: [] };
  expect(await refusal(world.add('Mod', { a: 'a' }, { layout }))).toMatchObject({
    code: 'BAD_REQUEST',
  });
});

test.each([
  ['SkyUI_5_2_SE-12604-5-2SE-1573234894.7z', 'SkyUI_5_2_SE', '5.2SE'],
  ['Cool Mod v2 (1).zip', 'Cool Mod', '2'],
  ['Team-Pack-5.4.2100.tar.gz', 'Team-Pack', '5.4.2100'],
  ['Fallout 4.zip', 'Fallout 4', null],
])('%s gives its name and version', (file, name, version) => {
  expect(describeSource(file, false)).toEqual({ name, version });
});
