import { request } from 'node:http';
import { connect as connectSocket } from 'node:net';
import { json } from 'node:stream/consumers';
import { createClient, type Post } from '@deckhand/contract/client';
import { Problem } from '../platform/problem.ts';
import { socketPath } from '../platform/socket.ts';
import type { Connection, ConnectOptions } from './connect.ts';

/** Undefined when the socket is only left over from a server that was killed. */
export async function overSocket({ env, jobId }: ConnectOptions): Promise<Connection | undefined> {
  const socket = socketPath(env.dataDir);
  if (!(await answers(socket))) return undefined;
  return {
    client: createClient(postOver(socket, jobId)),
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
