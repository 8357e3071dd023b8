import { once } from 'node:events';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getRequestListener } from '@hono/node-server';
import { startBackground } from '../app/background.ts';
import { compose } from '../app/compose.ts';
import { createRouter, localClient } from '../app/router.ts';
import { createWorkers } from '../app/workers.ts';
import type { Environment } from '../platform/environment.ts';
import { Problem, systemCode } from '../platform/problem.ts';
import { socketPath } from '../platform/socket.ts';
import { createRoutes } from './routes.ts';

export interface RunningServer {
  url: string;
  /** Absent when another process is the one that serves. */
  stop?: () => Promise<void>;
}

/** `self` is the built program, which its workers run too. The web app is in the folder beside it. */
export async function startServer(
  env: Environment,
  port: number,
  self: URL,
): Promise<RunningServer> {
  const app = compose(env);
  const addressFile = join(env.dataDir, 'server.url');
  const release = app.host.locks.attempt(['server']);
  if (!release) {
    app.database.close();
    return { url: readFileSync(addressFile, 'utf8') };
  }

  const workers = createWorkers(self, env);
  const router = createRouter(app, workers);
  const client = localClient(app, router);
  const routes = createRoutes(app, router, fileURLToPath(new URL('../web', self)));
  const listener = getRequestListener(routes.fetch);
  // No time limit on a request: a large upload can take as long as it needs.
  const serve = () =>
    createServer({ requestTimeout: 0 }, (...request) => void listener(...request));
  const [tcp, local] = [serve(), serve()];
  let stopBackground = () => {};

  async function stop(): Promise<void> {
    stopBackground();
    for (const server of [tcp, local]) server.close();
    for (const { id } of app.jobs.list()) app.jobs.cancel(id);
    await workers.close();
    for (const server of [tcp, local]) server.closeAllConnections();
    app.database.close();
    release?.();
  }

  try {
    if ((await app.engine.journal.unfinished()).length > 0) await client.history.recover();
    await once(tcp.listen(port, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(tcp.address() as AddressInfo).port}`;
    writeFileSync(addressFile, url);

    const socket = socketPath(env.dataDir);
    rmSync(socket, { force: true });
    await once(local.listen(socket), 'listening');
    chmodSync(socket, 0o600);

    stopBackground = startBackground(app, client);
    return { url, stop };
  } catch (error) {
    await stop();
    if (systemCode(error) !== 'EADDRINUSE' && (error as NodeJS.ErrnoException).syscall !== 'listen')
      throw error;
    const cause =
      systemCode(error) === 'EADDRINUSE'
        ? 'is in use by another program'
        : 'is not open to this user';
    throw new Problem('BUSY', `Port ${port} ${cause}.`, 'Choose another with --port.');
  }
}
