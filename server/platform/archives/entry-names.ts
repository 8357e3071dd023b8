import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** Code pages that use two bytes a character, each with the script that its text must be in. */
const WIDE_PAGES: [page: string, script: RegExp][] = [
  ['shift_jis', /^(?=.*[\u3041-\u30ff])[\x20-\x7e\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]*$/],
  ['gbk', /^[\x20-\x7e\u00b7\u2010-\u203b\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]*$/],
];

/**
 * Decodes entry names, given one character per byte. Old zip files do not say which code page
 * they use, so one is chosen for the whole archive; CP437, the format's default, reads any byte.
 */
export function decodeNames(rawNames: readonly string[]): string[] {
  const bytesOf = (raw: string) => Buffer.from(raw, 'latin1');
  const isAscii = (raw: string) => !/[\x80-\xff]/.test(raw);
  const legacy = rawNames.filter((raw) => !isAscii(raw) && !isUtf8(bytesOf(raw)));
  const wide = legacy.filter(hasWideCharacters);
  const page = WIDE_PAGES.find(([name, script]) =>
    wide.every((raw) => script.test(iconv.decode(bytesOf(raw), name))),
  )?.[0];

  return rawNames.map((raw) => {
    if (isAscii(raw)) return raw;
    if (isUtf8(bytesOf(raw))) return bytesOf(raw).toString();
    return iconv.decode(bytesOf(raw), page && hasWideCharacters(raw) ? page : 'cp437');
  });
}

/** Western names have a few high bytes among letters; “größe” has two in a row, as has one 汉字. */
function hasWideCharacters(raw: string): boolean {
  return /(?:[\x81-\xfe][\x40-\xfe]){2}/.test(raw)
    ? /[\x80-\xff]{2}|(?:\x83[\x40-\x7e]){2}/.test(raw) && !/[a-z][\x80-\xa0\xe1]{2}[a-z]/.test(raw)
    : /[\xb0-\xf7][\xa1-\xfe]/.test(raw);
}
