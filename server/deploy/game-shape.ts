import { basename, join } from 'node:path';
import { joinPath } from '@deckhand/contract/layout';
import { entriesOf } from '../platform/paths.ts';

const DEEPEST = 3;
const MOST_FOLDERS = 400;

/** The folders and files of the place that mods go into, for comparing an archive with. */
export class GameShape {
  readonly name: string;
  private readonly listings = new Map<string, Map<string, { name: string; isFolder: boolean }>>();

  constructor(
    private readonly root: string,
    readonly isGameFolder: boolean,
    /** Whether Deckhand put this there; such paths say nothing about the game. */
    private readonly isOurs: (path: string) => boolean,
  ) {
    this.name = basename(root);
  }

  /** The spelling of `name` in `folder`, if it is there. */
  find(folder: string, name: string, kind: 'folder' | 'file'): string | undefined {
    const entry = this.listing(folder).get(name.toLowerCase());
    return entry?.isFolder === (kind === 'folder') ? entry.name : undefined;
  }

  namesIn(folder: string): string[] {
    return [...this.listing(folder).keys()];
  }

  /** The game's own folders, a level at a time. */
  *levels(): Generator<string[]> {
    let level = [''];
    for (let depth = 0; depth < DEEPEST; depth += 1) {
      level = level
        .flatMap((folder) =>
          [...this.listing(folder).values()]
            .filter(({ isFolder }) => isFolder)
            .map(({ name }) => joinPath(folder, name)),
        )
        .filter((folder) => !this.isOurs(folder) && !/(^|\/)(mods|\.[^/]*)(\/|$)/i.test(folder))
        .slice(0, MOST_FOLDERS);
      yield level;
    }
  }

  hasOwn(folder: string, name: string, kind: 'folder' | 'file'): boolean {
    const spelled = this.find(folder, name, kind);
    return spelled !== undefined && !this.isOurs(joinPath(folder, spelled));
  }

  private listing(folder: string) {
    let listing = this.listings.get(folder);
    if (!listing) {
      const entries = entriesOf(join(this.root, folder));
      listing = new Map(
        entries.map((entry) => [
          entry.name.toLowerCase(),
          { name: entry.name, isFolder: !entry.isFile() },
        ]),
      );
      this.listings.set(folder, listing);
    }
    return listing;
  }
}
