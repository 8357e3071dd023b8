import {
  existsSync,
  mkdirSync,
  renameSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gameLock } from '../../server/changes/engine.ts';
import { writeFiles } from '../../server/demo/fake-home.ts';
import { unwatched } from '../../server/platform/work.ts';
import { intercepting } from '../support/faults.js';
import { filesIn, read, snapshot } from '../support/files.js';
import { gameWorld, refusal } from '../support/world.js';

test('a preview changes nothing, and shows what the change then does', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/base.pak': 'modded', 'Data/new.pak': 'new' });
  const before = snapshot(world.dir);

  const { preview, status } = await world.apply({ dryRun: true });
  expect(status).toBe('previewed');
  expect(preview.steps).toMatchObject([
    { action: 'replace', path: 'Data/base.pak', source: 'Mod' },
    { action: 'add', path: 'Data/new.pak' },
  ]);
  expect(snapshot(world.dir)).toEqual(before);
  expect(await world.api.history.list({})).toEqual([]);
  expect((await world.apply({ fingerprint: preview.fingerprint })).preview).toEqual(preview);
});

test('a plan that differs from the one reviewed does not run', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/base.pak': 'modded' });
  const { fingerprint } = (await world.apply({ dryRun: true })).preview;
  writeFiles(world.dir, { 'Data/base.pak': 'updated' });

  expect(await refusal(world.apply({ fingerprint }))).toMatchObject({ code: 'STALE_PLAN' });
  expect(read(world.dir, 'Data/base.pak')).toBe('updated');
});

test('a file that is rewritten while the change is being prepared is not overwritten', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/base.pak': 'modded' });
  const meddle = (name) =>
    name === 'copyFileSync' && writeFileSync(join(world.dir, 'Data/base.pak'), 'just written');

  expect(await refusal(intercepting(meddle, world.apply))).toMatchObject({ code: 'STALE_PLAN' });
  expect(filesIn(world.dir)['Data/base.pak']).toBe('just written');
});

test('the original is durable, and the intent journalled, before the game changes', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/base.pak': 'modded' });
  const order = [];
  const opened = [];
  await intercepting((name, [first, second]) => {
    const area = (path) =>
      path.includes('/store')
        ? 'store'
        : path.includes('/documents')
          ? 'journal'
          : path.startsWith(world.dir)
            ? 'game'
            : undefined;
    if (name === 'openSync') opened.push(first);
    if (name === 'fsyncSync') order.push(`sync ${area(opened.at(-1))}`);
    if (name === 'utimesSync' && area(first) === 'store') order.push('seal');
    if (name === 'renameSync') order.push(`rename in ${area(second)}`);
  }, world.apply);

  const distinct = order.filter(
    (step, at) => step !== order[at - 1] && !step.includes('undefined'),
  );
  expect(distinct).toEqual([
    'sync store',
    'seal',
    'sync journal',
    'sync game',
    'rename in game',
    'sync game',
    'sync journal',
  ]);
});

test('an undo can be undone, and one change cannot be undone twice', async () => {
  const world = gameWorld();
  const before = snapshot(world.dir);
  await world.add('Mod', { 'Data/base.pak': 'modded', 'Mods/new/a.dll': 'a' });
  const { changeId } = await world.apply();
  const after = snapshot(world.dir);

  await world.undo();
  expect(snapshot(world.dir)).toEqual(before);
  expect((await refusal(world.undo(changeId))).message).toContain('already been undone');
  await world.undo();
  expect(snapshot(world.dir)).toEqual(after);
  expect((await world.api.history.list({})).map(({ summary, state }) => [summary, state])).toEqual([
    ['Redo: Apply Mod', 'done'],
    ['Undo: Apply Mod', 'undone'],
    ['Apply Mod', 'done'],
  ]);
  await world.unapply();
  expect(snapshot(world.dir)).toEqual(before);
});

test('changes can be undone out of order', async () => {
  const world = gameWorld();
  const before = snapshot(world.dir);
  await world.add('A', { 'Mods/a.dll': 'a', 'Data/base.pak': 'from a' });
  const first = await world.apply();
  await world.add('B', { 'Mods/b.dll': 'b' });
  const second = await world.apply();

  await world.undo(first.changeId);
  expect(filesIn(world.dir)).toEqual({
    'Game.exe': 'MZ',
    'Data/base.pak': 'original',
    'Mods/b.dll': 'b',
  });
  await world.undo(second.changeId);
  expect(snapshot(world.dir)).toEqual(before);
});

test('undoing an apply keeps the newer file of a game update', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/base.pak': 'modded', 'Data/new.pak': 'new' });
  await world.apply();
  writeFiles(world.dir, { 'Data/base.pak': 'version two' });

  expect((await world.undo()).preview.notices[0].message).toContain(
    'that newer file stays: Data/base.pak',
  );
  expect(filesIn(world.dir)).toEqual({ 'Game.exe': 'MZ', 'Data/base.pak': 'version two' });
});

