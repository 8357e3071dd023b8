import { createHash } from 'node:crypto';
import { lstatSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ChangeOptions, Notice, Outcome } from '@deckhand/contract';
import { listed } from '@deckhand/contract/wording';
import type { Draft, Edit } from '../changes/draft.ts';
import type { Engine } from '../changes/engine.ts';
import { identityOf, type FileEntry, type Incoming, type Plan } from '../changes/plan.ts';
import type { Planner } from '../changes/planner.ts';
import { storedPath, type StoredFile } from '../formats/ludusavi-mapping.ts';
import type { LibraryGame } from '../library/game.ts';
import { readChunks } from '../platform/file-content.ts';
import { groupBy } from '../platform/group-by.ts';
import type { Host } from '../platform/host.ts';
import { below, isFile, namesIn, realPath } from '../platform/paths.ts';
import { damagedFile, Problem } from '../platform/problem.ts';
import { counter, type Work } from '../platform/work.ts';
import { anchorsOf, relocate } from './anchors.ts';
import { openShelf } from './back-up.ts';
import { presentPath, saveLocator } from './destinations.ts';
import { findSaves, type SaveFile, type Saves } from './find.ts';
import { coverage } from './glob.ts';
import { usingManifest } from './manifest.ts';
import { backupsIn, notesOf, type ShelvedBackup } from './shelf.ts';

type Input = ChangeOptions & { backup?: string; path?: string };

export function restore(
  host: Host,
  engine: Engine,
  game: LibraryGame,
  input: Input,
  work: Work,
): Promise<Outcome> {
  async function plan(planner: Planner): Promise<Plan> {
    const saves = await usingManifest(host, (manifest) => findSaves(host, game, manifest, work));
    const shelf = await openShelf(host, input.path);
    const backup = chooseBackup(
      backupsIn(shelf.foldersOf([saves.title, game.name])),
      game,
      input.backup,
    );
    return planRestore(planner, { host, game, saves, backup }, work);
  }
  return engine.perform({ game, options: input, plan }, work);
}

function chooseBackup(
  backups: ShelvedBackup[],
  game: LibraryGame,
  id: string | undefined,
): ShelvedBackup {
  const backup = backups.find(({ name }) => id === undefined || name === id);
  if (backup) return backup;
  throw backups.length === 0
    ? new Problem(
        'NOT_FOUND',
        `${game.name} has no backups.`,
        'Back it up first, or check the backup folder.',
      )
    : new Problem('NOT_FOUND', `${game.name} has no backup “${id}”.`, 'Check its list of backups.');
}

interface Restoring {
  host: Host;
  game: LibraryGame;
  saves: Saves;
  backup: ShelvedBackup;
}

