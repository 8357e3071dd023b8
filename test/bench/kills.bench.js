import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeFiles } from '../../server/demo/fake-home.ts';
import { snapshot } from '../support/files.js';
import { finished, start } from '../support/program.js';
import { gameWorld } from '../support/world.js';
import { addMods, modFiles } from './fixtures.js';

const KILLS = Number(process.env.KILLS ?? 200);

test(`${KILLS} kills at random moments`, async () => {
  const world = gameWorld();
  const { api, game } = world;
  const state = () =>
    createHash('sha1')
      .update(JSON.stringify(snapshot(world.dir)))
      .digest('hex');
  const unfinished = async () => (await world.app.engine.journal.unfinished()).length > 0;

  // Enough files for the second thread to take part; some replace the game's own.
  writeFiles(world.dir, { ...modFiles(0, 40, 200), ...modFiles(9, 40, 200) });
  const names = await addMods(world, `${world.root}/mods`, { mods: 10, files: 450, bytes: 200 });
  await api.profiles.create({ game, name: 'Other', copyOf: 'Default' });
  await api.profiles.use({ game, name: 'Other' });
  await world.enable(false, ...names.slice(0, 6));

  /** Chooses the profile for a goal, and returns the command that takes the game there. */
  async function commandFor(goal) {
    if (goal !== 'clean') await api.profiles.use({ game, name: goal });
    return [goal === 'clean' ? 'unapply' : 'apply', game];
  }

  const states = { clean: state() };
  let longest = 0;
  for (const goal of ['Default', 'Other']) {
    const began = performance.now();
    await world.json(...(await commandFor(goal)));
    longest = Math.max(longest, performance.now() - began);
    states[goal] = state();
  }

  const tally = { 'before it began': 0, 'rolled back': 0, 'after it was done': 0 };
  const dice = fc.sample(fc.tuple(fc.nat(1), fc.noBias(fc.integer({ min: 200, max: 1100 }))), {
    seed: 1,
    numRuns: KILLS * 20,
  });
  let now = 'Other';
  for (let kills = 0; kills < KILLS;) {
    const [pick, moment] = dice.pop();
    const goal = Object.keys(states).filter((name) => name !== now)[pick];
    const child = start(world.variables, await commandFor(goal));
    const ending = finished(child);
    await Promise.race([ending, sleep((longest * moment) / 1000)]);
    child.kill('SIGKILL');
    const killed = (await ending).signal === 'SIGKILL';

    const interrupted = await unfinished();
    await world.json('history');
    const found = state();
    expect(await unfinished()).toBe(false);
    expect(found, `kill ${kills}, from ${now} to ${goal}`).toBeOneOf(
      killed ? [states[now], states[goal]] : [states[goal]],
    );

    if (found === states[goal]) now = goal;
    if (killed)
      tally[interrupted ? 'rolled back' : now === goal ? 'after it was done' : 'before it began'] +=
        1;
    kills += Number(killed);
  }

  await world.json('unapply', game);
  process.stdout.write(`\nKilled: ${JSON.stringify(tally)}\n`);
  expect([state(), (await api.store.check()).lost]).toEqual([states.clean, []]);
});
