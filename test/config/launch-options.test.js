import { chmodSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { binaryVdf, vdf } from '../../server/demo/fake-home.ts';
import { read, snapshot } from '../support/files.js';
import { gameWorld, refusal } from '../support/world.js';

function configWorld(text) {
  const world = gameWorld();
  const file = join(world.steam.configDir, 'localconfig.vdf');
  if (text !== undefined) writeFileSync(file, text);
  return Object.assign(world, {
    file,
    get: (game = world.game) => world.api.config.launchOptions.get({ game }),
    set: (launchOptions, game = world.game) =>
      world.api.config.launchOptions.set({ game, launchOptions }),
  });
}

const settings = (apps, rest) =>
  vdf({ UserLocalConfigStore: { ...rest, Software: { valve: { steam: { Apps: apps } } } } });

test('C2: escaped quotes are read whole, and stay byte for byte when another game is edited', async () => {
  const quoted = 'WINEDLLOVERRIDES="dxgi=n,b" %command%';
  const value = 'A="C:\\new dir\\" %command% 漢';
  const world = configWorld(settings({ 42: { LaunchOptions: quoted }, 7: { LaunchOptions: 'x' } }));
  world.steam.addGame({ appId: 7, name: 'Other' });

  expect((await world.get()).launchOptions).toBe(quoted);
  expect((await world.set(value, 'Other')).launchOptions).toBe(value);
  expect(read(world.file)).toBe(
    settings({ 42: { LaunchOptions: quoted }, 7: { LaunchOptions: value } }),
  );
  expect(read(world.file)).toContain(String.raw`"A=\"C:\\new dir\\\" %command% 漢"`);
});

test('C3: one of 120 shortcuts is edited, the rest stay, and Undo has the old file', async () => {
  const world = configWorld();
  const file = join(world.steam.configDir, 'shortcuts.vdf');
  const shortcuts = (options) =>
    binaryVdf({
      shortcuts: {
        ...Array.from({ length: 120 }, (_, n) => ({
          appid: -1 - n,
          AppName: `S${n}`,
          icon: `/${n}.png`,
          LaunchOptions: n === 77 ? options : '',
          Unknown: n,
          tags: { 0: 'fav' },
        })),
      },
    });
  writeFileSync(file, shortcuts(''));

  await world.set('-new', 'S77');
  expect(readFileSync(file)).toEqual(shortcuts('-new'));
  await world.undo();
  expect(readFileSync(file)).toEqual(shortcuts(''));

  const broken = shortcuts('').subarray(0, 5000);
  writeFileSync(file, broken);
  expect(await refusal(world.set('-x', 'S77'))).toMatchObject({ code: 'DAMAGED_FILE', file });
  expect(readFileSync(file)).toEqual(broken);
});

test('a localconfig.vdf that does not parse is never written over', async () => {
  const world = configWorld('"UserLocalConfigStore"\n{\n"Software"');
  const before = snapshot(world.steam.configDir);
  expect(await refusal(world.set('-x'))).toMatchObject({ code: 'DAMAGED_FILE', file: world.file });
  expect(snapshot(world.steam.configDir)).toEqual(before);
});

test('C5: while Steam runs the change waits, and is written on top of what Steam saves at exit', async () => {
  const world = configWorld();
  const before = read(world.file);
  const exitSteam = world.launch('/usr/lib/steam/steam');

  await world.set('-first');
  expect(await world.set('-second')).toMatchObject({
    status: 'queued',
    changeId: null,
    launchOptions: '',
    queued: { launchOptions: '-second' },
  });
  expect(await world.api.config.queue.write()).toHaveLength(1);
  expect([read(world.file), await world.api.history.list({})]).toEqual([before, []]);

  writeFileSync(world.file, settings({ 42: { Playtime: 99 } }));
  exitSteam();
  expect(await world.api.config.queue.write()).toEqual([]);
  expect(read(world.file)).toBe(settings({ 42: { Playtime: 99, LaunchOptions: '-second' } }));
});

test('C5: an undo waits for Steam too, and a waiting change can be dropped', async () => {
  const world = configWorld();
  const before = snapshot(world.steam.configDir);
  await world.set('-x');
  const exitSteam = world.launch('steam');

  expect((await world.undo()).status).toBe('queued');
  await world.api.config.queue.cancel({ id: (await world.get()).queued.id });
  expect((await world.get()).queued).toBeNull();
  await world.undo();
  exitSteam();
  await world.api.config.queue.write();
  expect(snapshot(world.steam.configDir)).toEqual(before);
  expect((await world.api.history.list({})).map(({ state }) => state)).toEqual(['done', 'undone']);
});

test('C5: with no server running, the change is still written when Steam exits', async () => {
  const world = configWorld();
  const exitSteam = world.launch('steam');
  const { stdout, code } = await world.cli(
    'config',
    'launch-options',
    'set',
    world.game,
    '-windowed',
  );
  expect([code, stdout]).toEqual([0, expect.stringContaining('Queued, not written yet')]);

  exitSteam();
  await expect.poll(() => read(world.file), { timeout: 30_000 }).toContain('-windowed');
  await expect
    .poll(() => world.app.host.locks.attempt(['queue-waiter']), { timeout: 30_000 })
    .not.toBeNull();
});

test('C6: a missing key is created under apps only, though the id occurs elsewhere', async () => {
  const decoys = { apps: { 42: { LaunchOptions: 'decoy' } }, 42: 'value' };
  const world = configWorld(settings({ 7: {} }, decoys));
  chmodSync(world.file, 0o600);

  expect((await world.get()).launchOptions).toBe('');
  await world.set('-x');
  expect(read(world.file).replace(/\s/g, '')).toBe(
    settings({ 7: {}, 42: { LaunchOptions: '-x' } }, decoys).replace(/\s/g, ''),
  );
  expect(statSync(world.file).mode & 0o777).toBe(0o600);
});

test('an account with no settings file yet gets one, which Undo takes away', async () => {
  const world = configWorld();
  rmSync(world.file);
  expect((await world.set('-x')).launchOptions).toBe('-x');
  await world.undo();
  expect(existsSync(world.file)).toBe(false);
});

test('undo takes back only the launch options when Steam has rewritten the file since', async () => {
  const world = configWorld(settings({ 42: { LaunchOptions: '-old', Playtime: 1 } }));
  await world.set('-new');
  writeFileSync(world.file, settings({ 42: { LaunchOptions: '-new', Playtime: 500 } }));
  await world.undo();
  expect(read(world.file)).toBe(settings({ 42: { LaunchOptions: '-old', Playtime: 500 } }));
});

test('undo says so when it replaces options that were typed in Steam', async () => {
  const world = configWorld();
  await world.set('-ours');
  writeFileSync(world.file, settings({ 42: { LaunchOptions: '-typed' } }));
  expect((await world.undo()).preview.notices).toMatchObject([
    { level: 'warning', message: expect.stringContaining('-typed') },
  ]);
});

test('a plain undo drops a change that still waits, and leaves the one before', async () => {
  const world = configWorld();
  await world.set('-one');
  world.launch('steam');
  await world.set('-two');
  await world.undo();
  expect(await world.get()).toMatchObject({ launchOptions: '-one', queued: null });
});
