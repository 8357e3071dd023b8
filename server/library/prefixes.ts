import { isAbsolute, join } from 'node:path';
import { expandHome, isFolder, realPath } from '../platform/paths.ts';

/** The folder that holds `drive_c`: Wine keeps it at the top, Proton under `pfx`. */
export function prefixIn(folder: string | undefined, home: string): string[] {
  const root = folder ? expandHome(folder, home) : '';
  if (!isAbsolute(root)) return [];
  const prefix = [join(root, 'pfx'), root].find((each) => isFolder(join(each, 'drive_c')));
  return prefix ? [realPath(prefix)] : [];
}
