import {
  fieldsOf,
  isFields,
  listOf,
  parseYaml,
  textOf,
  writeYaml,
  type Fields,
} from './documents.ts';
import { FormatError } from './format-error.ts';

export interface StoredFile {
  /** SHA-1, as Ludusavi records it. */
  hash: string;
  size: number;
  /** The backup whose folder holds the bytes: a differential borrows from its full backup. */
  holder: string;
}

export interface MappedBackup {
  name: string;
  when: string;
  comment: string | null;
  /** By original path. */
  files: Map<string, StoredFile>;
}

/** A game's mapping.yaml. */
export interface Mapping {
  name: string;
  /** Full and differential backups, oldest first, each with its whole file list. */
  backups: MappedBackup[];
  /** The document as read, so that fields we do not know survive a rewrite. */
  document: Fields;
}

export function emptyMapping(name: string): Mapping {
  return { name, backups: [], document: { name, drives: {}, backups: [] } };
}

export function parseMapping(bytes: Buffer): Mapping {
  const document = fieldsOf(parseYaml(bytes));
  const name = textOf(document.name);
  if (!name) throw new FormatError('it names no game');
  if (!isFields(document.drives ?? {}) || !Array.isArray(document.backups ?? [])) {
    throw new FormatError('its drives or backups are not in Ludusavi’s form');
  }

  const backups = listOf(document.backups).flatMap((entry) => {
    const full = toBackup(fieldsOf(entry), new Map());
    const children = listOf(fieldsOf(entry).children);
    return [full, ...children.map((child) => toBackup(fieldsOf(child), full.files))];
  });
  return { name, backups, document };
}

function toBackup(entry: Fields, inherited: Map<string, StoredFile>): MappedBackup {
  const name = textOf(entry.name) ?? '.';
  if (name === '..' || name.includes('/')) {
    throw new FormatError(`the backup name “${name}” leads out of its folder`);
  }

  const files = new Map(inherited);
  for (const [path, file] of Object.entries(fieldsOf(entry.files))) {
    const { hash, size } = fieldsOf(file);
    if (file === null) files.delete(path);
    else files.set(path, { hash: textOf(hash) ?? '', size: Number(size) || 0, holder: name });
  }

  const when = new Date(Date.parse(textOf(entry.when) ?? '') || 0).toISOString();
  return { name, when, comment: textOf(entry.comment) ?? null, files };
}

/** The text of `mapping` with one more full backup of Linux paths. */
export function withFullBackup(mapping: Mapping, backup: MappedBackup, prefixes: string[]): string {
  const files = [...backup.files].map(([path, { hash, size }]) => [path, { hash, size }] as const);
  const directories = Object.fromEntries(prefixes.map((prefix) => [prefix, { kind: 'wine' }]));
  const entry = {
    name: backup.name,
    when: backup.when,
    os: 'linux',
    semantics: prefixes.length > 0 ? { directories } : undefined,
    files: Object.fromEntries(files),
    registry: { hash: null },
    children: [],
  };

  return writeYaml({
    ...mapping.document,
    drives: { ...fieldsOf(mapping.document.drives), [driveFolder(mapping, '')]: '' },
    backups: [...listOf(mapping.document.backups), entry],
  });
}

/** Where a file lies inside a backup's folder: `/a/b` in `drive-0/a/b`, `C:/a` in `drive-C/a`. */
export function storedPath(mapping: Mapping, originalPath: string): string {
  const drive = /^[A-Za-z]:/.exec(originalPath)?.[0] ?? '';
  return driveFolder(mapping, drive) + originalPath.slice(drive.length);
}

function driveFolder(mapping: Mapping, drive: string): string {
  const drives = Object.entries(fieldsOf(mapping.document.drives));
  const known = drives.find(([, value]) => value === drive)?.[0];
  return known ?? `drive-${drive.replace(':', '') || '0'}`;
}

export function gameFolderName(title: string): string {
  const escaped = title.replace(/^\.|\.$|[\\/:*?"<>|\0]/g, '_');
  if (/[^_]/.test(escaped)) return escaped;
  return `ludusavi-renamed-${Buffer.from(title).toString('base64').replaceAll('/', '_')}`;
}

export function backupName(when: Date): string {
  return `backup-${when.toISOString().replace(/[-:]|\.\d+/g, '')}`;
}
