import { compareNames } from '@deckhand/contract/arrange';
import { joinPath } from '@deckhand/contract/layout';

export interface TreeNode {
  name: string;
  path: string;
  size: number;
  files: number;
  /** Unset for a file. */
  children?: Map<string, TreeNode>;
}

export function buildTree(name: string, files: Iterable<{ path: string; size: number }>): TreeNode {
  const top: TreeNode = { name, path: '', size: 0, files: 0, children: new Map() };
  for (const { path, size } of files) {
    let node = top;
    for (const part of path.split('/')) {
      node.size += size;
      node.files += 1;
      const children = (node.children ??= new Map<string, TreeNode>());
      node = children.get(part) ?? {
        name: part,
        path: joinPath(node.path, part),
        size: 0,
        files: 0,
      };
      children.set(part, node);
    }
    Object.assign(node, { size, files: 1 });
  }
  return top;
}

/** Folders first. */
export function childrenOf({ children }: TreeNode): TreeNode[] {
  return [...(children?.values() ?? [])].sort(
    (a, b) => Number(!a.children) - Number(!b.children) || compareNames(a.name, b.name),
  );
}