function planRestore(planner: Planner, { host, game, saves, backup }: Restoring, work: Work): Plan {
  const notes = notesOf(backup);
  const anchors = anchorsOf(game, host.env);
  const locate = saveLocator(game, host.env.home);
  const count = counter(work, 'Checking the backup', backup.files.size, 'files');
  const incoming: Record<string, Incoming> = {};
  const edits: (Edit & { draft: Draft; absolute: string })[] = [];

  function edit(absolute: string, after: FileEntry | null): void {
    const { target, path: given } = locate(absolute);
    const draft = planner.draft(target);
    const path = draft.view.resolve(given);
    const before = draft.view.read(path);
    const isModFile = after === null && draft.claims.has(path);
    if (identityOf(before) !== identityOf(after) && !isModFile)
      edits.push({ draft, absolute, path, before, after });
  }

  const restored = [...backup.files].map(([original, stored]) => {
    const absolute = presentPath(original, notes.anchors, anchors, game);
    const { file, entry } = readStored(backup, original, stored, work);
    incoming[entry.hash] = { file };
    edit(absolute, entry);
    count(1);
    return absolute;
  });

  const unread = notes.unread.map((path) => relocate(path, notes.anchors ?? {}, anchors));
  for (const { path } of leftovers(saves.files, restored, unread)) edit(path, null);
  for (const [draft, own] of groupBy(edits, (each) => each.draft)) draft.plan(own);

  const taken = Date.parse(backup.when);
  const covered = saves.rules.map(coverage);
  const names = (chosen: typeof edits, whole = false) =>
    listed(chosen.map(({ absolute }) => (whole ? absolute : basename(absolute))));
  const newer = edits.filter(
    ({ before, after }) =>
      before?.kind === 'file' &&
      before.mtimeMs > (after?.kind === 'file' ? after.mtimeMs + 1 : taken),
  );
  const outside = edits.filter(({ absolute }) => !covered.some((covers) => covers(absolute)));

  const notices: (Notice | false)[] = [
    newer.length > 0 && {
      level: 'warning',
      needsConfirmation: true,
      message: `The live save is newer than this backup: ${names(newer)}. It is set aside first, and Undo brings it back.`,
    },
    outside.length > 0 && {
      level: 'warning',
      needsConfirmation: true,
      message: `This backup writes outside the known save places of ${game.name}: ${names(outside, true)}.`,
    },
    unread.length > 0 && {
      level: 'warning',
      message: `This backup is incomplete: it lacks ${listed(unread)}.`,
    },
    edits.length > 0 &&
      usesSteamCloud(game) && {
        level: 'warning',
        message:
          'Steam Cloud may put its own saves back at the next start. If Steam asks, keep the local files; you can restore this backup again.',
      },
  ];
  planner.notices.push(...notices.filter((notice) => notice !== false));

  const date = new Date(taken).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
  return planner.finish({ kind: 'restore', summary: `Restore the saves of ${date}`, incoming });
}

/** Reads a file of the backup, and refuses one that is not what the mapping says. */
function readStored({ folder }: ShelvedBackup, original: string, stored: StoredFile, work: Work) {
  const holder = join(folder.path, stored.holder);
  if (stored.holder.endsWith('.zip')) {
    throw new Problem(
      'UNSUPPORTED',
      `${holder} is a zipped backup, which Deckhand cannot restore yet.`,
      'Restore it with Ludusavi.',
      holder,
    );
  }

  const file = join(holder, storedPath(folder.mapping, original));
  const damaged = (cause: string) =>
    damagedFile(file, cause, 'Restore another backup. Nothing was changed.');
  if (!isFile(file) || !below(realPath(folder.path), realPath(file)))
    throw damaged('it is missing from the backup');

  const [sha1, sha256] = [createHash('sha1'), createHash('sha256')];
  readChunks(file, (bytes) => {
    sha1.update(bytes);
    sha256.update(bytes);
    work.check();
  });
  if (stored.hash !== '' && sha1.digest('hex') !== stored.hash.toLowerCase()) {
    throw damaged('it has changed since it was backed up');
  }

  const { size, mode, mtimeMs } = lstatSync(realPath(file));
  const entry: FileEntry = {
    kind: 'file',
    hash: sha256.digest('hex'),
    size,
    mode: mode & 0o777,
    mtimeMs,
  };
  return { file, entry };
}

/** Live saves that the backup lacks, in folders that it restores. Other places are left alone. */
function leftovers(live: SaveFile[], restored: string[], unread: string[]): SaveFile[] {
  const kept = new Set(restored.map(realPath));
  const extra = live.filter(
    ({ path }) =>
      !kept.has(realPath(path)) && !unread.some((each) => below(each, path) !== undefined),
  );

  return [...groupBy(extra, ({ rule }) => rule)].flatMap(([rule, files]) => {
    const own = restored.filter(coverage(rule));
    return [...groupBy(files, ({ folder }) => folder)].flatMap(([folder, inFolder]) =>
      own.some((path) => below(folder, path)) ? inFolder : [],
    );
  });
}

function usesSteamCloud({ steam }: LibraryGame): boolean {
  if (!steam) return false;
  const userdata = join(steam.root, 'userdata');
  return namesIn(userdata).some((account) =>
    isFile(join(userdata, account, steam.appId, 'remotecache.vdf')),
  );
}
