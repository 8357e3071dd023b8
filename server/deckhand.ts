import { isMainThread } from 'node:worker_threads';

// One program serves as the command and as its own worker threads.
async function start(): Promise<void> {
  if (!isMainThread) return (await import('./app/worker.ts')).serveCalls();
  const { main } = await import('./cli/main.ts');
  process.exitCode = await main(process.argv.slice(2), process.env, new URL(import.meta.url));
}

void start();
