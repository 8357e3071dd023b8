import { chmodSync, cpSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FakeSteam, makePrefix, vdf, writeFiles } from '../../server/demo/fake-home.ts';
import { read, snapshot } from '../support/files.js';
import { LAST_YEAR } from '../support/home.js';
import { gameWorld, makeWorld, noSamples, refusal, SAMPLES } from '../support/world.js';

const names = async ({ api }) => (await api.games.list({})).map(({ name }) => name);
const only = async ({ api }) => {
  const games = await api.games.list({});
  expect(games).toHaveLength(1);
  return games[0];
};

test('G1: a game on the SD card has its prefix in the internal library', async () => {
  const world = gameWorld();
  await world.api.saves.manifest.import({ file: world.manifest });
  expect(await only(world)).toMatchObject({
    installDir: join(world.card, 'steamapps/common/Emberfall'),
    prefixDir: join(world.steam.root, 'steamapps/compatdata/42/pfx'),
  });
  expect((await world.api.saves.find({ game: world.game })).files).toMatchObject([
    { path: join(world.saveDir, 'slot1.sav') },
  ]);
});

test('G2: of two prefixes the recently used one counts, and the other is shown', async () => {
  const world = gameWorld();
  const stale = world.steam.addPrefix(42, world.card, LAST_YEAR);
  expect(await only(world)).toMatchObject({
    prefixDir: world.prefixDir,
    otherPrefixDirs: [stale.prefixDir],
  });

  world.steam.addPrefix(42, world.steam.root, new Date('2020-01-01'));
  expect(await only(world)).toMatchObject({
    prefixDir: stale.prefixDir,
    otherPrefixDirs: [world.prefixDir],
  });
});

test('G3: a card that mounts elsewhere keeps its game, mods and backups', async () => {
  const world = gameWorld({ 'Saves/1.sav': 'progress' });
  const { api, game } = world;
  const before = snapshot(world.dir);
  await world.add('Mod', { 'Data/base.pak': 'modded', 'Mods/a.dll': 'a' });
  await world.apply();
  await api.saves.paths.add({ game, path: join(world.dir, 'Saves') });
  await api.saves.backup({ game });

  const moved = join(world.root, 'by-uuid');
  renameSync(world.card, moved);
  expect(await only(world)).toMatchObject({ id: game, availability: 'missing', modsEnabled: 1 });
  expect(await refusal(world.unapply())).toMatchObject({ code: 'UNAVAILABLE' });

  world.steam.libraries.pop();
  world.steam.addLibrary(moved);
  const dir = world.dir.replace(world.card, moved);
  expect(await world.status()).toMatchObject({ pending: 0, drifted: [], deployed: 2 });
  rmSync(join(dir, 'Saves/1.sav'));
  await api.saves.restore({ game });
  await world.unapply();
  expect(snapshot(dir)).toEqual(before);
  expect(existsSync(world.card)).toBe(false);
});

test('G4: a game whose program is gone during a patch is unavailable, and keeps its mods', async () => {
  const world = gameWorld();
  await world.add('B 1.0', { 'Data/b.pak': 'b' });
  await world.add('A 2.0', { 'Data/a.pak': 'a' });
  const mods = await world.api.mods.list({ game: world.game });

  rmSync(join(world.dir, 'Game.exe'));
  expect(await only(world)).toMatchObject({
    availability: 'incomplete',
    platform: 'windows',
    attention: [expect.stringContaining('program is missing')],
  });
  writeFiles(world.dir, { 'Game.exe': 'MZ 2' });
  expect(await only(world)).toMatchObject({ availability: 'ready', attention: [] });
  expect(await world.api.mods.list({ game: world.game })).toEqual(mods);
});

