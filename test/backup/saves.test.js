import { createHash } from 'node:crypto';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { writeFiles } from '../../server/demo/fake-home.ts';
import { atOperation, intercepting, systemError } from '../support/faults.js';
import { filesIn, read, snapshot } from '../support/files.js';
import { gameWorld, makeWorld, refusal } from '../support/world.js';

async function savedWorld(rules) {
  const world = gameWorld();
  const { api, game } = world;
  const manifest =
    rules &&
    world.download(
      'm.yaml',
      `Emberfall:\n  files:\n${rules.map((rule) => `    "${rule}": {}\n`).join('')}`,
    );
  await api.saves.manifest.import({ file: manifest ?? world.manifest });
  return Object.assign(world, {
    shelf: join(world.dataDir, 'backups/Emberfall'),
    backUp: async (options) => (await api.saves.backup({ game, ...options }))[0],
    restore: (options) => api.saves.restore({ game, confirmed: true, ...options }),
    found: async () =>
      (await api.saves.find({ game })).files.map(({ path }) => path.split('/').at(-1)).sort(),
  });
}

test('a backup is in Ludusavi’s format, and shares no inode with the save', async () => {
  const world = await savedWorld();
  const { id } = await world.backUp();
  const save = join(world.saveDir, 'slot1.sav');

  expect(id).toMatch(/^backup-\d{8}T\d{6}Z$/);
  expect(load(read(world.shelf, 'mapping.yaml'))).toEqual({
    name: 'Emberfall',
    drives: { 'drive-0': '' },
    backups: [
      {
        name: id,
        when: expect.stringMatching(/Z$/),
        os: 'linux',
        semantics: { directories: { [world.prefixDir]: { kind: 'wine' } } },
        files: {
          [save]: { hash: createHash('sha1').update('chapter one').digest('hex'), size: 11 },
        },
        registry: { hash: null },
        children: [],
      },
    ],
  });
  expect([read(world.shelf, id, 'drive-0', save), statSync(save).nlink]).toEqual([
    'chapter one',
    1,
  ]);
});

test('unchanged saves make no backup, and a preview makes none either', async () => {
  const world = await savedWorld();
  expect(await world.backUp({ dryRun: true })).toMatchObject({ status: 'previewed', files: 1 });
  expect(existsSync(world.shelf)).toBe(false);
  const { id } = await world.backUp();
  expect(await world.backUp()).toMatchObject({ status: 'unchanged', id });
});

test('S1: a newer live save needs a yes, is kept, and comes back with Undo', async () => {
  const world = await savedWorld();
  await world.backUp();
  writeFiles(world.saveDir, { 'slot1.sav': 'chapter two' });
  const live = snapshot(world.saveDir);

  expect(await refusal(world.restore({ confirmed: false }))).toMatchObject({
    code: 'CONFIRMATION_NEEDED',
    message: expect.stringContaining('newer'),
  });
  expect(snapshot(world.saveDir)).toEqual(live);
  await world.restore();
  expect(read(world.saveDir, 'slot1.sav')).toBe('chapter one');
  await world.undo();
  expect(snapshot(world.saveDir)).toEqual(live);
});

test('S2: a backup of an emptied save leaves the earlier one, listed after it', async () => {
  const world = await savedWorld();
  const good = await world.backUp();
  writeFiles(world.saveDir, { 'slot1.sav': '' });
  const bad = await world.backUp();

  expect((await world.api.saves.list({ game: world.game })).map(({ id }) => id)).toEqual([
    bad.id,
    good.id,
  ]);
  await world.restore({ backup: good.id });
  expect(read(world.saveDir, 'slot1.sav')).toBe('chapter one');
});

test('S3: the save folder matches the backup afterwards, and other places are left alone', async () => {
  const world = await savedWorld();
  await world.backUp();
  rmSync(join(world.saveDir, 'slot1.sav'));
  writeFiles(world.saveDir, { '02USER.DAT': 'later' });
  writeFiles(world.home, { 'elsewhere/x.sav': 'added since' });
  await world.api.saves.paths.add({ game: world.game, path: join(world.home, 'elsewhere') });

  await world.restore();
  expect([filesIn(world.saveDir), read(world.home, 'elsewhere/x.sav')]).toEqual([
    { 'slot1.sav': 'chapter one' },
    'added since',
  ]);
  await world.undo();
  expect(filesIn(world.saveDir)).toEqual({ '02USER.DAT': 'later' });
});

