import { openSync } from 'node:fs';
import { join } from 'node:path';

const LONGEST_SOCKET_PATH = 107;

/** Where a running server listens for the command line. The data folder must exist. */
export function socketPath(dataDir: string): string {
  const path = join(dataDir, 'server.sock');
  if (Buffer.byteLength(path) <= LONGEST_SOCKET_PATH) return path;
  // A socket's address is short; an open folder gives a short name for any place.
  return `/proc/self/fd/${openSync(dataDir, 'r')}/server.sock`;
}