test('a game that Steam is updating is not changed meanwhile', async () => {
  const world = gameWorld();
  await world.add('A', { 'Data/a.pak': 'a' });
  world.steam.addGame({
    appId: 42,
    name: 'Emberfall',
    library: world.card,
    manifest: { StateFlags: 1030 },
  });
  expect(await refusal(world.apply())).toMatchObject({
    code: 'BUSY',
    message: 'Steam is updating Emberfall.',
  });
});

test('G5: each broken manifest costs one warning, and the good games are listed', async () => {
  const world = makeWorld();
  const apps = join(world.steam.root, 'steamapps');
  for (const [appId, name] of ['A', 'B', 'C'].entries())
    world.steam.addGame({ appId: appId + 1, name });
  writeFiles(apps, {
    'appmanifest_10.acf': '',
    'appmanifest_11.acf': Buffer.from('\x01"{\xff}}', 'latin1'),
    'appmanifest_13.acf': vdf({ AppState: { appid: 13 } }),
  });
  // Root can read any file, but nobody can read a folder as one.
  mkdirSync(join(apps, 'appmanifest_12.acf'));
  writeFiles(world.steam.root, { 'compatibilitytools.d/Custom/compatibilitytool.vdf': '' });

  expect(await names(world)).toEqual(['A', 'B', 'C']);
  const { warnings } = await world.api.library.report();
  expect(warnings.map(({ file }) => file).sort()).toEqual(
    [10, 11, 12, 13].map((id) => join(apps, `appmanifest_${id}.acf`)),
  );
  for (const { message, file, fix } of warnings)
    expect([message.includes(file), fix.length > 10]).toEqual([true, true]);
});

test('G6: Flatpak and Snap Steam are found beside a leftover native folder', async () => {
  const world = makeWorld({ steam: false });
  mkdirSync(join(world.home, '.steam/steam/config'), { recursive: true });
  new FakeSteam(join(world.home, '.var/app/com.valvesoftware.Steam/.local/share/Steam')).addGame({
    appId: 1,
    name: 'A',
  });
  new FakeSteam(join(world.home, 'snap/steam/common/.local/share/Steam')).addGame({
    appId: 2,
    name: 'B',
  });
  expect((await world.api.games.list({})).map(({ id, origin }) => [id, origin])).toEqual([
    ['steam:1', 'Steam (Flatpak)'],
    ['steam:2', 'Steam (Snap)'],
  ]);
});

test('a game installed twice gets an instance, and neither takes the other’s id', async () => {
  const world = makeWorld();
  world.steam.addGame({ appId: 1, name: 'A' });
  new FakeSteam(join(world.home, '.var/app/com.valvesoftware.Steam/data/Steam')).addGame({
    appId: 1,
    name: 'A',
  });
  expect((await world.api.games.list({})).map(({ id }) => id)).toEqual([
    'steam:1',
    'steam:1#flatpak',
  ]);
  expect(await refusal(world.api.games.get({ game: 'A' }))).toMatchObject({ code: 'AMBIGUOUS' });

  rmSync(world.steam.root, { recursive: true });
  expect((await only(world)).id).toBe('steam:1#flatpak');
});

test('G7: a shortcut is listed by name, and its unsigned id finds its prefix', async () => {
  const world = makeWorld();
  writeFiles(join(world.home, 'Moon'), { 'moon.exe': 'MZ' });
  world.steam.addShortcut({
    appid: -598273545,
    AppName: 'Moon',
    Exe: `"${world.home}/Moon/moon.exe"`,
    StartDir: `"${world.home}/Moon/"`,
  });
  const { prefixDir } = world.steam.addPrefix(3696693751);
  expect(await only(world)).toMatchObject({
    id: 'steam:3696693751',
    name: 'Moon',
    installDir: join(world.home, 'Moon'),
    prefixDir,
    platform: 'windows',
  });
});