test('S4: an uninstalled game keeps its backups, and gets them back when it returns', async () => {
  const world = await savedWorld();
  await world.backUp();
  rmSync(world.card, { recursive: true });
  rmSync(join(world.prefixDir, '..'), { recursive: true });

  expect(await world.api.saves.backup({})).toEqual([]);
  expect(await world.api.saves.list({ game: 'Emberfall' })).toHaveLength(1);
  expect((await refusal(world.restore())).fix).toContain('start it once');
  world.steam.addGame({ appId: 42, name: 'Emberfall', prefix: true });
  await world.restore();
  expect(read(world.saveDir, 'slot1.sav')).toBe('chapter one');
});

test('S5: a save that cannot be read marks the backup incomplete, and is in the next', async () => {
  const world = await savedWorld();
  const locked = join(world.saveDir, 'slot2.sav');
  writeFileSync(locked, 'two');
  const deny = (name, [path]) => {
    if (name === 'openSync' && path === locked) throw systemError('EACCES', path);
  };

  const first = await intercepting(deny, world.backUp);
  expect(first).toMatchObject({ status: 'done', failures: [{ file: locked }] });
  await world.backUp();
  expect(await world.api.saves.list({ game: world.game })).toMatchObject([
    { files: 2, unread: [] },
    { files: 1, unread: [locked] },
  ]);
  await world.restore({ backup: first.id });
  expect(read(locked)).toBe('two');
});

test('S6: a restore warns that Steam Cloud may undo it', async () => {
  const world = await savedWorld();
  writeFiles(world.steam.root, { 'userdata/1001/42/remotecache.vdf': '' });
  await world.backUp();
  rmSync(world.saveDir, { recursive: true });
  expect((await world.restore()).preview.notices).toMatchObject([
    { message: expect.stringContaining('Steam Cloud') },
  ]);
});

test('S8: a backup from another home goes to where the game lives here', async () => {
  const [there, here] = [await savedWorld(), await savedWorld()];
  const path = join(here.root, 'shared folder');
  writeFiles(there.saveDir, { 'slot1.sav': 'from there' });
  await there.backUp({ path });
  rmSync(there.saveDir, { recursive: true });

  await here.restore({ path, confirmed: false });
  expect([read(here.saveDir, 'slot1.sav'), existsSync(there.saveDir)]).toEqual([
    'from there',
    false,
  ]);
});

test('S10: saves are found under older folder names and other letter case', async () => {
  const world = await savedWorld(['<winDocuments>/My Games/Foo', '<winLocalAppData>/Foo/*.SAV']);
  writeFiles(world.userDir, {
    'My Documents/my games/foo/a.sav': 'a',
    'Local Settings/Application Data/FOO/b.sav': 'b',
    'Local Settings/Application Data/FOO/b.log': '',
  });
  expect(await world.found()).toEqual(['a.sav', 'b.sav']);
});

test('S11 and S12: modes, times and odd names of a native game come back as they were', async () => {
  const world = await savedWorld(['<xdgData>/Odd (1) [[]x]']);
  const folder = join(world.home, '.local/share/Odd (1) [x]');
  writeFiles(
    folder,
    { 'auto 12:30.sav': 'a', 'slot\\1.sav': 'b' },
    new Date('2025-01-02T03:04:05.678Z'),
  );
  chmodSync(join(folder, 'auto 12:30.sav'), 0o444);
  const before = snapshot(folder);

  await world.backUp();
  expect((await world.restore()).status).toBe('unchanged');
  rmSync(folder, { recursive: true });
  await world.restore();
  expect(snapshot(folder)).toEqual(before);
});

test('placeholders find saves in the game’s folder, by account, and in Steam Cloud’s files', async () => {
  const world = await savedWorld([
    '<base>/<storeUserId>',
    '<home>/Saved Games/<game>/**/*.sav',
    '<winDocuments>',
    '<unknown>/x',
  ]);
  writeFiles(world.dir, { '76561197960266729/base.sav': '' });
  writeFiles(world.userDir, { 'Saved Games/Emberfall/a/b/deep.sav': '' });
  writeFiles(world.steam.root, { 'userdata/1001/42/remote/cloud.sav': '' });
  expect(await world.found()).toEqual(['base.sav', 'cloud.sav', 'deep.sav']);
  expect((await world.api.saves.find({ game: world.game })).warnings).toMatchObject([
    { message: expect.stringContaining('all of <winDocuments>') },
  ]);
});

test('a save folder that is a link to another place is restored there, and stays a link', async () => {
  const world = await savedWorld();
  const real = join(world.root, 'synced');
  cpSync(world.saveDir, real, { recursive: true });
  rmSync(world.saveDir, { recursive: true });
  symlinkSync(real, world.saveDir);
  symlinkSync(real, join(real, 'loop'));

  await world.backUp();
  writeFileSync(join(real, 'slot1.sav'), 'damaged');
  await world.restore();
  expect(read(real, 'slot1.sav')).toBe('chapter one');
});

