import { createReadStream, statSync } from 'node:fs';
import { Parser, type ReadEntry } from 'tar';
import { Links } from './links.ts';
import {
  damagedArchive,
  limitGuard,
  memberPath,
  tooLarge,
  unsafeMember,
  type Sink,
} from './member.ts';
import { sevenZipOutput } from './seven-zip.ts';

/** A stream does not say how large it is, so one that expands like no real mod is stopped. */
const EXPANSION = { ratio: 500, after: 4e9 };

const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile'];

/** Reads a tar as a stream. `compression` is 7-Zip's name for its outer format. */
export async function readTar(file: string, compression: string | null, sink: Sink) {
  const guard = limitGuard(file);
  const state: { failure?: Error; complete: boolean } = { complete: false };

  const packedSize = statSync(file).size;
  const links = new Links(file);
  const paths = new Set<string>();
  let streamed = 0;

  function requirePlausible(unpacked: number): void {
    if (compression && unpacked > Math.max(EXPANSION.after, packedSize * EXPANSION.ratio)) {
      throw tooLarge(file, `it unpacks to over ${EXPANSION.ratio} times its own size`);
    }
  }

  // The parser calls back from inside `write`, where a throw would leave it in a broken state.
  const noting = (action: () => void) => {
    try {
      if (!state.failure) action();
    } catch (error) {
      state.failure = error as Error;
    }
  };

  function receive(entry: ReadEntry): void {
    const path = memberPath(file, entry.path);
    guard(entry.size);
    requirePlausible(streamed + entry.size);
    if (entry.type === 'Directory') return;
    if (entry.type === 'Link' || entry.type === 'SymbolicLink') {
      return links.add(path, entry.linkpath ?? '', entry.type === 'Link' ? 'hard' : 'symbolic');
    }
    if (!FILE_TYPES.includes(entry.type) || path === '') {
      throw unsafeMember(file, entry.path, 'is a device or a pipe, not a file');
    }
    paths.add(path);

    const executable = ((entry.mode ?? 0) & 0o100) !== 0;
    const writer = sink.open({ path, size: entry.size, executable });
    entry.on('end', () => noting(() => writer.end()));
    entry.on('data', (bytes: Buffer) => noting(() => writer.write(bytes)));
  }

  const parser = new Parser({ strict: true });
  parser.on('entry', (entry: ReadEntry) => {
    noting(() => receive(entry));
    entry.resume();
  });
  parser.on('ignoredEntry', (entry: ReadEntry) => {
    state.failure ??= unsafeMember(file, entry.path, 'is of a kind that cannot be unpacked');
  });
  parser.on('eof', () => (state.complete = true));
  parser.on(
    'error',
    () => (state.failure ??= damagedArchive(file, 'it is not a whole tar archive')),
  );

  const chunks: AsyncIterable<Buffer> = compression
    ? sevenZipOutput({ file }, ['x', '-so', `-t${compression}`])
    : createReadStream(file, { highWaterMark: 1 << 20 });
  for await (const bytes of chunks) {
    streamed += bytes.length;
    requirePlausible(streamed);
    if (!state.complete) parser.write(bytes);
    if (state.failure) throw state.failure;
  }
  if (!state.complete) throw damagedArchive(file, 'the archive is cut short');
  links.finish(() => paths, sink);
}
