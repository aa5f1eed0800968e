// The real solver thread, which crashes or hangs on its searches while a file says so.
import { existsSync, readFileSync } from 'node:fs';
import run from '../../../dist/services/planner/threads/thread.js';

export default (task) => {
  const file = process.env.FAULT_FILE;
  const fault = task.job?.kind === 'search' && existsSync(file) ? readFileSync(file, 'utf8') : undefined;
  if (fault === 'crash') process.exit(1);
  if (fault === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  return run(task);
};
