import { randomBytes } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../server/demo/fake-home.ts';
import { sha256 } from '../../server/platform/file-content.ts';
import { openSqlite } from '../../server/platform/sqlite.ts';
import { tar } from '../support/archives.js';
import { filesIn, read, snapshot } from '../support/files.js';
import { mountSmallDrive } from '../support/small-drive.js';
import { gameWorld, makeWorld, noOtherDrive, otherDrive, refusal } from '../support/world.js';

const stored = (world) => Object.values(filesIn(join(world.dataDir, 'store')));
const blobOf = (world, text) => world.app.engine.stores.home.pathOf(sha256(text));

function gameIn(world, library) {
  world.steam.addLibrary(library);
  const { id, installDir } = world.steam.addGame({
    appId: 1,
    name: 'G',
    library,
    files: { 'Game.exe': 'MZ', 'Data/base.pak': 'original' },
  });
  return { game: id, dir: installDir };
}

test('clean-up frees only what no profile, original or kept history needs', async () => {
  const world = gameWorld();
  const { api, game } = world;
  await world.add('Kept', { 'Data/base.pak': 'kept mod' });
  await world.add('Off', { 'Data/off.pak': 'mod that is off' });
  await world.add('Gone', { 'Data/gone.pak': 'removed mod' });
  await world.enable(false, 'Off');
  await world.apply();
  await api.mods.remove({ game, mods: ['Gone'] });
  await world.apply();
  expect(await api.store.gc({})).toMatchObject({ changes: 0, mods: [] });
  expect(stored(world)).toContain('removed mod');

  await api.settings.update({ historyDays: 7 });
  world.daysLater = 8;
  const preview = await api.store.gc({ dryRun: true });
  expect(preview).toMatchObject({ changes: 3, mods: ['Gone'], keepDays: 7 });
  expect(stored(world)).toContain('removed mod');

  expect(await api.store.gc({})).toEqual(preview);
  expect(stored(world)).not.toContain('removed mod');
  expect(stored(world)).toEqual(
    expect.arrayContaining(['kept mod', 'mod that is off', 'original']),
  );
  await world.unapply();
  expect(read(world.dir, 'Data/base.pak')).toBe('original');
});

test('disk use is shown by game and mod', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/base.pak': 'x'.repeat(1000) });
  await world.apply();
  const size = 1000 + statSync(join(world.home, 'Downloads/Mod.zip')).size;
  expect(await world.api.store.usage()).toMatchObject({
    stores: [{ size: size + 8 }],
    games: [{ name: 'Emberfall', size: size + 8, originals: 8, mods: [{ name: 'Mod', size }] }],
  });
});

test('a check finds rot that kept its size and time, heals a folder’s mod, and names what is lost', async () => {
  const world = gameWorld();
  const longPath = `Data/${'long name '.repeat(15)}é.ini`;
  writeFiles(join(world.root, 'Mod'), { [longPath]: 'pristine', 'Data/base.pak': 'modded' });
  await world.api.mods.add({ game: world.game, source: join(world.root, 'Mod') });
  rmSync(join(world.root, 'Mod'), { recursive: true });
  await world.apply();

  const { mtime } = statSync(blobOf(world, 'pristine'));
  writeFileSync(blobOf(world, 'pristine'), 'prXstine');
  utimesSync(blobOf(world, 'pristine'), mtime, mtime);
  rmSync(blobOf(world, 'original'));

  expect(await world.api.store.check()).toMatchObject({
    healed: 1,
    lost: ['The kept Data/base.pak'],
  });
  expect(read(blobOf(world, 'pristine'))).toBe('pristine');
  expect((await refusal(world.unapply())).message).toContain('Data/base.pak is missing or damaged');
});

test.each([
  ['emptied', (file) => truncateSync(file, 0)],
  ['cut short', (file) => truncateSync(file, 9000)],
  ['overwritten', (file) => writeFileSync(file, 'x'.repeat(5000))],
])(
  'D5: a database that is %s is replaced by its last good copy, and kept',
  async (_how, damage) => {
    const world = gameWorld();
    const before = snapshot(world.dir);
    await world.add('Mod', { 'Data/base.pak': 'modded' });
    await world.apply();
    world.stop();
    damage(join(world.dataDir, 'deckhand.db'));

    const { stdout, stderr } = await world.cli('mods', 'list', world.game);
    expect([stdout, stderr]).toEqual([
      expect.stringContaining('Mod'),
      expect.stringContaining('last good copy'),
    ]);
    expect(readdirSync(world.dataDir).join()).toContain('deckhand.db.damaged-');
    await world.json('unapply', world.game);
    expect(snapshot(world.dir)).toEqual(before);
  },
);

