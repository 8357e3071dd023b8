import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const WRITING = [
  'writeSync',
  'writeFileSync',
  'copyFileSync',
  'linkSync',
  'symlinkSync',
  'renameSync',
  'unlinkSync',
  'rmdirSync',
  'mkdirSync',
  'mkdtempSync',
  'chmodSync',
  'utimesSync',
  'fsyncSync',
  'openSync',
];

export function systemError(code, path) {
  return Object.assign(new Error(`${code}: injected`), { code, path });
}

/** Calls `before(name, args)` ahead of every file operation. Returns what takes it out again. */
export function interceptFiles(before) {
  const originals = WRITING.map((name) => [name, fs[name]]);
  let inside = false;
  for (const [name, original] of originals) {
    fs[name] = (...args) => {
      if (inside) return original(...args);
      inside = true;
      try {
        before(name, args);
        return original(...args);
      } finally {
        inside = false;
      }
    };
  }
  syncBuiltinESMExports();

  return () => {
    Object.assign(fs, Object.fromEntries(originals));
    syncBuiltinESMExports();
  };
}

/** Does `fault` in place of the nth operation that writes. */
export function atOperation(nth, fault) {
  let count = 0;
  return (name, args) => {
    const reads = name === 'openSync' && !/w/.test(args[1]);
    const prints = name === 'writeSync' && args[0] <= 2;
    if (!reads && !prints && ++count === nth) fault(name, args);
  };
}

export async function intercepting(before, action) {
  const restore = interceptFiles(before);
  try {
    return await action();
  } finally {
    restore();
  }
}
