import { lstatSync, readdirSync, statSync, type Dirent, type Stats } from 'node:fs';
import { join } from 'node:path';
import { readChunks } from '../file-content.ts';
import { below, isFile, realPath } from '../paths.ts';
import { limitGuard, memberPath, unsafeMember, type Member, type Sink } from './member.ts';

/**
 * Reads files and folders below `folder` as if they were an archive. A link counts only if it names
 * a file inside.
 */
export function readLoose(folder: string, names: string[], sink: Sink): void {
  const root = realPath(folder);
  const guard = limitGuard(folder);
  const members: (Member & { file: string })[] = [];

  function visit(name: string, entry: Dirent | Stats): void {
    const path = memberPath(folder, name);
    const file = join(root, name);
    if (entry.isDirectory()) {
      for (const child of readdirSync(file, { withFileTypes: true })) {
        if (child.name !== '.git') visit(join(name, child.name), child);
      }
    } else if (entry.isFile() || (below(root, realPath(file)) && isFile(file))) {
      const { size, mode } = statSync(file);
      guard(size);
      members.push({ path, size, executable: (mode & 0o100) !== 0, file });
    } else {
      throw unsafeMember(folder, name, 'is a link or a device, not a file');
    }
  }

  for (const name of names) visit(name, lstatSync(join(root, name)));
  if (!sink.index(members)) return;
  for (const { file, ...member } of members) {
    const writer = sink.open(member);
    readChunks(file, (bytes) => writer.write(bytes));
    writer.end();
  }
}