test('a link in the game that leads outside it is never written through', async () => {
  const world = gameWorld();
  const outside = join(world.root, 'outside');
  writeFiles(outside, { 'victim.dll': 'untouched' });
  symlinkSync(outside, join(world.dir, 'Mods'));
  symlinkSync(join(outside, 'victim.dll'), join(world.dir, 'top.dll'));
  const before = snapshot(world.dir);

  await world.add('Leaf', { 'top.dll': 'modded' });
  await world.apply();
  await world.add('Folder', { 'mods/victim.dll': 'modded' });
  expect(await refusal(world.apply())).toMatchObject({
    code: 'UNSAFE_PATH',
    file: join(world.dir, 'Mods'),
  });
  expect(filesIn(outside)).toEqual({ 'victim.dll': 'untouched' });
  await world.unapply();
  expect(snapshot(world.dir)).toEqual(before);
});

test('a link that stays inside the game is followed', async () => {
  const world = gameWorld();
  symlinkSync('Data', join(world.dir, 'Content'));
  await world.add('Mod', { 'Content/base.pak': 'modded' });
  await world.apply();
  expect(read(world.dir, 'Data/base.pak')).toBe('modded');
});

test('no planner can name a path outside its target', () => {
  const world = gameWorld();
  const view = world.app.engine.view(
    { id: 'game', label: '', root: world.dir, caseless: true },
    unwatched,
  );
  for (const path of ['../x', 'a/../../x', '/etc/x', 'a//b', '', 'a/.'])
    expect(() => view.resolve(path), path).toThrow('leads out');
});

test('a native game keeps names that differ only in case apart', async () => {
  const world = gameWorld();
  await world.api.games.update({ game: world.game, platformOverride: 'linux' });
  await world.add('Mod', { 'Data/BASE.pak': 'modded' });
  await world.apply();
  expect(filesIn(world.dir)).toMatchObject({
    'Data/base.pak': 'original',
    'Data/BASE.pak': 'modded',
  });
});

test('a running game is not changed unless the user forces it', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/base.pak': 'modded' });
  world.launch('/steam/ubuntu12_32/reaper', 'SteamLaunch', 'AppId=42', '--', 'proton');

  expect((await world.apply({ dryRun: true })).preview.notices[0].message).toBe(
    'Emberfall is running.',
  );
  expect(await refusal(world.apply())).toMatchObject({ code: 'GAME_RUNNING' });
  expect(read(world.dir, 'Data/base.pak')).toBe('original');
  await world.apply({ force: true });
  expect(await refusal(world.undo())).toMatchObject({ code: 'GAME_RUNNING' });
});

test('another process waits for the game’s lock', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/base.pak': 'modded' });
  const release = world.app.host.locks.attempt([gameLock(world.game)]);
  const waiting = world.cli('apply', world.game);

  await world.json('status', world.game);
  await world.json('history');
  expect(read(world.dir, 'Data/base.pak')).toBe('original');
  release();
  expect((await waiting).code).toBe(0);
  expect(read(world.dir, 'Data/base.pak')).toBe('modded');
});

test('commands that start at once take turns', async () => {
  const world = gameWorld();
  const before = snapshot(world.dir);
  await world.add('Mod', {
    'Data/base.pak': 'modded',
    ...Object.fromEntries(
      Array.from({ length: 300 }, (_, n) => [`Mods/${n % 9}/${n}`, `file ${n}`]),
    ),
  });

  const commands = [
    ['apply', world.game],
    ['unapply', world.game],
    ['gc'],
    ['apply', world.game],
    ['store', 'check'],
    ['apply', world.game],
  ];
  const results = await Promise.all(commands.map((args) => world.cli(...args)));
  expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(commands.map(() => [0, '']));
  await world.unapply();
  expect(snapshot(world.dir)).toEqual(before);
});

test('a file swapped for another of the same size and time is noticed by its inode', async () => {
  const world = gameWorld();
  await world.add('Mod', { 'Data/new.pak': 'aaaa' });
  await world.apply();
  const file = join(world.dir, 'Data/new.pak');
  const { mtime } = statSync(file);
  writeFileSync(`${file}.swap`, 'bbbb');
  utimesSync(`${file}.swap`, mtime, mtime);
  renameSync(`${file}.swap`, file);

  expect((await world.status()).drifted).toEqual(['Data/new.pak']);
});

test('a folder in a file’s way stops the change before it starts', async () => {
  const world = gameWorld();
  mkdirSync(join(world.dir, 'Data/new.pak'));
  await world.add('Mod', { 'Data/a.pak': 'a', 'Data/new.pak': 'new' });

  expect(await refusal(world.apply())).toMatchObject({
    code: 'IN_THE_WAY',
    file: join(world.dir, 'Data/new.pak'),
  });
  expect(existsSync(join(world.dir, 'Data/a.pak'))).toBe(false);
});
