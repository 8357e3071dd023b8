import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../server/demo/fake-home.ts';
import { filesIn, read } from '../support/files.js';
import { gameWorld } from '../support/world.js';

const AS_MODDED = { 'base.pak': 'modded', 'edited.dds': 'e', 'deleted.dds': 'd' };
const AS_CHANGED = { 'base.pak': 'update', 'edited.dds': 'mine' };

async function drifted() {
  const world = gameWorld();
  await world.add(
    'Mod',
    Object.fromEntries(Object.entries(AS_MODDED).map(([name, text]) => [`Data/${name}`, text])),
  );
  await world.apply();
  writeFiles(join(world.dir, 'Data'), AS_CHANGED);
  rmSync(join(world.dir, 'Data/deleted.dds'));
  world.data = () => filesIn(join(world.dir, 'Data'));
  world.settle = (action) => world.api.drift.resolve({ game: world.game, action });
  return world;
}

test('status tells edited, deleted and updated files apart', async () => {
  const world = await drifted();
  expect(
    Object.fromEntries((await world.status()).drift.map(({ path, how }) => [path, how])),
  ).toEqual({
    'Data/base.pak': 'updated',
    'Data/deleted.dds': 'deleted',
    'Data/edited.dds': 'edited',
  });
});

test('kept files are left alone by apply, until they change again', async () => {
  const world = await drifted();
  await world.settle('keep');
  expect(await world.status()).toMatchObject({ pending: 0, drifted: [] });
  await world.apply();
  expect(world.data()).toEqual(AS_CHANGED);

  writeFiles(world.dir, { 'Data/edited.dds': 'again' });
  expect((await world.status()).drifted).toEqual(['Data/edited.dds']);
});

test('files taken into the profile belong to it, and to no other', async () => {
  const world = await drifted();
  const { api, game } = world;
  await api.profiles.create({ game, name: 'Before', copyOf: 'Default' });
  await world.settle('take');
  expect(await world.status()).toMatchObject({ pending: 0, drift: [] });

  await api.profiles.use({ game, name: 'Before' });
  await world.apply();
  expect(world.data()).toEqual(AS_MODDED);
  await api.store.gc({ keepDays: 0 });
  await api.profiles.use({ game, name: 'Default' });
  await world.apply();
  expect(world.data()).toEqual(AS_CHANGED);
  await world.unapply();
  expect(world.data()).toEqual({ 'base.pak': 'original' });
});

test('an edit that was taken for a game update never costs the real original', async () => {
  const world = await drifted();
  const { api, game } = world;
  await world.unapply();
  await api.store.gc({ keepDays: 0 });
  expect(await api.originals.list({ game })).toMatchObject([
    { path: 'Data/base.pak', earlier: true },
  ]);

  await api.originals.restore({ game, path: 'Data/base.pak' });
  expect([world.data(), await api.originals.list({ game })]).toEqual([
    { 'base.pak': 'original' },
    [],
  ]);
  await world.undo();
  expect(world.data()).toEqual({ 'base.pak': 'update' });
});

test('after a real update of the game, the old original is let go', async () => {
  const world = await drifted();
  world.steam.addGame({
    appId: 42,
    name: 'Emberfall',
    library: world.card,
    manifest: { buildid: 101 },
  });
  await world.unapply();
  expect(await world.api.originals.list({ game: world.game })).toEqual([]);
});

test('putting ours back keeps the update as the original, and can be undone', async () => {
  const world = await drifted();
  await world.settle('revert');
  expect(world.data()).toEqual(AS_MODDED);
  expect((await world.api.originals.view({ game: world.game, path: 'Data/base.pak' })).text).toBe(
    'update',
  );
  await world.undo();
  expect(world.data()).toEqual(AS_CHANGED);
});

test('an original can be listed, viewed, compared and restored for good', async () => {
  const world = gameWorld({ 'game.txt': 'a\nb\n', 'game.bin': '\0\x01\x02' });
  const { api, game } = world;
  await world.add('Mod', { 'game.txt': 'a\nc\n', 'game.bin': 'x' });
  await world.apply();

  expect(await api.originals.list({ game })).toMatchObject([
    { path: 'game.bin' },
    { path: 'game.txt', size: 4, replacedBy: 'Mod' },
  ]);
  expect(await api.originals.view({ game, path: 'GAME.txt' })).toMatchObject({
    text: 'a\nb\n',
    diff: expect.stringContaining('-b\n+c'),
  });
  expect(await api.originals.view({ game, path: 'game.bin' })).toMatchObject({
    text: null,
    diff: null,
    identical: false,
  });

  await api.originals.restore({ game, path: 'game.txt' });
  await world.apply();
  expect(read(world.dir, 'game.txt')).toBe('a\nb\n');
  await world.undo();
  expect([read(world.dir, 'game.txt'), (await world.status()).pending]).toEqual(['a\nc\n', 0]);
});
