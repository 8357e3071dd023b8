import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { QueuedChange } from '@deckhand/contract';
import type { Environment } from '../../platform/environment.ts';
import { createLocks } from '../../platform/locks.ts';
import { startDetached } from '../../platform/processes.ts';
import { wholeNumber, type Commands } from '../define.ts';
import type { Session } from '../session.ts';

const POLL_MS = 1500;

function showQueue({ terminal }: Session, queue: QueuedChange[]): void {
  const rows = queue.map((each) => [
    String(each.id),
    each.gameName,
    each.launchOptions,
    each.failure?.message ?? 'waits for Steam to exit',
  ]);
  terminal.table(['Id', 'Game', 'Launch options', 'State'], rows, 'Nothing is waiting.');
}

/** With no server to notice Steam's exit, a small process stays behind that does. */
export async function startQueueWaiter(env: Environment, self: URL): Promise<void> {
  const program = fileURLToPath(self);
  await startDetached([process.execPath, program, 'config', 'queue', 'wait', '--alone'], {
    variables: env.variables,
    cwd: '/',
    watchMs: 0,
  });
}

async function waitForSteam(
  session: Session,
  _args: [],
  { alone }: { alone?: boolean },
): Promise<void> {
  const { api, env } = session;
  const release = alone ? createLocks(env.dataDir).attempt(['queue-waiter']) : () => {};
  if (!release) return;

  let queue = await api.config.queue.list();
  while (!session.flags.dryRun && queue.some(({ failure }) => failure === null)) {
    await sleep(POLL_MS);
    if (!existsSync(env.dataDir)) return;
    const steamRunning = (
      await api.config.launchOptions.get({ game: queue[0]?.gameId ?? '' }).catch(() => undefined)
    )?.steamRunning;
    queue = await (steamRunning ? api.config.queue.list() : api.config.queue.write());
  }
  release();
  session.failed = queue.some(({ failure }) => failure !== null);
  session.result(queue, () => showQueue(session, queue));
}

export function configCommands(root: Commands): void {
  const config = root.group('config', 'a game’s settings');
  const launchOptions = config.group('launch-options', 'of a Steam game or shortcut');

  launchOptions.add('get <game>', 'print them', async (session, [game]) => {
    const found = await session.api.config.launchOptions.get({ game });
    if (found.queued)
      session.terminal.tell(`Waiting for Steam to exit: ${found.queued.launchOptions}`, 'yellow');
    session.result(found, () => session.terminal.say(found.launchOptions));
  });

  launchOptions
    .add<[string, string]>(
      'set <game> <text>',
      'set them; while Steam runs, the change waits for it to exit',
      async (session, [game, text]) => {
        const { account } = await session.change((options) =>
          session.api.config.launchOptions.set({ game, launchOptions: text, ...options }),
        );
        session.terminal.tell(`Steam account: ${account}`, 'dim');
      },
    )
    // Launch options often start with a dash.
    .allowUnknownOption();

  const queue = config.group('queue', 'changes that wait for Steam to exit');

  queue.add('list', 'list them', async (session) =>
    session.result(await session.api.config.queue.list(), (all) => showQueue(session, all)),
  );

  queue
    .add<[number]>('cancel', 'drop one', (session, [id]) =>
      session.edit(
        () => session.api.config.queue.cancel({ id }),
        (all) => showQueue(session, all),
      ),
    )
    .argument('<id>', 'from the list', wholeNumber(1));

  queue
    .add('wait', 'wait until Steam has exited and they are written', waitForSteam)
    .option('--alone', 'end at once if another process is already waiting');
}
