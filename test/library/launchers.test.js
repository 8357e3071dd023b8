import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { addLutrisGame, makePrefix, writeFiles } from '../../server/demo/fake-home.ts';
import { read } from '../support/files.js';
import { gameWorld, makeWorld, noSamples, refusal, SAMPLES } from '../support/world.js';

const json = JSON.stringify;
const listed = async ({ api }, ...fields) =>
  (await api.games.list({})).map((game) => fields.map((field) => game[field]));

test.each(['.config/heroic', '.var/app/com.heroicgameslauncher.hgl/config/heroic'])(
  'Heroic’s four stores are read from %s',
  async (folder) => {
    const world = makeWorld({ steam: false });
    writeFiles(join(world.home, folder), {
      'legendaryConfig/legendary/installed.json': json({
        e: { app_name: 'e', title: 'Epic One', install_path: '/g/e' },
        dlc: { is_dlc: true, install_path: '/g/e' },
      }),
      'gog_store/installed.json': json({
        installed: [
          { appName: '1', platform: 'linux', install_path: '/g/g' },
          { appName: 'gog-redist', install_path: '/g/r' },
        ],
      }),
      'store_cache/gog_library.json': `\uFEFF${json({ games: [{ app_name: '1', title: 'GOG One' }] })}`,
      'nile_config/nile/installed.json': json([{ id: 'n', path: '/g/n' }]),
      'store_cache/nile_library.json': Buffer.from(
        `\uFEFF${json({ library: [{ app_name: 'n', title: 'Amazon One' }] })}`,
        'utf16le',
      ),
      'sideload_apps/library.json': json({
        games: [{ app_name: 's', title: 'Side One', install: { executable: '/g/s/s.exe' } }],
      }),
    });
    expect(await listed(world, 'id', 'name', 'installDir', 'platform')).toEqual([
      ['heroic:n', 'Amazon One', '/g/n', 'windows'],
      ['heroic:e', 'Epic One', '/g/e', 'windows'],
      ['heroic:1', 'GOG One', '/g/g', 'linux'],
      ['heroic:s', 'Side One', '/g/s', 'windows'],
    ]);
  },
);

test('G12: a Heroic prefix is found under pfx, or at its top where pfx is a broken link', async () => {
  const world = makeWorld({ steam: false });
  const game = (name) => ({ app_name: name, title: name, install_path: '/g' });
  writeFiles(makePrefix(join(world.home, 'a/pfx')), { 'AppData/Roaming/A/1.sav': 'x' });
  makePrefix(join(world.home, 'b'));
  symlinkSync('/nowhere', join(world.home, 'b/pfx'));
  writeFiles(join(world.home, '.config/heroic'), {
    'legendaryConfig/legendary/installed.json': json({ a: game('a'), b: game('b') }),
    'GamesConfig/a.json': json({ a: { winePrefix: '~/a' } }),
    'config.json': json({ defaultSettings: { winePrefix: `${world.home}/b` } }),
  });

  expect(await listed(world, 'prefixDir')).toEqual([
    [join(world.home, 'a/pfx')],
    [join(world.home, 'b')],
  ]);
  await world.api.saves.manifest.import({
    file: world.download('m.yaml', 'A:\n  files:\n    <winAppData>/A: {}\n'),
  });
  expect((await world.api.saves.find({ game: 'heroic:a' })).count).toBe(1);
});

test('a Lutris game gets the folder of its program, and its prefix', async () => {
  const world = makeWorld({ steam: false });
  const prefix = join(world.home, 'Games/w');
  const data = join(world.home, '.local/share/lutris');
  makePrefix(prefix, 'deck');
  addLutrisGame(data, {
    name: 'Wined',
    slug: 'wined',
    runner: 'wine',
    directory: prefix,
    config: 'game:\r\n  exe: drive_c/W/w.exe\r\n  prefix: ~/Games/w\r\n',
  });
  addLutrisGame(data, {
    name: 'Native',
    slug: 'native',
    runner: 'linux',
    directory: '',
    config: 'game:\n  exe: /opt/n/start.sh\n',
  });
  addLutrisGame(data, {
    name: 'From Steam',
    slug: 's',
    runner: 'steam',
    directory: '',
    config: '',
  });
  expect(await listed(world, 'id', 'installDir', 'prefixDir')).toEqual([
    ['lutris:native', '/opt/n', null],
    ['lutris:wined', join(prefix, 'drive_c/W'), prefix],
  ]);
});

