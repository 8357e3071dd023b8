import * as z from 'zod';
import { changeOptions, outcome } from './changes.ts';
import { failure } from './errors.ts';
import {
  absolutePath,
  dryRun,
  forGame,
  gameRef,
  nothing,
  procedure,
  timestamp,
} from './procedure.ts';

const backupFolder = absolutePath.optional().describe('Overrides the backup folder');

const manifestStatus = z.object({
  games: z.number().describe('0 when there is no manifest yet'),
  skipped: z.number().describe('Entries that could not be read'),
  source: z.string().nullable(),
  updated: timestamp.nullable(),
});
export type ManifestStatus = z.infer<typeof manifestStatus>;

const foundSaves = z.object({
  title: z.string().nullable().describe('The game’s title in the manifest'),
  count: z.number(),
  size: z.number(),
  files: z
    .array(z.object({ path: z.string(), size: z.number(), modified: timestamp }))
    .describe('The 500 newest'),
  customPaths: z.array(z.string()),
  warnings: z.array(failure),
});
export type FoundSaves = z.infer<typeof foundSaves>;

const backup = z.object({
  id: z.string(),
  when: timestamp,
  files: z.number(),
  size: z.number(),
  comment: z.string().nullable(),
  unread: z.array(z.string()).describe('Save files that could not be read and are not in it'),
});
export type Backup = z.infer<typeof backup>;

const backupResult = z.object({
  gameId: z.string(),
  name: z.string(),
  status: z.enum(['previewed', 'done', 'unchanged', 'no-saves', 'failed']),
  id: z.string().nullable().describe('The backup that holds the current saves'),
  files: z.number(),
  size: z.number(),
  failures: z.array(failure),
});
export type BackupResult = z.infer<typeof backupResult>;

const savePath = forGame.extend({ path: absolutePath });

export const saves = {
  find: procedure('Find a game’s save files', { bulk: true }).input(forGame).output(foundSaves),

  backup: procedure('Back up one game, or all', {
    job: 'Backing up saves',
    touches: ['games', 'saves'],
  })
    .input(z.object({ game: gameRef.optional(), path: backupFolder, dryRun }).default({}))
    .output(z.array(backupResult)),

  list: procedure('List a game’s backups, newest first', { bulk: true })
    .input(forGame.extend({ path: backupFolder }))
    .output(z.array(backup)),

  restore: procedure('Restore a backup, the newest by default', {
    job: 'Restoring saves',
    touches: ['saves', 'mods', 'history'],
  })
    .input(
      forGame.extend({ backup: z.string().optional(), path: backupFolder, ...changeOptions.shape }),
    )
    .output(outcome),

  paths: {
    add: procedure('Add a save file or folder', { touches: ['saves'] })
      .input(savePath)
      .output(z.array(z.string())),

    remove: procedure('Remove a save path that was added by hand', { touches: ['saves'] })
      .input(savePath)
      .output(z.array(z.string())),
  },

  manifest: {
    status: procedure('Show which manifest is in use').input(nothing).output(manifestStatus),

    update: procedure('Download the Ludusavi manifest if it has changed', {
      job: 'Updating save locations',
      touches: ['saves'],
    })
      .input(nothing)
      .output(manifestStatus.extend({ changed: z.boolean() })),

    import: procedure('Take a Ludusavi manifest from a file', {
      job: 'Importing save locations',
      touches: ['saves'],
    })
      .input(z.object({ file: absolutePath, dryRun }))
      .output(manifestStatus),
  },
};
