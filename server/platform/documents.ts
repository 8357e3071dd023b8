import { isAscii } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeDurable } from './durability.ts';
import { namesIn } from './paths.ts';
import { damagedFile } from './problem.ts';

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
    write(value: unknown): string {
      const name = `${randomUUID()}.json`;
      mkdirSync(folder, { recursive: true });
      try {
        writeFileSync(join(folder, name), Buffer.from(JSON.stringify(value)));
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