test('D5: one mod’s damaged record is repaired or named, and costs no other mod', async () => {
  const world = gameWorld();
  for (const name of ['A', 'B', 'C']) await world.add(name, { [`Data/${name}.pak`]: name });
  const sqlite = openSqlite(join(world.dataDir, 'deckhand.db'));
  truncateSync(
    join(
      world.dataDir,
      'documents',
      sqlite.prepare('select files from mod_versions').pluck().get(),
    ),
    5,
  );
  sqlite.exec("update mod_versions set layout = '{' where id = 2");
  sqlite.close();

  expect(await world.api.mods.list({ game: world.game })).toHaveLength(3);
  expect((await refusal(world.apply())).message).toContain('files of B');
  await world.api.mods.setLayout({ game: world.game, mod: 'B', layout: null });
  await world.apply();
  expect(filesIn(world.dir)).toMatchObject({
    'Data/A.pak': 'A',
    'Data/B.pak': 'B',
    'Data/C.pak': 'C',
  });
});

test.skipIf(noOtherDrive)(
  'A11: a game on another drive has its store there, links from it, and takes it along',
  async () => {
    const world = makeWorld();
    const drive = otherDrive();
    const { game, dir } = gameIn(world, join(drive, 'a'));
    const before = snapshot(dir);
    await world.api.mods.add({
      game,
      source: world.zip('Mod', { 'Data/base.pak': 'modded', 'Data/new.pak': 'new' }),
    });
    await world.api.deployment.apply({ game });
    expect(statSync(join(dir, 'Data/new.pak')).nlink).toBe(2);
    expect(stored(world)).toEqual([]);

    renameSync(join(drive, 'a'), join(drive, 'b'));
    world.steam.addLibrary(join(drive, 'b'));
    await world.api.deployment.unapply({ game });
    expect(snapshot(dir.replace('/a/', '/b/'))).toEqual(before);
  },
);

test.skipIf(noOtherDrive)(
  'D11: a game that moves to another drive is deployed by copy from the old store',
  async () => {
    const world = makeWorld();
    const { game } = gameIn(world, join(world.root, 'internal'));
    await world.api.mods.add({ game, source: world.zip('Mod', { 'Data/new.pak': 'new' }) });
    rmSync(join(world.root, 'internal/steamapps/common'), { recursive: true });
    const { dir } = gameIn(world, otherDrive());

    await world.api.deployment.apply({ game });
    expect([read(dir, 'Data/new.pak'), statSync(join(dir, 'Data/new.pak')).nlink]).toEqual([
      'new',
      1,
    ]);
  },
);

test('A11: a mod that the drive cannot hold is refused with the sizes, and leaves nothing', async ({
  skip,
}) => {
  const world = makeWorld();
  const drive = mountSmallDrive(join(world.root, 'small'), 2, skip);
  const { game } = gameIn(world, drive);
  const files = Object.fromEntries(
    [1, 2, 3, 4].map((n) => [`Data/${n}.pak`, randomBytes(700_000)]),
  );

  for (const source of [world.zip('Big', files), world.download('Big.tar', tar(files))]) {
    expect(await refusal(world.api.mods.add({ game, source }))).toMatchObject({
      code: 'DISK_FULL',
      message: expect.stringMatching(/needs [\d.]+ MB, .* has [\d.]+ MB free/),
    });
    expect(Object.keys(filesIn(join(drive, '.deckhand-store')))).toEqual([]);
  }
});

test('a drive that fills up part-way through an apply is left as it was', async ({ skip }) => {
  const world = makeWorld();
  const drive = mountSmallDrive(join(world.root, 'small'), 5, skip);
  const { game, dir } = gameIn(world, drive);
  const files = Object.fromEntries(
    [1, 2, 3, 4].map((n) => [`Data/${n}.xml`, randomBytes(500_000)]),
  );
  await world.api.mods.add({
    game,
    source: world.zip('Big', { ...files, 'Data/base.pak': 'modded' }),
  });
  const before = snapshot(dir);

  expect(await refusal(world.api.deployment.apply({ game }))).toMatchObject({
    code: 'DISK_FULL',
    message: expect.stringContaining('Nothing was changed'),
  });
  expect(snapshot(dir)).toEqual(before);
  expect(await world.api.history.list({})).toEqual([]);
});

test('a large archive is kept whole, and heals a large file', async () => {
  const world = gameWorld();
  const content = randomBytes(17_000_123);
  await world.add('Big', { 'Data/big.pak': content });
  rmSync(blobOf(world, content));
  expect(await world.api.store.check()).toMatchObject({ healed: 1, lost: [] });
});

test('half-written content that a crash left in the store is replaced, never trusted', async () => {
  const world = gameWorld();
  writeFiles('/', { [blobOf(world, 'pristine')]: 'pris\0\0\0\0' });
  await world.add('Mod', { 'Data/a.pak': 'pristine' });
  expect(read(blobOf(world, 'pristine'))).toBe('pristine');
});

test('what a killed process left in the store is swept by the next', async () => {
  const world = gameWorld();
  const leftover = join(world.dataDir, 'store/.work-4194305-abc');
  mkdirSync(leftover, { recursive: true });
  await world.add('Mod', { 'Data/a.pak': 'a' });
  expect(existsSync(leftover)).toBe(false);
});
