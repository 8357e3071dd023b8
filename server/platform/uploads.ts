import { randomUUID } from 'node:crypto';
import { createWriteStream, mkdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { namesIn, statOf } from './paths.ts';
import { Problem, toProblem } from './problem.ts';

const KEPT_MS = 86_400_000;

/** Files that a browser sends, kept until it has used them. */
export function createUploads(dataDir: string) {
  const root = join(dataDir, 'uploads');

  async function discard(id: string): Promise<void> {
    if (namesIn(root).includes(id)) await rm(join(root, id), { recursive: true, force: true });
  }

  return {
    discard,

    async receive(name: string, body: Readable): Promise<{ id: string; path: string }> {
      if (!/^(?!\.\.?$)[^/\p{Cc}]+$/u.test(name)) {
        throw new Problem('BAD_REQUEST', 'The upload has no usable file name.', 'Rename the file.');
      }
      for (const old of namesIn(root)) {
        if (Date.now() - (statOf(join(root, old))?.mtimeMs ?? 0) > KEPT_MS) await discard(old);
      }

      const id = randomUUID();
      const path = join(root, id, name);
      try {
        mkdirSync(join(root, id), { recursive: true });
        await pipeline(body, createWriteStream(path));
      } catch (error) {
        await discard(id);
        throw toProblem(error, path);
      }
      return { id, path };
    },
  };
}
