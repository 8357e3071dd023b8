import { parentPort, workerData } from 'node:worker_threads';
import { compose } from './app/compose.ts';
import { invoker, type Invoke } from './app/handlers.ts';
import type { WorkerMessage, WorkerRequest } from './app/workers.ts';
import type { Environment } from './platform/environment.ts';
import { toProblem } from './platform/problem.ts';
import { watchedWork } from './platform/work.ts';

let invoke: Invoke | undefined;

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

async function serve({ call, cancelled }: WorkerRequest): Promise<void> {
  try {
    invoke ??= invoker(compose(workerData as Environment));
    const work = watchedWork(cancelled, (progress) => send({ progress }));
    work.check();
    send({ result: await invoke(call, work) });
  } catch (error) {
    send({ failure: toProblem(error).toFailure() });
  }
}

parentPort?.on('message', (request: WorkerRequest) => void serve(request));
