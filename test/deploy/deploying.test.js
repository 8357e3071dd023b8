import {
  appendFileSync,
  lstatSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../server/demo/fake-home.ts';
import { intercepting, systemError } from '../support/faults.js';
import { filesIn, read, snapshot } from '../support/files.js';
import { gameWorld, refusal } from '../support/world.js';

test('D1: removing a mod takes only its own files, whatever Steam added or changed', async () => {
  const world = gameWorld();
  await world.add('A', { 'dlc/a.archive': 'a', 'Data/a.pak': 'a' });
  await world.add('B', { 'Data/b.pak': 'b' });
  await world.apply();
  writeFiles(world.dir, { 'dlc/ep1.archive': 'new', 'Game.exe': 'MZ 2' });

  await world.api.mods.remove({ game: world.game, mods: ['A'] });
  await world.apply();
  expect(filesIn(world.dir)).toEqual({
    'Game.exe': 'MZ 2',
    'Data/base.pak': 'original',
    'Data/b.pak': 'b',
    'dlc/ep1.archive': 'new',
  });
});

test.each([false, true])(
  'D2: the game’s newer file is the new original (applied again first: %s)',
  async (again) => {
    const world = gameWorld();
    await world.add('Mod', { 'Data/base.pak': 'modded' });
    await world.apply();
    writeFiles(world.dir, { 'Data/base.pak': 'version two' });
    expect(await world.status()).toMatchObject({
      pending: 1,
      drifted: ['Data/base.pak'],
      drift: [{ how: 'updated' }],
    });

    if (again) await world.apply();
    expect(read(world.dir, 'Data/base.pak')).toBe(again ? 'modded' : 'version two');
    await world.unapply();
    expect(read(world.dir, 'Data/base.pak')).toBe('version two');
    await world.apply();
    await world.unapply();
    expect(read(world.dir, 'Data/base.pak')).toBe('version two');
  },
);

test('D3: what was in Mods/ before stays, byte for byte, at every step', async () => {
  const world = gameWorld({
    'Mods/Hand/a.dll': 'hand',
    'Mods/Workshop/b.dll': 'workshop',
    'Mods/0_TFP_Harmony/c.dll': 'own',
  });
  const before = snapshot(world.dir);
  await world.add('Mod', { 'Mods/New/d.dll': 'new' });
  await world.apply();
  expect(snapshot(world.dir)).toMatchObject(before);
  await world.unapply();
  rmSync(join(world.dataDir, 'store'), { recursive: true });
  expect(snapshot(world.dir)).toEqual(before);
});

test('D4: edited settings and generated files survive an update and other mods', async () => {
  const world = gameWorld();
  await world.add('X 1.0', { 'Mods/X/x.dll': 'one', 'Mods/X/config.json': 'default one' });
  await world.apply();
  writeFiles(world.dir, { 'Mods/X/config.json': 'first edit' });
  await world.apply();
  writeFiles(world.dir, { 'Mods/X/config.json': 'second edit', 'Mods/X/data/farm1.json': 'farm' });

  await world.add('X 2.0', { 'Mods/X/x.dll': 'two', 'Mods/X/config.json': 'default two' });
  await world.apply();
  await world.add('Other', { 'Mods/O/o.dll': 'o' });
  await world.apply();
  expect(filesIn(join(world.dir, 'Mods/X'))).toEqual({
    'x.dll': 'two',
    'config.json': 'second edit',
    'data/farm1.json': 'farm',
  });
});

test('edited settings leave with their mod, and return with it', async () => {
  const world = gameWorld({ 'game.ini': 'the game’s' });
  const before = snapshot(world.dir);
  await world.add('X', { 'Mods/X/config.json': 'default', 'game.ini': 'the mod’s' });
  await world.apply();
  writeFiles(world.dir, { 'Mods/X/config.json': 'mine', 'game.ini': 'mine too' });

  expect((await world.unapply()).preview.notices[0]).toMatchObject({
    level: 'warning',
    message: expect.stringContaining('config.json'),
  });
  expect(snapshot(world.dir)).toEqual(before);
  await world.api.store.gc({ keepDays: 0 });
  await world.apply();
  expect(filesIn(world.dir)).toMatchObject({
    'Mods/X/config.json': 'mine',
    'game.ini': 'mine too',
  });
  expect(await world.status()).toMatchObject({ pending: 0, drifted: [] });
});

test('D6: when the original cannot be set aside, it is not overwritten, then or later', async () => {
  const world = gameWorld({ 'libxess.dll': 'the game’s' });
  const before = snapshot(world.dir);
  await world.add('Mod', { 'libxess.dll': 'newer' });
  const readOnlyStore = (name, [path]) => {
    if (name !== 'openSync' && String(path).includes('/store')) throw systemError('EACCES', path);
  };

  expect(await refusal(intercepting(readOnlyStore, world.apply))).toMatchObject({
    code: 'ACCESS_DENIED',
  });
  await world.unapply();
  await world.api.mods.remove({ game: world.game, mods: ['Mod'] });
  await world.apply();
  expect(snapshot(world.dir)).toEqual(before);
});

test('D8: identical bytes in two mods stay with the one that remains', async () => {
  const world = gameWorld();
  await world.add('A', { 'Data/a.pak': 'same' });
  await world.add('B', { 'Data/b.pak': 'same' });
  await world.apply();
  await world.api.mods.remove({ game: world.game, mods: ['A'] });
  await world.apply();
  await world.api.store.gc({ keepDays: 0 });
  await world.unapply();
  await world.apply();
  expect(filesIn(join(world.dir, 'Data'))).toEqual({ 'base.pak': 'original', 'b.pak': 'same' });
});

test('D9: mods that spell a path differently meet in the game’s spelling, as a conflict', async () => {
  const world = gameWorld({ 'Data/Textures/sky.dds': 'sky' });
  await world.add('A', { 'data/textures/rock.dds': 'a' });
  await world.add('B', { 'DATA/Textures/Rock.dds': 'b' });
  await world.apply();
  expect(filesIn(join(world.dir, 'Data/Textures'))).toEqual({ 'sky.dds': 'sky', 'rock.dds': 'b' });
  expect(readdirSync(world.dir)).toEqual(['Data', 'Game.exe']);
  expect(await world.api.deployment.conflicts({ game: world.game })).toMatchObject([
    { path: 'Data/Textures/rock.dds', winner: 'B', losers: ['A'] },
  ]);
});

test('a folder that an update respells is still recognised', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/base.pak': 'modded', 'Data/new.pak': 'new' });
  await world.apply();
  renameSync(join(world.dir, 'Data'), join(world.dir, 'DATA'));
  expect(await world.status()).toMatchObject({ pending: 0, drifted: [] });
  await world.apply();
  await world.unapply();
  expect(filesIn(world.dir)).toEqual({ 'Game.exe': 'MZ', 'DATA/base.pak': 'original' });
});

