import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeWorld } from '../support/world.js';

test('a document of any length comes back as it was written', () => {
  const { documents } = makeWorld().app.host;
  const list = fc
    .tuple(fc.constantFrom(0, 1, 500, 501, 1000, 1203), fc.string({ unit: 'grapheme' }))
    .map(([length, text]) => Array.from({ length }, (_, n) => [n, text]));
  const value = fc.oneof(
    list,
    fc.record({ list, other: list, text: fc.string() }, { requiredKeys: [] }),
  );
  fc.assert(
    fc.property(value, (data) => void expect(documents.read(documents.write(data))).toEqual(data)),
    { seed: 2, numRuns: 60 },
  );
});