test('legendary’s games are listed with the prefix from its config', async () => {
  const world = makeWorld({ steam: false });
  makePrefix(join(world.home, 'pfx'));
  writeFiles(join(world.home, '.config/legendary'), {
    'installed.json': json({ Kiwi: { app_name: 'Kiwi', title: 'Fruit', install_path: '/g/f' } }),
    'config.ini': `[default]\nwine_prefix = /none\n; mine\n[Kiwi.env]\nWINEPREFIX = ${world.home}/pfx\n`,
  });
  expect(await listed(world, 'id', 'prefixDir')).toEqual([['epic:Kiwi', join(world.home, 'pfx')]]);
});

test('a damaged file of each launcher is named, and hides no other game', async () => {
  const world = gameWorld();
  const broken = [
    '.config/heroic/gog_store/installed.json',
    '.local/share/lutris/pga.db',
    '.config/legendary/installed.json',
    '.local/share/Steam/userdata/1001/config/shortcuts.vdf',
  ];
  writeFiles(
    world.home,
    Object.fromEntries(broken.map((file) => [file, '{"cut short": [1, 2'.repeat(20)])),
  );

  expect(await listed(world, 'name')).toEqual([['Emberfall']]);
  expect((await world.api.library.report()).warnings.map(({ file }) => file).sort()).toEqual(
    broken.map((file) => join(world.home, file)).sort(),
  );
});

test('a folder added by hand is a game that can be played, and removed', async () => {
  const world = makeWorld({ steam: false });
  const dir = join(world.home, 'My Game');
  writeFiles(dir, { 'start.sh': '#!/bin/sh\npwd > started\n' });
  chmodSync(join(dir, 'start.sh'), 0o755);

  expect(await world.api.games.add({ name: 'Tom’s Game: 2', dir })).toEqual({
    id: 'manual:toms-game-2',
  });
  expect(await refusal(world.api.games.add({ name: 'Again', dir }))).toMatchObject({
    code: 'ALREADY_EXISTS',
  });
  expect((await refusal(world.api.games.add({ name: 'Gone', dir: '/no/such' }))).message).toBe(
    '/no/such is not a folder.',
  );
  await world.api.games.play({ game: 'toms' });
  await expect.poll(() => read(dir, 'started')).toBe(`${dir}\n`);
  await world.api.games.remove({ game: 'toms' });
  expect(await listed(world)).toEqual([]);
});

test('a game outside Steam counts as running while a program in its folder does', async () => {
  const world = makeWorld({ steam: false });
  const dir = join(world.home, 'Game');
  mkdirSync(dir);
  await world.api.games.add({ name: 'Game', dir });

  world.launch('nano', join(dir, 'notes.txt'));
  expect(await listed(world, 'running')).toEqual([[false]]);
  world.launch(`Z:${dir.replaceAll('/', '\\')}\\game.exe`);
  expect(await listed(world, 'running')).toEqual([[true]]);
});

test('favourites, notes and hiding are remembered', async () => {
  const world = gameWorld();
  await world.api.games.update({ game: 'ember', favourite: true, notes: '<b>mine</b>' });
  await world.api.games.update({ game: 'ember', hidden: true });
  world.restart();
  expect(await listed(world)).toEqual([]);
  expect(await world.api.games.list({ includeHidden: true })).toMatchObject([
    { favourite: true, notes: '<b>mine</b>' },
  ]);

  await world.api.games.update({ game: 'ember', hidden: false });
  await world.api.library.hideLauncher({ launcher: 'steam', hidden: true });
  expect(await listed(world)).toEqual([]);
});

test.skipIf(noSamples).each([
  ['heroic-gog-with-store-cache', '.config/heroic', [['heroic:app-1', 'game-1']]],
  ['heroic-gog-without-store-cache', '.config/heroic', [['heroic:app-1', 'game-1']]],
  ['heroic-nile', '.config/heroic', [['heroic:app-1', 'game-1']]],
  ['heroic-sideload', '.config/heroic', [['heroic:app-1', 'game-1']]],
  ['legendary', '.config/legendary', [['epic:app-1', 'game-1']]],
  [
    'lutris-merged',
    '.local/share/lutris',
    [
      ['lutris:windows-game-1', 'Windows Game 1'],
      ['lutris:windows-game-2', 'Windows Game 2'],
    ],
  ],
])('the public files of %s are read', async (sample, folder, games) => {
  const world = makeWorld({ steam: false });
  mkdirSync(dirname(join(world.home, folder)), { recursive: true });
  execFileSync('cp', [
    '-r',
    '--no-preserve=mode',
    `${SAMPLES}/launchers/${sample}`,
    join(world.home, folder),
  ]);
  expect(await listed(world, 'id', 'name')).toEqual(games);
  expect((await listed(world, 'installDir')).flat()).not.toContain('');
});
