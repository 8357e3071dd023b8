import { isAscii } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { makeDurable } from './durability.ts';
import { writeAll } from './file-content.ts';
import { namesIn } from './paths.ts';
import { damagedFile } from './problem.ts';

const ITEMS_AT_ONCE = 500;

export type Documents = ReturnType<typeof createDocuments>;

/**
 * Large values that are only ever read whole, such as a list of 50,000 files. Each is written once
 * and then named in the database, which keeps the database small and its write lock short.
 */
export function createDocuments(dataDir: string) {
  const folder = join(dataDir, 'documents');

  function remove(name: string | null | undefined): void {
    try {
      if (name) rmSync(join(folder, name), { force: true });
    } catch {
      // Nothing names it any more, so clean-up will take it.
    }
  }

  return {
    remove,
    names: () => namesIn(folder),
    pathOf: (name: string) => join(folder, name),

    /** Durable when it returns. */
    write(value: object): string {
      const name = `${randomUUID()}.json`;
      mkdirSync(folder, { recursive: true });
      try {
        writeJson(join(folder, name), value);
        makeDurable([join(folder, name), folder]);
      } catch (error) {
        remove(name);
        throw error;
      }
      return name;
    },

    read(name: string): unknown {
      const file = join(folder, name);
      try {
        const bytes = readFileSync(file);
        // Node 20 decodes Latin-1 several times faster, and for ASCII the result is the same.
        return JSON.parse(bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8'));
      } catch {
        throw damagedFile(
          file,
          'this record of Deckhand’s is missing or damaged',
          'Put back a copy of it.',
        );
      }
    },
  };
}

function writeJson(file: string, value: object): void {
  const descriptor = openSync(file, 'wx');
  try {
    for (const text of jsonPieces(value)) writeAll(descriptor, Buffer.from(text));
  } finally {
    closeSync(descriptor);
  }
}

/** A long list, or one in a field, comes in pieces, so that its text is never in memory whole. */
function* jsonPieces(value: object): Generator<string> {
  const isLong = (list: unknown): list is unknown[] =>
    Array.isArray(list) && list.length > ITEMS_AT_ONCE;
  if (isLong(value)) {
    for (let at = 0; at < value.length; at += ITEMS_AT_ONCE) {
      yield (
        (at === 0 ? '[' : ',') + JSON.stringify(value.slice(at, at + ITEMS_AT_ONCE)).slice(1, -1)
      );
    }
    yield ']';
    return;
  }

  const [key, list] =
    Object.entries(value as Record<string, unknown>).find(([, field]) => isLong(field)) ?? [];
  if (key === undefined || Array.isArray(value)) {
    yield JSON.stringify(value);
    return;
  }
  const rest = JSON.stringify({ ...value, [key]: undefined }).slice(1, -1);
  yield `{${rest}${rest && ','}${JSON.stringify(key)}:`;
  yield* jsonPieces(list as unknown[]);
  yield '}';
}
