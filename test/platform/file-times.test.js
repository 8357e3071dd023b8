import { statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { setModified } from '../../server/platform/file-content.ts';
import { makeWorld } from '../support/world.js';

test('a restored time is in the same millisecond, within a microsecond, and stays so when restored again', () => {
  const file = makeWorld().download('file', '');
  const fraction = fc.oneof(
    fc.constantFrom(0, 0.0003, 0.9988, 0.999, 0.9995, 0.9997),
    fc.integer({ min: 0, max: 9990 }).map((n) => n / 10_000),
  );
  const restored = (time) => (setModified(file, time), statSync(file).mtimeMs);

  const property = fc.property(fc.integer({ min: 1e12, max: 2e12 }), fraction, (whole, part) => {
    const once = restored(whole + part);
    expect([Math.floor(once), Math.abs(once - whole - part) < 0.0012, restored(once)]).toEqual([
      whole,
      true,
      once,
    ]);
  });
  fc.assert(property, { seed: 6, numRuns: 2000 });
});
