import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';

function walk(root, describe, folder = '') {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder)).flatMap((name) => {
    const path = join(folder, name);
    const stats = lstatSync(join(root, path));
    const described = describe(join(root, path), stats);
    return [
      ...(described === undefined ? [] : [[path, described]]),
      ...(stats.isDirectory() ? walk(root, describe, path) : []),
    ];
  });
}

/** The text of every file below a folder, by path. */
export function filesIn(root) {
  return Object.fromEntries(
    walk(root, (file, stats) => (stats.isFile() ? readFileSync(file, 'utf8') : undefined)),
  );
}

/** Everything that must come back exactly: folders, links, bytes, modes and times. */
export function snapshot(root) {
  return Object.fromEntries(
    walk(root, (file, stats) => {
      if (stats.isSymbolicLink()) return `link to ${readlinkSync(file)}`;
      const mode = (stats.mode & 0o777).toString(8);
      return stats.isDirectory()
        ? `folder ${mode}`
        : `${mode} ${Math.floor(stats.mtimeMs)} ${readFileSync(file, 'latin1')}`;
    }),
  );
}

export const read = (...parts) => readFileSync(join(...parts), 'utf8');
