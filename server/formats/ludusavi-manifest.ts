import { fieldsOf, isFields, listOf, parseYaml, textOf, type Fields } from './documents.ts';
import { FormatError } from './format-error.ts';

export interface ManifestGame {
  title: string;
  /** The title whose entry holds this game's data. */
  alias?: string;
  files: { path: string; tags: string[] }[];
  registry: string[];
  installDirs: string[];
  /** The main id first. */
  steamIds: string[];
  gogIds: string[];
  lutrisSlug?: string;
  flatpakId?: string;
}

const KNOWN_FIELDS = [
  ...['files', 'installDir', 'registry', 'launch', 'steam'],
  ...['gog', 'id', 'alias', 'cloud', 'notes'],
];

/** Reads a Ludusavi manifest. A malformed entry is counted, and does not hide the others. */
export function parseManifest(bytes: Buffer): { games: ManifestGame[]; skipped: number } {
  const entries = Object.entries(fieldsOf(parseYaml(bytes)));
  const describesGame = (entry: unknown) =>
    isFields(entry) && KNOWN_FIELDS.some((field) => field in entry);
  if (!entries.some(([, entry]) => describesGame(entry))) {
    throw new FormatError('it lists no games');
  }

  const games = entries
    .filter(([, entry]) => isWellFormed(entry ?? {}))
    .map(([title, entry]) => toGame(title, fieldsOf(entry)));
  if (games.length === 0) throw new FormatError('none of its games can be read');
  return { games, skipped: entries.length - games.length };
}

function isWellFormed(entry: unknown): boolean {
  return isFields(entry) && isFields(entry.files ?? {});
}

function toGame(title: string, entry: Fields): ManifestGame {
  const ids = fieldsOf(entry.id);
  const texts = (values: unknown[]) => values.flatMap((value) => textOf(value) ?? []);

  return {
    title,
    alias: textOf(entry.alias),
    files: Object.entries(fieldsOf(entry.files)).map(([path, rule]) => ({
      path,
      tags: texts(listOf(fieldsOf(rule).tags)),
    })),
    registry: Object.keys(fieldsOf(entry.registry)),
    installDirs: Object.keys(fieldsOf(entry.installDir)),
    steamIds: texts([fieldsOf(entry.steam).id, ...listOf(ids.steamExtra)]),
    gogIds: texts([fieldsOf(entry.gog).id, ...listOf(ids.gogExtra)]),
    lutrisSlug: textOf(ids.lutris),
    flatpakId: textOf(ids.flatpak),
  };
}
