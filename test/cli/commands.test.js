import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeFiles } from '../../server/demo/fake-home.ts';
import { filesIn, read, snapshot } from '../support/files.js';
import { makeHome } from '../support/home.js';

function cliHome(options) {
  const home = makeHome(options);
  onTestFinished(home.remove);
  return options?.steam === false ? home : Object.assign(home, home.protonGame());
}

test('the main job runs from the command line, and leaves every file as it began', async () => {
  const home = cliHome();
  const { json, installDir, saveDir, prefixDir } = home;
  const state = () => [installDir, home.steam.root].map(snapshot);
  const began = state();

  expect(await json('games', 'list')).toMatchObject([
    { id: 'steam:42', name: 'Emberfall', installDir, prefixDir },
  ]);
  home.zip('Better 1.2', { 'Data/base.pak': 'modded' });
  await json('mods', 'add', 'ember', 'home/Downloads/Better 1.2.zip');
  expect(await json('mods', 'list', 'ember')).toMatchObject([
    { name: 'Better', version: '1.2', enabled: true },
  ]);
  expect(await json('status', 'ember')).toMatchObject({ pending: 1, drifted: [] });
  expect((await home.cli('apply', 'ember', '--dry-run')).stdout).toContain(
    'Replace\tData/base.pak',
  );
  expect(state()).toEqual(began);
  await json('apply', 'ember');
  expect(read(installDir, 'Data/base.pak')).toBe('modded');

  await json('saves', 'manifest', 'import', home.manifest);
  await json('saves', 'backup', 'ember');
  const [{ id }] = await json('saves', 'list', 'ember');
  writeFileSync(join(saveDir, 'slot1.sav'), 'damaged');
  expect(await home.cli('saves', 'restore', 'ember')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--yes'),
  });
  await json('saves', 'restore', 'ember', '--backup', id, '--yes');

  await json('config', 'launch-options', 'set', 'ember', '-novid -high');
  expect(await json('config', 'launch-options', 'get', 'ember')).toMatchObject({
    launchOptions: '-novid -high',
  });
  const history = await json('history', 'ember');
  expect(history.map(({ summary }) => summary)).toEqual([
    'Set launch options',
    expect.stringContaining('Restore'),
    'Apply Better',
  ]);
  await json('undo');
  await json('undo', String(history[2].id));
  expect(state()).toEqual(began);
});

test('mods, conflicts and profiles work from the command line', async () => {
  const home = cliHome();
  const json = (group, command, ...args) => home.json(group, command, 'ember', ...args);
  const names = async (...view) => (await json('mods', 'list', ...view)).map(({ name }) => name);
  for (const name of ['A', 'B'])
    await json('mods', 'add', home.zip(name, { 'Data/rock.dds': name }));

  await json('mods', 'move', 'B', '--to', '1');
  expect(await json('mods', 'conflicts')).toMatchObject([
    { path: 'Data/rock.dds', winner: 'A', losers: ['B'] },
  ]);
  await json('mods', 'pick', 'Data/rock.dds', 'B');
  expect(await json('mods', 'conflicts', '--by-mod')).toMatchObject([
    { name: 'B', wins: 1 },
    { name: 'A', losesTo: ['B'] },
  ]);
  await json('mods', 'edit', 'A', '--tags', 'ui, fix', '--colour', 'red', '--version', '2');
  await json('mods', 'disable', 'B');
  expect([
    await names('--search', 'fix'),
    await names('--filter', 'off'),
    await names('--sort', 'name'),
  ]).toEqual([['A'], ['B'], ['A', 'B']]);

  await json('profiles', 'export', 'Default', '--output', 'p.json');
  await json('profiles', 'import', 'p.json', '--name', 'Twin');
  await json('profiles', 'create', 'Empty');
  expect(await json('profiles', 'use', 'Empty')).toMatchObject([
    { active: false },
    { name: 'Twin', enabled: 1 },
    { name: 'Empty', active: true },
  ]);
  expect((await home.cli('profiles', 'delete', 'ember', 'Empty')).code).toBe(1);
  await json('mods', 'remove', 'A', 'B');
  expect(await names()).toEqual([]);
});

