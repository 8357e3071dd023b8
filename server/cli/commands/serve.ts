import { once } from 'node:events';
import type { Command } from 'commander';
import type { Environment } from '../../platform/environment.ts';
import { Problem } from '../../platform/problem.ts';
import { wholeNumber } from '../define.ts';
import type { Terminal } from '../terminal.ts';

/** Not 8080, where Decky expects Steam. */
const DEFAULT_PORT = 7474;

interface Options {
  port: number;
  lan?: boolean;
  demo?: boolean;
  json?: boolean;
}

export function serveCommand(
  program: Command,
  env: Environment,
  self: URL,
  terminal: Terminal,
): void {
  async function serve({ port, lan, demo, json }: Options): Promise<void> {
    if (lan) {
      throw new Problem(
        'UNSUPPORTED',
        'This version answers on this machine only.',
        'Start it without --lan.',
      );
    }
    const stopping = Promise.race(
      ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)),
    );
    const { startServer } = await import('../../http/server.ts');
    const playground = demo
      ? await (await import('../../demo/demo.ts')).createDemo(env)
      : undefined;

    try {
      const { url, stop } = await startServer(playground?.env ?? env, port, self);
      terminal.say(
        json ? JSON.stringify({ url }) : `Deckhand is ${stop ? '' : 'already '}running at ${url}`,
        json ? undefined : 'green',
      );
      if (playground)
        terminal.tell(`This is a demo in ${playground.env.home}, which is deleted when it stops.`);
      if (!stop) return;
      await stopping;
      await stop();
    } finally {
      playground?.remove();
    }
  }

  const command = program
    .command('serve')
    .description('start the server and print its address')
    .option('--port <number>', 'the port; 0 picks a free one', wholeNumber(0, 65535), DEFAULT_PORT)
    .option('--demo', 'use a throwaway home with made-up games')
    .option('--lan', 'not available in this version')
    .option('--json', 'print the address as JSON')
    .action((): Promise<void> => serve(command.optsWithGlobals<Options>()));
}
