import { join } from 'node:path';
import type { Backup } from '@deckhand/contract';
import { fieldsOf, listOf, parseJson, parseYaml, textOf } from '../formats/documents.ts';
import {
  gameFolderName,
  parseMapping,
  type MappedBackup,
  type Mapping,
} from '../formats/ludusavi-mapping.ts';
import { readHead } from '../platform/file-content.ts';
import type { Host } from '../platform/host.ts';
import { isFile, namesIn } from '../platform/paths.ts';
import { readParsed } from '../platform/read-file.ts';
import { setting } from '../platform/settings.ts';
import type { Anchors } from './anchors.ts';

export const MAPPING_FILE = 'mapping.yaml';

/** Our own additions lie inside each backup's folder, where Ludusavi leaves them alone. */
export const NOTES_FILE = 'deckhand.json';

export interface BackupNotes {
  anchors?: Anchors;
  unread: string[];
}

export interface GameFolder {
  path: string;
  mapping: Mapping;
}

export interface ShelvedBackup extends MappedBackup {
  folder: GameFolder;
}

export function backupDirSetting({ db, env }: Host) {
  return setting(db, 'backupDir', join(env.dataDir, 'backups'));
}

/** A backup folder in Ludusavi's layout, for one call. */
export class Shelf {
  private byName: Map<string, string> | undefined;

  constructor(readonly root: string) {}

  /** The folders of a game, under any of its names. The name in the mapping counts, not the folder's. */
  foldersOf(names: readonly (string | null)[]): GameFolder[] {
    return [...new Set(names)].flatMap((name) => {
      if (name === null) return [];
      const usual = this.read(join(this.root, gameFolderName(name)));
      const found = usual?.mapping.name === name ? usual : this.read(this.index().get(name));
      return found?.mapping.name === name ? [found] : [];
    });
  }

  /** A folder for a game that has none, which holds no other game's mapping. */
  newFolder(name: string): string {
    const usual = join(this.root, gameFolderName(name));
    let path = usual;
    for (let n = 2; isFile(join(path, MAPPING_FILE)); n += 1) path = `${usual}-${n}`;
    return path;
  }

  private read(path: string | undefined): GameFolder | undefined {
    if (!path || !isFile(join(path, MAPPING_FILE))) return undefined;
    const fix =
      'Put back a copy of it, or rename its folder to start a new history. The saves beside it are plain files.';
    return { path, mapping: readParsed(join(path, MAPPING_FILE), parseMapping, fix) };
  }

  private index(): Map<string, string> {
    this.byName ??= new Map(
      namesIn(this.root)
        .map((folder) => join(this.root, folder))
        .map((path) => [nameIn(path), path]),
    );
    return this.byName;
  }
}

/** The name comes first in a mapping, so there is no need to parse thousands of paths for it. */
function nameIn(folder: string): string {
  try {
    const line = /^\uFEFF?name:.*$/m.exec(
      readHead(join(folder, MAPPING_FILE), 2048).toString(),
    )?.[0];
    return textOf(fieldsOf(parseYaml(Buffer.from(line ?? ''))).name) ?? '';
  } catch {
    return '';
  }
}

/** Newest first. */
export function backupsIn(folders: readonly GameFolder[]): ShelvedBackup[] {
  return folders
    .flatMap((folder) => folder.mapping.backups.map((backup) => ({ ...backup, folder })))
    .reverse()
    .sort((a, b) => b.when.localeCompare(a.when));
}

/** A backup without notes, or with damaged ones, is still whole. */
export function notesOf({ folder, name }: ShelvedBackup): BackupNotes {
  try {
    const notes = fieldsOf(readParsed(join(folder.path, name, NOTES_FILE), parseJson, ''));
    return {
      anchors: notes.anchors as Anchors | undefined,
      unread: listOf(notes.unread).map(String),
    };
  } catch {
    return { unread: [] };
  }
}

export function toBackup(backup: ShelvedBackup): Backup {
  const { name: id, when, comment, files } = backup;
  const size = [...files.values()].reduce((sum, file) => sum + file.size, 0);
  return { id, when, comment, files: files.size, size, unread: notesOf(backup).unread };
}
