// The real solver thread, which crashes, hangs or misprices on its searches while a file says so.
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
  fault = task.job?.kind === 'search' && existsSync(file) ? readFileSync(file, 'utf8') : undefined;
  if (fault === 'crash') process.exit(1);
  if (fault === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  return run(task);
};
