import { FormatError } from './format-error.ts';
import { decodeBytes, decodeUtf16, detectEncoding, encodeUtf16, lineAt } from './text.ts';

/** A key with its value or block. Offsets point into the document's source, for edits in place. */
export interface VdfNode {
  key: string;
  /** The text of a value; undefined for a block. */
  value?: string;
  children: VdfNode[];
  start: number;
  valueStart: number;
  end: number;
}

export interface VdfDocument extends VdfNode {
  /** One character per byte (or UTF-16 unit), so that invalid UTF-8 survives an edit. */
  source: string;
  toSource(text: string): string;
  toBytes(source: string): Buffer;
}

const MAX_DEPTH = 200;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

/** Reads Valve's text KeyValues. */
export function parseVdf(bytes: Buffer): VdfDocument {
  const { encoding, markLength } = detectEncoding(bytes);
  const mark = bytes.subarray(0, markLength);
  const body = bytes.subarray(markLength);

  if (encoding === 'utf8') {
    const source = body.toString('latin1');
    const toText = (raw: string) =>
      /[\x80-\xff]/.test(raw) ? decodeBytes(Buffer.from(raw, 'latin1')) : raw;
    return {
      ...parseSource(source, toText),
      source,
      toSource: (text) => Buffer.from(text).toString('latin1'),
      toBytes: (edited) => Buffer.concat([mark, Buffer.from(edited, 'latin1')]),
    };
  }

  if (body.length % 2 !== 0) throw new FormatError('it ends in the middle of a character');
  const source = decodeUtf16(body, encoding);
  return {
    ...parseSource(source, (raw) => raw),
    source,
    toSource: (text) => text,
    toBytes: (edited) => Buffer.concat([mark, encodeUtf16(edited, encoding)]),
  };
}

function parseSource(source: string, toText: (raw: string) => string): VdfNode {
  // Blank space, comments, platform conditions such as [$WIN32], and a packed file's final NUL.
  const filler = /[ \t\r\n\0]+|\/\/[^\r\n]*|\[!?\$[^\]\r\n]*\]/y;
  const bareWord = /[^ \t\r\n\0"{}]+/y;
  let at = 0;

  function fail(cause: string, offset: number): never {
    throw new FormatError(`${cause} (line ${lineAt(source, offset)})`);
  }

  function skipFiller(): void {
    filler.lastIndex = at;
    while (filler.test(source)) at = filler.lastIndex;
  }

  function readWord(): string {
    const start = at;
    if (source[at] !== '"') {
      bareWord.lastIndex = at;
      if (!bareWord.test(source)) fail(`there is a stray “${source[at]}”`, at);
      at = bareWord.lastIndex;
      return toText(source.slice(start, at));
    }

    for (at += 1; source[at] !== '"'; at += source[at] === '\\' ? 2 : 1) {
      if (at >= source.length) fail('a quote is never closed', start);
    }
    at += 1;
    const raw = source.slice(start + 1, at - 1);
    return toText(raw.replace(/\\([nrt"\\])/g, (all, sign: string) => ESCAPES[sign] ?? all));
  }

  function readNode(depth: number): VdfNode {
    const start = at;
    const key = readWord();
    skipFiller();
    const valueStart = at;
    if (at >= source.length || source[at] === '}') fail('a key has no value', start);

    if (source[at] !== '{') {
      return { key, value: readWord(), children: [], start, valueStart, end: at };
    }
    if (depth >= MAX_DEPTH) fail('blocks are nested too deeply', start);
    at += 1;
    const children = readNodes(depth + 1);
    if (source[at] !== '}') fail('the file ends inside a block', start);
    at += 1;
    return { key, children, start, valueStart, end: at };
  }

  function readNodes(depth: number): VdfNode[] {
    const nodes: VdfNode[] = [];
    for (skipFiller(); at < source.length && source[at] !== '}'; skipFiller()) {
      nodes.push(readNode(depth));
    }
    return nodes;
  }

  const children = readNodes(0);
  if (at < source.length) fail('there is a stray “}”', at);
  return { key: '', children, start: 0, valueStart: 0, end: source.length };
}

/** Follows keys in any letter case, in a text or a binary document. */
export function vdfNode<Node extends { key: string; children: Node[] }>(
  from: { children: Node[] } | undefined,
  ...path: [string, ...string[]]
): Node | undefined {
  const [first, ...rest] = path;
  const wanted = first.toLowerCase();
  // A key can occur twice, so the first that leads all the way wins.
  for (const child of from?.children ?? []) {
    if (child.key.toLowerCase() !== wanted) continue;
    const found = rest.length === 0 ? child : vdfNode(child, ...(rest as [string]));
    if (found) return found;
  }
  return undefined;
}

export function vdfText(from: VdfNode | undefined, ...path: [string, ...string[]]) {
  return vdfNode(from, ...path)?.value;
}