test('G8: a game is a Proton game by its files or by Steam’s choice, and the user can overrule', async () => {
  const world = makeWorld();
  world.steam.addGame({ appId: 1, name: 'A', files: { 'Game.exe': 'MZ' } });
  world.steam.addGame({ appId: 2, name: 'B', files: { 'game.x86_64': 'ELF' } });
  world.steam.addGame({ appId: 3, name: 'C', files: { 'game.x86_64': 'ELF', 'Game.exe': 'mono' } });
  const CompatToolMapping = { 0: { name: 'proton_9' }, 2: { name: 'proton_9' } };
  writeFiles(world.steam.root, {
    'config/config.vdf': vdf({
      InstallConfigStore: { Software: { valve: { Steam: { CompatToolMapping } } } },
    }),
  });

  expect((await world.api.games.list({})).map(({ platform }) => platform)).toEqual([
    'windows',
    'windows',
    'linux',
  ]);
  expect((await world.api.games.update({ game: 'A', platformOverride: 'linux' })).platform).toBe(
    'linux',
  );
  expect((await world.api.games.update({ game: 'A', platformOverride: null })).platform).toBe(
    'windows',
  );
});

test('G9: the account that signed in last is used and named, and another can be chosen', async () => {
  const world = gameWorld();
  const { api, game, steam } = world;
  const settings = (LaunchOptions) =>
    vdf({
      UserLocalConfigStore: { Software: { Valve: { Steam: { apps: { 42: { LaunchOptions } } } } } },
    });
  const users = {
    '76561197960266729': { PersonaName: 'first', mostrecent: 0, Timestamp: 9 },
    '76561197960266730': { PersonaName: 'second', mostrecent: 1, Timestamp: 1 },
  };
  writeFiles(steam.root, {
    'config/loginusers.vdf': vdf({ users }),
    'userdata/0/config/x': '',
    'userdata/1002/config/localconfig.vdf': settings('-two'),
    'userdata/1001/config/localconfig.vdf': settings('-one'),
  });

  expect((await api.library.report()).steamAccounts).toEqual([
    { id: '1002', name: 'second', active: true },
    { id: '1001', name: 'first', active: false },
  ]);
  expect(await api.config.launchOptions.set({ game, launchOptions: '-new' })).toMatchObject({
    account: 'second',
  });
  expect(read(steam.configDir, 'localconfig.vdf')).toBe(settings('-one'));
  await api.library.useSteamAccount({ account: 'first' });
  expect(await api.config.launchOptions.get({ game })).toMatchObject({
    account: 'first',
    launchOptions: '-one',
  });
});

test.each([
  ['flat', (path) => ({ LibraryFolders: { TimeNextStatsReport: 1, 1: path } })],
  ['nested', (path) => ({ libraryfolders: { contentstatsid: 1, 1: { Path: path } } })],
])('G10: the %s library list is read, with folders and keys in any case', async (_form, list) => {
  const world = makeWorld();
  const library = join(world.root, 'Library');
  writeFiles(library, {
    'SteamApps/appmanifest_7.acf': vdf({
      appstate: { appID: 7, Name: 'Seven', InstallDir: 'seven' },
    }),
    'SteamApps/Common/Seven/a.exe': '',
  });
  writeFiles(world.steam.root, { 'steamapps/libraryfolders.vdf': vdf(list(library)) });
  expect(await only(world)).toMatchObject({
    id: 'steam:7',
    installDir: join(library, 'SteamApps/Common/Seven'),
  });
});

test('G11: a game in a linked library and an older one is listed once, as the newer install', async () => {
  const world = makeWorld();
  const [older, newer] = ['older', 'newer'].map((name) =>
    world.steam.addLibrary(join(world.root, name)),
  );
  symlinkSync(newer, join(world.root, 'link'));
  world.steam.addLibrary(join(world.root, 'link'));
  world.steam.addGame({ appId: 1, name: 'A', library: older, manifest: { LastUpdated: 100 } });
  const { installDir } = world.steam.addGame({
    appId: 1,
    name: 'A',
    library: newer,
    manifest: { LastUpdated: 200 },
  });
  expect(await only(world)).toMatchObject({ id: 'steam:1', installDir });
});