test('a layout, drift and originals are handled from the command line', async () => {
  const home = cliHome();
  const source = home.zip('Mod', {
    'pack/main/base.pak': 'modded',
    'pack/main/extra.pak': 'x',
    'pack/docs/p.ini': 'preset',
  });
  const layout = [
    '--root',
    'pack/main',
    '--into',
    'Data',
    '--off',
    'pack/main/extra.pak',
    '--send',
    'pack/docs=documents:Presets',
  ];
  expect((await home.cli('mods', 'add', 'ember', source, ...layout, '--dry-run')).stdout).toContain(
    'pack/docs/p.ini\tdocuments:Presets/p.ini',
  );
  expect(await home.json('mods', 'list', 'ember')).toEqual([]);
  await home.json('mods', 'add', 'ember', source, ...layout);
  await home.json('apply', 'ember');
  expect(filesIn(join(home.installDir, 'Data'))).toEqual({ 'base.pak': 'modded' });
  expect((await home.cli('originals', 'diff', 'ember', 'Data/base.pak')).stdout).toContain(
    '-original',
  );

  writeFiles(home.userDir, { 'Documents/Presets/p.ini': 'mine' });
  const [shown] = /prefix:\S+/.exec((await home.cli('status', 'ember')).stdout);
  await home.json('drift', 'revert', 'ember', shown);
  expect(read(home.userDir, 'Documents/Presets/p.ini')).toBe('preset');
});

test('a game installed a moment ago is listed, and a broken file is a warning beside clean JSON', async () => {
  const home = cliHome();
  await home.json('games', 'list');
  home.steam.addGame({ appId: 7, name: 'Another' });
  writeFiles(home.steam.root, { 'steamapps/appmanifest_9.acf': '{' });

  const { code, stdout, stderr } = await home.cli('--json', 'games', 'list');
  expect([code, JSON.parse(stdout).length, stderr]).toEqual([
    0,
    2,
    expect.stringContaining('appmanifest_9.acf'),
  ]);
});

test('with no games, the list says where it looked and how to add one', async () => {
  const home = cliHome({ steam: false });
  const { stdout, stderr } = await home.cli('games', 'list', '--json');
  expect([stdout, stderr]).toEqual([
    '[]\n',
    expect.stringMatching(/\.config\/heroic[^]*games add/),
  ]);
  expect(await home.json('games', 'add', 'Mine', '--dir', 'home')).toEqual({ id: 'manual:mine' });
});

test('--dry-run leaves Deckhand’s own records alone too', async () => {
  const home = cliHome();
  await home.json('mods', 'add', 'ember', home.zip('A', { 'Data/a.pak': 'a' }));
  for (const args of [
    ['mods', 'disable', 'ember', 'A'],
    ['mods', 'remove', 'ember', 'A'],
    ['games', 'hide', 'ember'],
    ['config', 'launch-options', 'set', 'ember', '-x'],
  ]) {
    await home.json(...args, '--dry-run');
  }
  expect([await home.json('games', 'list'), await home.json('history')]).toMatchObject([
    [{ modsEnabled: 1 }],
    [],
  ]);
});

test.each([
  [2, ['nonsense']],
  [2, ['mods']],
  [2, ['apply']],
  [2, ['mods', 'move', 'ember', 'A', '--to', 'top']],
  [2, ['games', 'list', '--nope']],
  [1, ['apply', 'no such game']],
  [1, ['mods', 'add', 'ember', 'missing.zip']],
  [1, ['saves', 'restore', 'ember']],
  [1, ['undo']],
])('exit code %i, a cause and no stack trace for %j', async (expected, args) => {
  const { code, stdout, stderr } = await cliHome().cli(...args, '--json');
  expect([code, stdout]).toEqual([expected, '']);
  expect(stderr).toMatch(/\w/);
  expect(stderr).not.toMatch(/^\s+at /m);
});
