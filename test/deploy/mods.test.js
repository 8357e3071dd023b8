import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { paint } from '../../server/demo/scenery.ts';
import { filesIn, read } from '../support/files.js';
import { gameWorld, refusal } from '../support/world.js';

const PNG = paint(
  { palette: ['#000000', '#ffffff', '#ffffff', '#000000'], land: 'sea', seed: 1 },
  8,
  8,
);
const order = async ({ api, game }) =>
  (await api.mods.list({ game })).map(({ name, enabled }) => (enabled ? name : `(${name})`));

async function threeMods() {
  const world = gameWorld();
  for (const name of ['A', 'B', 'C'])
    await world.add(name, {
      'Data/rock.dds': name,
      'Data/same.dds': 'same',
      [`Data/${name}.pak`]: name,
    });
  return world;
}

test('the last mod wins, identical files are no conflict, and a move changes the winner', async () => {
  const world = await threeMods();
  const { api, game } = world;
  expect(await api.deployment.conflicts({ game })).toEqual([
    { target: 'game', path: 'Data/rock.dds', winner: 'C', losers: ['A', 'B'], reason: 'order' },
  ]);
  await api.mods.move({ game, mod: 'c', to: 1 });
  await world.apply();
  expect([await order(world), read(world.dir, 'Data/rock.dds')]).toEqual([['C', 'A', 'B'], 'B']);
  expect((await refusal(api.mods.move({ game, mod: 'A', to: 4 }))).fix).toBe(
    'Give a position from 1 to 3.',
  );
});

test('one file’s winner can be picked, hidden, and left to the order again', async () => {
  const world = await threeMods();
  const { api, game } = world;
  async function rockAfter(decision) {
    await api.deployment.choose({ game, path: 'data/ROCK.dds', ...decision });
    await world.apply();
    return filesIn(world.dir)['Data/rock.dds'];
  }

  expect(await rockAfter({ winner: 'A' })).toBe('A');
  expect(await api.deployment.conflicts({ game })).toMatchObject([
    { winner: 'A', losers: ['B', 'C'], reason: 'chosen' },
  ]);
  expect(await rockAfter({ hide: true })).toBeUndefined();
  expect(await rockAfter({})).toBe('C');
  expect(
    await refusal(api.deployment.choose({ game, path: 'Data/A.pak', winner: 'B' })),
  ).toMatchObject({ code: 'NOT_FOUND' });
});

test('removed mods come back with Undo, even where their name was taken since', async () => {
  const world = await threeMods();
  const { changeId } = await world.api.mods.remove({ game: world.game, mods: ['A', 'B'] });
  await world.add('A', { 'Data/other.pak': 'x' });
  await world.undo(changeId);
  expect((await order(world)).sort()).toEqual(['A', 'A (restored)', 'B', 'C']);
});

test('details are editable, and a renamed mod stays deployed', async () => {
  const world = await threeMods();
  const { api, game } = world;
  await world.apply();
  const details = {
    name: 'Renamed',
    version: '3.1',
    author: 'A team',
    tags: ['x', 'y'],
    colour: 'blue',
    notes: "'; drop table mods; --",
  };
  expect(
    await api.mods.edit({ game, mod: 'A', ...details, picture: world.download('p.png', PNG) }),
  ).toMatchObject({ ...details, picture: expect.stringContaining('/api/pictures/') });
  expect((await world.status()).pending).toBe(0);
  expect(await refusal(api.mods.edit({ game, mod: 'B', name: 'renamed' }))).toMatchObject({
    code: 'ALREADY_EXISTS',
  });
  expect(await refusal(api.mods.edit({ game, mod: 'B', picture: world.manifest }))).toMatchObject({
    code: 'UNSUPPORTED',
  });
});

test('a mod’s own preview picture is used', async () => {
  const world = gameWorld();
  expect(
    (await world.add('Mod', { 'Data/a.pak': 'a', 'preview.png': PNG })).picture,
  ).not.toBeNull();
});

