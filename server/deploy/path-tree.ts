export interface Folder {
  path: string;
  name: string;
  folders: Map<string, Folder>;
  files: string[];
}

export function treeOf(paths: readonly string[]): Folder {
  const top: Folder = { path: '', name: '', folders: new Map(), files: [] };
  for (const path of paths) {
    const names = path.split('/');
    const file = names.pop() ?? '';
    let folder = top;
    for (const name of names) {
      let child = folder.folders.get(name);
      if (!child) {
        child = {
          path: folder === top ? name : `${folder.path}/${name}`,
          name,
          folders: new Map(),
          files: [],
        };
        folder.folders.set(name, child);
      }
      folder = child;
    }
    folder.files.push(file);
  }
  return top;
}

/** Every file below a folder, relative to it. */
export function filesBelow(folder: Folder): string[] {
  const nested = [...folder.folders.values()].flatMap((child) =>
    filesBelow(child).map((path) => `${child.name}/${path}`),
  );
  return [...folder.files, ...nested];
}
