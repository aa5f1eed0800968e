// The real solver thread, which crashes, hangs or misprices on its searches while a file says so. With `throw` every job
// fails, and the time is up at once for the options with `slow`, and for the searches with `slow-search`.
import { existsSync, readFileSync } from 'node:fs';
import run from '../../../dist/services/planner/threads/thread.js';
import { SpeedProgramme } from '../../../dist/shared/core/solver/voyage/speed-programme.js';

let fault;
const { costAt } = SpeedProgramme.prototype;
SpeedProgramme.prototype.costAt = function (knots) {
  return costAt.call(this, knots) * (fault === 'misprice' ? 1.001 : 1);
};

export default (task) => {
  const file = process.env.FAULT_FILE;
  const wanted = task.job && existsSync(file) ? readFileSync(file, 'utf8') : undefined;
  fault = task.job?.kind === 'search' ? wanted : undefined;
  if (wanted === 'throw') throw new Error('out of order');
  if (wanted === 'slow' && task.job.kind === 'option' && task.job.input.options.algorithm !== 'wait') task.stop[0] = 1;
  if (fault === 'slow-search') task.stop[0] = 1;
  if (fault === 'crash') process.exit(1);
  if (fault === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  return run(task);
};
