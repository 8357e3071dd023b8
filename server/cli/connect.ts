import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { connect as connectSocket } from 'node:net';
import { json } from 'node:stream/consumers';
import type { Client } from '@deckhand/contract';
import { createClient, type Post } from '@deckhand/contract/client';
import type { Environment } from '../platform/environment.ts';
import { Problem } from '../platform/problem.ts';
import { socketPath } from '../platform/socket.ts';

export interface Connection {
  client: Client;
  /** A server is running, and takes care of whatever has to happen later. */
  served: boolean;
  /** What happened at start that the user should hear of. */
  news: string[];
  close(): Promise<void>;
}

export interface ConnectOptions {
  env: Environment;
  jobId: string;
  /** Given when someone is watching, so that progress and Ctrl+C need this thread free. */
  workerScript?: URL;
  dryRun: boolean;
}

/** Hands calls to the running server if there is one, and else runs them in this process. */
export async function connect(options: ConnectOptions): Promise<Connection> {
  const { dataDir } = options.env;
  const socket = existsSync(`${dataDir}/server.sock`) && socketPath(dataDir);
  if (!socket || !(await answers(socket)))
    return (await import('./in-process.ts')).inProcess(options);
  return {
    client: createClient(postOver(socket, options.jobId)),
    served: true,
    news: [],
    close: async () => {},
  };
}

function answers(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connectSocket(path, () => {
      socket.destroy();
      resolve(true);
    });
    socket.once('error', () => resolve(false));
  });
}

function postOver(socketPath: string, jobId: string): Post {
  const headers = { 'content-type': 'application/json', 'x-deckhand-job': jobId };
  const lost = () =>
    new Problem(
      'UNAVAILABLE',
      'The Deckhand server stopped before it answered.',
      'Check the history, then try again.',
    );

  return (path, input) =>
    new Promise((resolve, reject) => {
      const outgoing = request(
        { socketPath, path, method: 'POST', headers, agent: false },
        (response) => {
          json(response).then(
            (body) => resolve({ status: response.statusCode ?? 500, body }),
            () => reject(lost()),
          );
        },
      );
      outgoing.once('error', () => reject(lost())).end(JSON.stringify(input));
    });
}