test('D10: a proxy DLL is warned of until its override is set, which keeps the other options', async () => {
  const world = gameWorld();
  const { api, game } = world;
  await api.config.launchOptions.set({
    game,
    launchOptions: 'WINEDLLOVERRIDES="dinput8=n,b" %command% -skip',
  });
  await world.add('Loader', {
    'winhttp.dll': 'a',
    'dinput8.dll': 'b',
    'Data/version.dll': 'not beside a program',
  });
  await world.apply();
  expect((await world.status()).missingOverrides).toEqual(['winhttp']);

  await api.deployment.addOverrides({ game });
  expect((await api.config.launchOptions.get({ game })).launchOptions).toBe(
    'WINEDLLOVERRIDES="dinput8=n,b;winhttp=n,b" %command% -skip',
  );
  expect((await world.status()).missingOverrides).toEqual([]);
  await world.undo();
  expect((await world.status()).missingOverrides).toEqual(['winhttp']);
});

test('D11: where a hard link fails with EXDEV, files are copied without a word', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/a.pak': 'a', 'Mods/b.pak': 'b' });
  const bindMount = (name, [, to]) => {
    if (name === 'linkSync' && to.includes('/Mods/')) throw systemError('EXDEV');
  };
  expect((await intercepting(bindMount, world.apply)).preview.notices).toEqual([]);
  expect(filesIn(world.dir)).toMatchObject({ 'Data/a.pak': 'a', 'Mods/b.pak': 'b' });
  expect(await world.status()).toMatchObject({ pending: 0, drifted: [] });
});

test('D12: everything deployed is a real file, and what gets written in place is a copy', async () => {
  const world = gameWorld();
  await world.add('Mod', {
    'bin/cet/init.lua': 'a',
    'BepInEx/config/a.cfg': 'b',
    'Data/base.pak': 'c',
  });
  await world.apply();
  const stats = ['bin/cet/init.lua', 'BepInEx/config/a.cfg', 'Data/base.pak'].map((path) =>
    lstatSync(join(world.dir, path)),
  );
  expect(stats.map((each) => each.isFile())).toEqual([true, true, true]);
  expect(stats.slice(1).map(({ nlink }) => nlink)).toEqual([1, 1]);
});

test.each(['apply', 'reinstall'])(
  'D13: a deleted folder is noticed and put back by %s',
  async (way) => {
    const world = gameWorld();
    const files = { 'Mods/X/a.dll': 'a', 'Mods/X/deep/b.dll': 'b' };
    await world.add('X', files);
    await world.apply();
    rmSync(join(world.dir, 'Mods/X'), { recursive: true });

    expect(await world.status()).toMatchObject({ pending: 2, drifted: Object.keys(files) });
    if (way === 'reinstall') expect((await world.add('X', files)).versions).toHaveLength(1);
    await world.apply();
    expect(filesIn(world.dir)).toMatchObject(files);
  },
);

