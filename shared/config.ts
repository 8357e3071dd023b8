import * as z from 'zod';
import { changeOptions, outcome } from './changes.ts';
import { failure } from './errors.ts';
import { forGame, nothing, procedure, timestamp } from './procedure.ts';

const queuedChange = z.object({
  id: z.number(),
  gameId: z.string(),
  gameName: z.string(),
  account: z.string(),
  launchOptions: z.string(),
  when: timestamp,
  failure: failure.nullable().describe('Why the last attempt to write it failed'),
});
export type QueuedChange = z.infer<typeof queuedChange>;

const launchOptions = z.object({
  launchOptions: z.string().describe('What Steam’s file holds now'),
  account: z.string().describe('The name of the Steam account that they belong to'),
  steamRunning: z.boolean(),
  queued: queuedChange.nullable(),
});
export type LaunchOptions = z.infer<typeof launchOptions>;

const commandText = z
  .string()
  .max(8192)
  .regex(/^[^\0\r\n]*$/, 'Launch options must be one line');

export const config = {
  launchOptions: {
    get: procedure('Read the launch options of a Steam game or shortcut')
      .input(forGame)
      .output(launchOptions),

    set: procedure('Set launch options; while Steam runs, the change is queued', {
      bulk: true,
      touches: ['games', 'config', 'history'],
    })
      .input(forGame.extend({ launchOptions: commandText, ...changeOptions.shape }))
      .output(outcome.extend(launchOptions.shape)),
  },

  queue: {
    list: procedure('List changes that wait for Steam to exit')
      .input(nothing)
      .output(z.array(queuedChange)),

    cancel: procedure('Drop a waiting change', { touches: ['games', 'config'] })
      .input(z.object({ id: z.number().int() }))
      .output(z.array(queuedChange)),

    write: procedure('Write the waiting changes, unless Steam still runs; returns the rest', {
      bulk: true,
      touches: ['games', 'config', 'history'],
    })
      .input(nothing)
      .output(z.array(queuedChange)),
  },
};