test('a backup that points outside the game’s save places needs a yes, and .. is never followed', async () => {
  const world = await savedWorld();
  const { id } = await world.backUp();
  const mapping = read(world.shelf, 'mapping.yaml');
  const pointAt = (path) =>
    writeFileSync(
      join(world.shelf, 'mapping.yaml'),
      mapping.replace(join(world.saveDir, 'slot1.sav'), path),
    );
  writeFiles(join(world.shelf, id, 'drive-0', world.home), { '.bashrc': 'chapter one' });

  pointAt(join(world.home, '.bashrc'));
  expect((await refusal(world.restore({ confirmed: false }))).message).toContain(
    'outside the known save places',
  );
  pointAt(`${world.saveDir}/../../x`);
  expect(await refusal(world.restore())).toMatchObject({ code: 'UNSAFE_PATH' });
  expect(existsSync(join(world.home, '.bashrc'))).toBe(false);
});

test('a damaged backup is refused by name, and the next backup does not count on it', async () => {
  const world = await savedWorld();
  const { id } = await world.backUp();
  const copy = join(world.shelf, id, 'drive-0', world.saveDir, 'slot1.sav');
  writeFileSync(copy, 'chapter 0ne');

  expect(await refusal(world.restore())).toMatchObject({ code: 'DAMAGED_FILE', file: copy });
  expect((await world.backUp()).status).toBe('done');
});

test('a damaged mapping is never written over, and the other games are still backed up', async () => {
  const world = await savedWorld();
  world.steam.addGame({ appId: 7, name: 'Other' });
  writeFiles(world.steam.root, { 'userdata/1001/7/remote/a.sav': 'a' });
  writeFiles(world.shelf, { 'mapping.yaml': 'name: [' });

  expect(
    (await world.api.saves.backup({})).map(({ name, status }) => `${name} ${status}`).sort(),
  ).toEqual(['Emberfall failed', 'Other done']);
  expect(read(world.shelf, 'mapping.yaml')).toBe('name: [');
});

test('a backup that fails at any file operation leaves the earlier one whole', async () => {
  const world = await savedWorld();
  const first = await world.backUp();
  let failures = 0;
  for (let failed = true; failed; failures += 1) {
    writeFiles(world.saveDir, { 'slot1.sav': `attempt ${failures}` });
    failed = false;
    const fail = atOperation(failures + 1, () => {
      failed = true;
      throw systemError('ENOSPC');
    });
    await intercepting(fail, () =>
      world.backUp().catch((error) => expect(error.code).toBe('DISK_FULL')),
    );
    for (const { id } of await world.api.saves.list({ game: world.game }))
      await world.restore({ backup: id, dryRun: true });
  }
  await world.restore({ backup: first.id });
  expect([read(world.saveDir, 'slot1.sav'), failures > 10]).toEqual(['chapter one', true]);
});

test('Ludusavi’s folder is reused under any name, and its own fields survive our backup', async () => {
  const world = await savedWorld();
  const path = join(world.root, 'ludusavi');
  const theirs = {
    name: '.',
    when: '2020-01-01T00:00:00Z',
    comment: 'theirs',
    locked: true,
    files: {},
    future: 1,
  };
  writeFiles(path, {
    'renamed/mapping.yaml': `name: Emberfall\nbackups: ${JSON.stringify([theirs])}\n`,
  });

  await world.backUp({ path });
  expect(readdirSync(path)).toEqual(['renamed']);
  expect(load(read(path, 'renamed/mapping.yaml')).backups).toMatchObject([theirs, { os: 'linux' }]);
});

test('a game that the manifest lacks is backed up from a path added by hand', async () => {
  const world = makeWorld({ steam: false });
  const { api } = world;
  mkdirSync(join(world.home, 'g'));
  writeFiles(world.home, { 'saves/1.sav': 'a' });
  const { id: game } = await api.games.add({ name: 'Mine', dir: join(world.home, 'g') });

  expect(await api.saves.backup({ game })).toMatchObject([
    {
      status: 'no-saves',
      failures: [{ message: expect.stringContaining('no list of save locations') }],
    },
  ]);
  expect(await refusal(api.saves.paths.add({ game, path: world.home }))).toMatchObject({
    code: 'UNSAFE_PATH',
  });
  await api.saves.paths.add({ game, path: join(world.home, 'saves') });
  expect(await api.saves.backup({ game })).toMatchObject([{ status: 'done', files: 1 }]);
});
