import type { BackupResult, Failure, ManifestStatus } from '@deckhand/contract';
import { backupStatusNames, byteSize, counted } from '@deckhand/contract/wording';
import { pathArgument, type Commands } from '../define.ts';
import type { Session } from '../session.ts';
import { localTime } from '../terminal.ts';

type Folder = { path?: string };

const PATH_OPTION = ['--path <folder>', 'use this backup folder', pathArgument] as const;

function warn({ terminal }: Session, failures: Failure[]): void {
  for (const line of new Set(failures.map(({ message, fix }) => `${message} ${fix}`)))
    terminal.tell(line, 'yellow');
}

async function backUp(session: Session, [game]: [string?], { path }: Folder): Promise<void> {
  const { terminal } = session;
  const results = await session.api.saves.backup({ game, path, dryRun: session.flags.dryRun });
  const withSaves = results.filter(({ status }) => status !== 'no-saves');
  const row = ({ name, status, files, size }: BackupResult) => [
    name,
    backupStatusNames[status],
    counted(files, 'file'),
    byteSize(size),
  ];

  warn(
    session,
    results.flatMap(({ failures }) => failures),
  );
  session.result(results, () =>
    terminal.table(['Game', 'Result', 'Files', 'Size'], withSaves.map(row)),
  );
  if (withSaves.length === 0) {
    terminal.tell(
      `No saves were found${game ? ` for ${results[0]?.name}` : ''}. If you know where they are: deckhand saves paths add GAME PATH`,
    );
  }
  session.failed =
    withSaves.some(({ failures }) => failures.length > 0) ||
    (game !== undefined && withSaves.length === 0);
}

function showManifest(
  { terminal }: Session,
  { games, skipped, source, updated }: ManifestStatus,
): void {
  if (updated === null)
    return terminal.say('There is no manifest yet. Get it with “deckhand saves manifest update”.');
  terminal.say(`${counted(games, 'game')}, from ${source} (${localTime(updated)}).`);
  if (skipped > 0)
    terminal.tell(`${counted(skipped, 'entry', 'entries')} could not be read.`, 'yellow');
}

export function saveCommands(root: Commands): void {
  const saves = root.group('saves', 'save files and their backups');

  saves.add('find <game>', 'show a game’s save files', async (session, [game]) => {
    const found = await session.api.saves.find({ game });
    warn(session, found.warnings);
    session.result(found, ({ files }) =>
      session.terminal.table(
        ['File', 'Size', 'Changed'],
        files.map((file) => [file.path, byteSize(file.size), localTime(file.modified)]),
        'No saves were found.',
      ),
    );
  });

  saves.add('backup [game]', 'back up one game, or all', backUp).option(...PATH_OPTION);

  saves
    .add<[string], Folder>(
      'list <game>',
      'list backups, newest first',
      async (session, [game], { path }) =>
        session.result(await session.api.saves.list({ game, path }), (backups) =>
          session.terminal.table(
            ['Backup', 'When', 'Files', 'Size', ''],
            backups.map((each) => [
              each.id,
              localTime(each.when),
              String(each.files),
              byteSize(each.size),
              each.unread.length > 0 ? 'incomplete' : (each.comment ?? ''),
            ]),
            `No backups${path ? ` in ${path}` : ' yet'}.`,
          ),
        ),
    )
    .option(...PATH_OPTION);

  saves
    .addChange<[string], Folder & { backup?: string }>(
      'restore <game>',
      'restore a backup; what it replaces is kept',
      (session, [game], { backup, path }) =>
        session.change((options) => session.api.saves.restore({ game, backup, path, ...options })),
    )
    .option('--backup <id>', 'the newest by default')
    .option(...PATH_OPTION);

  const paths = saves.group('paths', 'save files and folders that you name yourself');
  for (const action of ['add', 'remove'] as const) {
    paths.add<[string, string]>(
      `${action} <game> <path>`,
      `${action} one`,
      (session, [game, path]) =>
        session.edit(
          () => session.api.saves.paths[action]({ game, path: pathArgument(path) }),
          (all) =>
            session.terminal.table(
              ['Your save paths'],
              all.map((each) => [each]),
              'None are left.',
            ),
        ),
    );
  }

  const manifest = saves.group('manifest', 'Ludusavi’s list of where games save');

  manifest.add('status', 'show which one is in use', async (session) =>
    session.result(await session.api.saves.manifest.status(), (status) =>
      showManifest(session, status),
    ),
  );

  manifest.add('update', 'download it, if it has changed', (session) =>
    session.edit(
      () => session.api.saves.manifest.update(),
      (status) => showManifest(session, status),
    ),
  );

  manifest.add('import <file>', 'take it from a file', async (session, [file]) => {
    const status = await session.api.saves.manifest.import({
      file: pathArgument(file),
      dryRun: session.flags.dryRun,
    });
    session.result(status, () => showManifest(session, status));
  });
}