test('G12: a prefix that the launch options name is found and searched for saves', async () => {
  const world = gameWorld();
  writeFiles(makePrefix(join(world.home, 'my prefix/pfx')), {
    'Documents/My Games/Emberfall/own.sav': 'x',
  });
  await world.api.saves.manifest.import({ file: world.manifest });
  await world.api.config.launchOptions.set({
    game: world.game,
    launchOptions: 'STEAM_COMPAT_DATA_PATH="$HOME/my prefix" %command%',
  });

  expect((await only(world)).prefixDir).toBe(join(world.home, 'my prefix/pfx'));
  expect((await world.api.saves.find({ game: world.game })).files).toMatchObject([
    { path: expect.stringContaining('own.sav') },
  ]);
});

test('tools and runtimes are left out, and a game that only sounds like one is not', async () => {
  const world = makeWorld();
  world.steam.addGame({ appId: 228980, name: 'Steamworks Common Redistributables' });
  world.steam.addGame({ appId: 5, name: 'Some Runtime', files: { 'toolmanifest.vdf': '' } });
  world.steam.addGame({ appId: 6, name: 'Proton 9.0' });
  world.steam.addGame({ appId: 7, name: 'Proton Bus Simulator' });
  expect(await names(world)).toEqual(['Proton Bus Simulator']);
});

test('art comes from the player’s own grid first, then from either of Steam’s caches', async () => {
  const world = makeWorld();
  for (const appId of [1, 2, 3, 4]) world.steam.addGame({ appId, name: `G${appId}` });
  const jpeg = Buffer.from('ffd8ff00', 'hex');
  const files = [
    'userdata/1001/config/grid/1p.png',
    'appcache/librarycache/2_library_600x900.jpg',
    `appcache/librarycache/3/${'a'.repeat(40)}/library_capsule_german.jpg`,
  ];
  writeFiles(
    world.steam.root,
    Object.fromEntries(
      [...files, 'appcache/librarycache/1_library_600x900.jpg'].map((file) => [file, jpeg]),
    ),
  );

  const pictures = await Promise.all(
    [1, 2, 3, 4].map((appId) => world.app.library.picture(`steam:${appId}`, 'cover')),
  );
  expect(pictures.map((picture) => picture?.file)).toEqual([
    ...files.map((file) => join(world.steam.root, file)),
    undefined,
  ]);
});

test('Play hands a game and a shortcut to Steam by their links', async () => {
  const world = gameWorld();
  world.steam.addShortcut({ appid: -598273545, AppName: 'Moon', Exe: '/bin/true' });
  writeFiles(world.root, { 'bin/steam': `#!/bin/sh\necho "$@" >> "$HOME/started"\n` });
  chmodSync(join(world.root, 'bin/steam'), 0o755);
  world.variables.PATH = join(world.root, 'bin');
  world.restart();

  for (const game of ['Emberfall', 'Moon']) await world.api.games.play({ game });
  await expect
    .poll(() => read(world.home, 'started'))
    .toBe(`steam://rungameid/42\nsteam://rungameid/${(3696693751n << 32n) | 0x02000000n}\n`);
});

test.skipIf(noSamples)('real manifests and shortcuts are listed', async () => {
  const world = makeWorld();
  cpSync(`${SAMPLES}/steam`, join(world.steam.root, 'steamapps'), { recursive: true });
  cpSync(
    `${SAMPLES}/steam/shortcuts_just_gog_moonlighter.vdf`,
    join(world.steam.configDir, 'shortcuts.vdf'),
  );
  chmodSync(join(world.steam.root, 'steamapps'), 0o755);
  expect(await names(world)).toEqual([
    "Garry's Mod",
    'Graveyard Keeper',
    'Moonlighter',
    'Resonite',
    'Warframe',
  ]);
  expect((await world.api.library.report()).warnings).toEqual([]);
});
