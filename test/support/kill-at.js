// Loaded with `node --import`: kills the process at its nth file operation.
import { atOperation, interceptFiles } from './faults.js';

interceptFiles(
  atOperation(Number(process.env.KILL_AT), () => process.kill(process.pid, 'SIGKILL')),
);
