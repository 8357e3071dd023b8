import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  launchVariable,
  nativeDlls,
  withDllOverrides,
} from '../../server/formats/launch-options.ts';

test.each([
  ['', 'WINEDLLOVERRIDES="winhttp=n,b" %command%'],
  ['-windowed', 'WINEDLLOVERRIDES="winhttp=n,b" %command% -windowed'],
  ['gamemoderun %command%', 'WINEDLLOVERRIDES="winhttp=n,b" gamemoderun %command%'],
  ['WINEDLLOVERRIDES=dxgi=n %command%', 'WINEDLLOVERRIDES="dxgi=n;winhttp=n,b" %command%'],
  [
    'A="/my pfx" WINEDLLOVERRIDES="dinput8=n,b" %command% -skip',
    'A="/my pfx" WINEDLLOVERRIDES="dinput8=n,b;winhttp=n,b" %command% -skip',
  ],
])('an override is merged into “%s”', (before, after) => {
  expect(withDllOverrides(before, ['winhttp'])).toBe(after);
});

test('whatever the options were, the override is in force and the arguments stay', () => {
  const word = fc.constantFrom(
    'A=1',
    'B="x y"',
    "WINEDLLOVERRIDES='winhttp=b'",
    'WINEDLLOVERRIDES=a,b=n',
    'WINEDLLOVERRIDES=',
  );
  const property = fc.property(fc.array(word, { maxLength: 4 }), (words) => {
    const merged = withDllOverrides(`${words.join(' ')} %command% -x`, ['winhttp']);
    expect(nativeDlls(launchVariable(merged, 'WINEDLLOVERRIDES'))).toContain('winhttp');
    expect(merged.split('%command%')).toEqual([expect.any(String), ' -x']);
  });
  fc.assert(property, { seed: 3 });
});
