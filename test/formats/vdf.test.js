import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { binaryVdf, vdf } from '../../server/demo/fake-home.ts';
import { parseBinaryVdf } from '../../server/formats/binary-vdf.ts';
import { FormatError } from '../../server/formats/format-error.ts';
import { parseShortcuts, setShortcutLaunchOptions } from '../../server/formats/shortcuts.ts';
import { quoteVdf, setVdfValue } from '../../server/formats/vdf-edit.ts';
import { parseVdf, vdfText } from '../../server/formats/vdf.ts';
import { noSamples, SAMPLES } from '../support/world.js';

const seeded = { seed: 7, numRuns: 300 };
const key = fc.stringMatching(/^[a-d]{1,2}$/);
const text = fc.string({ unit: fc.constantFrom(...'ab "\\{}/%\n\tné漢🎮') });
const { block } = fc.letrec((tie) => ({
  block: fc.dictionary(key, fc.oneof({ maxDepth: 3 }, text, tie('block')), { maxKeys: 4 }),
}));
const plain = ({ children }) =>
  Object.fromEntries(children.map((node) => [node.key, node.value ?? plain(node)]));

const ENCODINGS = {
  plain: (source) => Buffer.from(source),
  bom: (source) => Buffer.from(`\uFEFF${source}`),
  utf16le: (source) => Buffer.from(`\uFEFF${source}`, 'utf16le'),
  utf16be: (source) => Buffer.from(`\uFEFF${source}`, 'utf16le').swap16(),
  crlf: (source) => Buffer.from(source.replaceAll('\n', '\r\n')),
};
const encoding = fc.constantFrom(...Object.values(ENCODINGS));

test('any document reads the same in every encoding', () => {
  fc.assert(
    fc.property(
      block,
      encoding,
      (data, encode) => void expect(plain(parseVdf(encode(vdf(data))))).toEqual(data),
    ),
    seeded,
  );
});

test('setting a value and setting it back gives the very same bytes', () => {
  const property = fc.property(block, text, text, encoding, (data, old, value, encode) => {
    const bytes = encode(`// a comment\n${vdf({ ...data, Top: { ...data, Wanted: old } })}`);
    const edited = setVdfValue(bytes, ['top', 'WANTED'], value);
    expect(plain(parseVdf(edited))).toEqual({ ...data, Top: { ...data, Wanted: value } });
    expect(setVdfValue(edited, ['top', 'wanted'], old)).toEqual(bytes);
  });
  fc.assert(property, seeded);
});

test('a new value is one insertion, in the file’s own line endings', () => {
  const property = fc.property(block, text, encoding, (data, value, encode) => {
    const added = `\t"x"\n\t{\n\t\t"y"\t\t${quoteVdf(value)}\n\t}\n`;
    const source = vdf({ Top: data });
    expect(setVdfValue(encode(source), ['TOP', 'x', 'y'], value)).toEqual(
      encode(`${source.slice(0, -2)}${added}}\n`),
    );
  });
  fc.assert(property, seeded);
});

test('invalid UTF-8 elsewhere in the file survives an edit', () => {
  const around = (value) => Buffer.from(`"a"{"pad" "\xff\xfe\xc3" "k" "${value}"}`, 'latin1');
  expect(setVdfValue(around('1'), ['a', 'k'], '2')).toEqual(around('2'));
});

test('a compact file with a comment at its end takes a new block', () => {
  const edited = setVdfValue(Buffer.from('a{b c}//end'), ['d', 'e'], 'f');
  expect(plain(parseVdf(edited))).toEqual({ a: { b: 'c' }, d: { e: 'f' } });
});

test('a file that is cut short is refused with its line', () => {
  expect(() => parseVdf(Buffer.from('"a"\n{\n"b" "c'))).toThrow('a quote is never closed (line 3)');
  expect(() => parseVdf(Buffer.from('"a"\n{\n"b" "c"'))).toThrow('ends inside a block');
});

test('arbitrary bytes are read or refused, and never crash a reader', () => {
  const bytes = fc.uint8Array({ max: 130, maxLength: 60 }).map(Buffer.from);
  const property = fc.property(bytes, fc.constantFrom(parseVdf, parseBinaryVdf), (input, parse) => {
    try {
      expect(parse(input).children).toBeInstanceOf(Array);
    } catch (error) {
      expect(error).toBeInstanceOf(FormatError);
    }
  });
  fc.assert(property, { ...seeded, numRuns: 2000 });
});

test('editing one shortcut changes only its own field', () => {
  const property = fc.property(
    fc.array(fc.tuple(text, block), { minLength: 1, maxLength: 5 }),
    fc.nat(),
    text,
    (entries, pick, value) => {
      const at = pick % entries.length;
      const file = (options) =>
        binaryVdf({
          shortcuts: {
            ...entries.map(([old, extra], n) => ({
              appid: -5 - n,
              launchoptions: n === at ? options : old,
              ...extra,
            })),
          },
        });
      expect(setShortcutLaunchOptions(file('old'), String((-5 - at) >>> 0), value)).toEqual(
        file(value),
      );
    },
  );
  fc.assert(property, seeded);
});

test('a shortcut without a stored id gets the one that Steam computes', () => {
  const [shortcut] = parseShortcuts(
    binaryVdf({ shortcuts: { 0: { AppName: '6789', Exe: '12345' } } }),
  );
  expect(shortcut.appId).toBe(String(0xcbf43926));
});

test.skipIf(noSamples)('public VDF files are read, and keep their bytes around an edit', () => {
  for (const name of readdirSync(`${SAMPLES}/vdf`)) {
    const bytes = readFileSync(`${SAMPLES}/vdf/${name}`);
    const edited = setVdfValue(bytes, ['Added', 'Key'], 'a "b" \\c');
    expect(vdfText(parseVdf(edited), 'added', 'key'), name).toBe('a "b" \\c');
    expect(edited.subarray(0, bytes.length), name).toEqual(bytes);
  }
});

test.skipIf(noSamples)(
  'public shortcut files are read and edited, in any key case and order',
  () => {
    for (const name of readdirSync(`${SAMPLES}/steam`).filter((each) =>
      each.startsWith('shortcuts'),
    )) {
      const bytes = readFileSync(`${SAMPLES}/steam/${name}`);
      const [first, ...rest] = parseShortcuts(bytes);
      const edited = setShortcutLaunchOptions(bytes, first.appId, '-x');
      expect(first.name, name).not.toBe('');
      expect(parseShortcuts(edited), name).toEqual([{ ...first, launchOptions: '-x' }, ...rest]);
      expect(setShortcutLaunchOptions(edited, first.appId, first.launchOptions), name).toEqual(
        bytes,
      );
    }
  },
);