test('an update keeps the mod’s place, can be rolled back, and passes a pinned profile by', async () => {
  const world = gameWorld();
  const { api, game } = world;
  const applied = () => world.apply().then(() => filesIn(join(world.dir, 'Mods')));
  await world.add('X 1.0', { 'Mods/x.dll': 'one', 'Mods/old.dll': 'old' });
  await world.add('Y', { 'Data/y.pak': 'y' });
  await world.add('X 2.0', { 'Mods/x.dll': 'two' });
  expect([await order(world), await applied()]).toEqual([['X', 'Y'], { 'x.dll': 'two' }]);

  await api.mods.useVersion({ game, mod: 'X' });
  expect(await applied()).toEqual({ 'x.dll': 'one', 'old.dll': 'old' });
  await api.mods.pin({ game, mod: 'X', pinned: true });
  expect(await world.add('X 3.0', { 'Mods/x.dll': 'three' })).toMatchObject({
    version: '1.0',
    notices: [{ message: expect.stringContaining('pinned') }],
  });
  expect(
    (await refusal(api.mods.removeVersion({ game, mod: 'X', version: '1.0' }))).message,
  ).toContain('pinned');

  await api.mods.removeVersion({ game, mod: 'X', version: '2.0' });
  expect(await api.mods.pin({ game, mod: 'X', pinned: false })).toMatchObject({
    version: '3.0',
    versions: [{ label: '1.0' }, { label: '3.0' }],
  });
});

test('a new profile is empty, and a switch touches only the files that differ', async () => {
  const world = await threeMods();
  const { api, game } = world;
  await world.apply();
  const inode = () => statSync(join(world.dir, 'Data/C.pak')).ino;
  const before = inode();

  await api.profiles.create({ game, name: 'Lean' });
  await api.profiles.use({ game, name: 'lean' });
  expect(await order(world)).toEqual(['(A)', '(B)', '(C)']);
  expect(read(world.dir, 'Data/A.pak')).toBe('A');
  await world.enable(true, 'B', 'C');

  expect(await api.profiles.compare({ game, a: 'Default', b: 'Lean' })).toEqual({
    files: 1,
    mods: [{ name: 'A', a: { position: 1, version: null }, b: null }],
  });
  expect((await world.apply()).preview.steps).toMatchObject([
    { action: 'remove', path: 'Data/A.pak' },
  ]);
  expect(inode()).toBe(before);
});

test('a profile can be copied, renamed and deleted, but never the active one', async () => {
  const world = await threeMods();
  const { api, game } = world;
  await api.profiles.create({ game, name: 'Copy', copyOf: 'Default' });
  await api.profiles.edit({ game, name: 'Copy', newName: 'Spare', description: 'just in case' });
  expect(await refusal(api.profiles.create({ game, name: 'spare' }))).toMatchObject({
    code: 'ALREADY_EXISTS',
  });
  expect((await refusal(api.profiles.delete({ game, name: 'Default' }))).message).toContain(
    'active',
  );

  await api.profiles.delete({ game, name: 'Spare' });
  expect(await api.profiles.list({ game })).toHaveLength(1);
  await world.undo();
  expect((await api.profiles.list({ game }))[1]).toMatchObject({
    name: 'Spare',
    description: 'just in case',
    enabled: 3,
    active: false,
  });
});

test('an exported profile gives the same order and choices elsewhere, and names what is missing', async () => {
  const here = await threeMods();
  await here.add('Only here', { 'Data/o.pak': 'o' });
  await here.api.mods.move({ game: here.game, mod: 'C', to: 1 });
  await here.enable(false, 'B');
  await here.api.deployment.choose({ game: here.game, path: 'Data/rock.dds', winner: 'C' });
  const document = await here.api.profiles.export({ game: here.game, name: 'Default' });

  const there = await threeMods();
  const { api, game } = there;
  const file = there.download(
    'p.json',
    Buffer.from(`\uFEFF${JSON.stringify(document)}`, 'utf16le'),
  );
  expect((await api.profiles.import({ game, file, name: 'Theirs' })).missing).toEqual([
    'Only here',
  ]);
  await api.profiles.use({ game, name: 'Theirs' });
  await there.apply();
  expect([await order(there), read(there.dir, 'Data/rock.dds')]).toEqual([['C', 'A', '(B)'], 'C']);
  expect(
    (await refusal(api.profiles.import({ game, file: there.download('x.json', '{}') }))).message,
  ).toContain('not a Deckhand profile');
});

test('an update that looks like another mod, or an older one, says so', async () => {
  const world = gameWorld();
  await world.add('main 2.0', { 'Data/one.esp': '1' });
  expect((await world.add('main 1.9', { 'Data/two.esp': '2' })).notices).toMatchObject([
    { message: expect.stringContaining('shares no file') },
    { message: '1.9 is older than 2.0, which you have.' },
  ]);
});

test('of two games in one folder, only one has mods applied at a time', async () => {
  const world = await threeMods();
  await world.apply();
  const { id: game } = await world.api.games.add({ name: 'Twin', dir: world.dir });
  await world.api.mods.add({ game, source: world.zip('T', { 'Data/rock.dds': 'twin' }) });

  expect((await refusal(world.api.deployment.apply({ game }))).message).toContain('as Emberfall');
  await world.unapply();
  expect((await world.api.deployment.apply({ game })).status).toBe('done');
});