test('D14: a removed mod’s files go, with the folders made for it and no others', async () => {
  const world = gameWorld();
  writeFiles(join(world.dir, 'Mods'), {});
  const before = snapshot(world.dir);
  await world.add('X', { 'Mods/X/assets/a.png': 'a' });
  await world.apply();
  await world.api.mods.remove({ game: world.game, mods: ['X'] });
  await world.apply();
  expect(snapshot(world.dir)).toEqual(before);
});

test('a write through a link stays the user’s, reaches no other game, and is healed in the store', async () => {
  const world = gameWorld();
  const other = world.steam.addGame({
    appId: 7,
    name: 'Other',
    files: { 'Game.exe': 'MZ', 'Data/x': '' },
  });
  const third = world.steam.addGame({
    appId: 8,
    name: 'Third',
    files: { 'Game.exe': 'MZ', 'Data/x': '' },
  });
  const source = world.zip('Mod', { 'Data/a.pak': 'pristine' });
  for (const game of [world.game, other.id, third.id]) await world.api.mods.add({ game, source });
  rmSync(source);
  await world.apply();
  await world.api.deployment.apply({ game: other.id });

  appendFileSync(join(world.dir, 'Data/a.pak'), ' and edited');
  await world.api.deployment.apply({ game: third.id });
  expect(
    [world.dir, other.installDir, third.installDir].map((dir) => read(dir, 'Data/a.pak')),
  ).toEqual(['pristine and edited', 'pristine', 'pristine']);
  expect((await world.status()).drifted).toEqual(['Data/a.pak']);
});

test('a write-once file is placed when missing, and left alone otherwise', async () => {
  const world = gameWorld();
  await world.api.rules.add({ game: world.game, rule: 'write-once', pattern: '*.CACHE' });
  await world.add('X 1.0', { 'Data/a.cache': 'one', 'Data/b.cache': 'one' });
  await world.apply();
  writeFileSync(join(world.dir, 'Data/a.cache'), 'the game’s');
  await world.add('X 2.0', { 'Data/a.cache': 'two', 'Data/b.cache': 'two' });
  await world.apply();
  expect(filesIn(world.dir)).toMatchObject({ 'Data/a.cache': 'the game’s', 'Data/b.cache': 'one' });

  rmSync(join(world.dir, 'Data/b.cache'));
  await world.apply();
  expect(read(world.dir, 'Data/b.cache')).toBe('two');
});

test('with its backup skipped, the preview says that an original cannot come back, and none is kept', async () => {
  const world = gameWorld();
  await world.api.rules.add({ game: world.game, rule: 'skip-backup', pattern: 'Data' });
  await world.add('Mod', { 'Data/base.pak': 'modded' });
  expect((await world.apply({ dryRun: true })).preview.irreversible).toEqual([
    expect.stringContaining('Undo cannot bring back Data/base.pak'),
  ]);
  await world.apply();
  expect(Object.values(filesIn(join(world.dataDir, 'store')))).not.toContain('original');
  await world.undo();
  expect(filesIn(world.dir)).toEqual({ 'Game.exe': 'MZ' });
});

test('detaching leaves plain files that need nothing of Deckhand’s, and can be undone', async () => {
  const world = gameWorld();
  const before = snapshot(world.dir);
  await world.add('Mod', { 'Data/base.pak': 'modded', 'Mods/a.pak': 'a' });
  await world.apply();
  const modded = filesIn(world.dir);

  await world.api.deployment.detach({ game: world.game });
  expect(filesIn(world.dir)).toEqual(modded);
  expect(statSync(join(world.dir, 'Mods/a.pak')).nlink).toBe(1);
  expect(await world.status()).toMatchObject({ deployed: 0, pending: 0 });

  await world.undo();
  expect(await world.status()).toMatchObject({ deployed: 2, pending: 0 });
  await world.unapply();
  expect(snapshot(world.dir)).toEqual(before);
});

test('files installed by hand become a mod that can be switched off, and the adoption undone', async () => {
  const world = gameWorld({ 'Mods/Hand/a.dll': 'a', 'Mods/Hand/sub/b.ini': 'b' });
  const { api, game } = world;
  const before = snapshot(world.dir);
  const { changeId } = await api.mods.adopt({ game, name: 'Hand', paths: ['mods/hand'] });
  expect(await world.status()).toMatchObject({ deployed: 2, pending: 0 });

  await world.enable(false, 'Hand');
  await world.apply();
  expect(readdirSync(join(world.dir, 'Mods'))).toEqual([]);
  await world.undo();
  await world.undo(changeId);
  expect(snapshot(world.dir)).toEqual(before);
  expect(await api.mods.list({ game })).toEqual([]);
});
