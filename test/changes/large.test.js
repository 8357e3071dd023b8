import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, snapshot } from '../support/files.js';
import { gameWorld } from '../support/world.js';

test('a change that is large enough for the second thread keeps every guarantee', async () => {
  const world = gameWorld();
  const before = snapshot(world.dir);
  const files = Object.fromEntries(
    Array.from({ length: 6000 }, (_, n) => [
      `Data/${String(n).padStart(4, '0').replace(/../, '$&/')}.dds`,
      `file ${n}`,
    ]),
  );
  await world.add('Large', files);
  await world.apply();
  expect(filesIn(world.dir)).toMatchObject(files);

  // That thread works from the end of the list.
  appendFileSync(join(world.dir, 'Data/59/99.dds'), ' edited');
  rmSync(join(world.dir, 'Data/59/98.dds'));
  const drifted = snapshot(world.dir);
  expect(await world.status()).toMatchObject({
    pending: 1,
    drifted: ['Data/59/98.dds', 'Data/59/99.dds'],
  });

  await world.unapply();
  expect(snapshot(world.dir)).toEqual(before);
  await world.undo();
  expect(snapshot(world.dir)).toEqual(drifted);
});
