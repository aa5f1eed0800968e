import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { packagePath } from '../../../shared/base/package-path.js';
import type { PlannerConfig } from '../../../shared/contracts/config/planner.js';
import type { Schedule } from '../../../shared/contracts/state/schedule-state.js';
import type { Job, JobKind, Jobs, ThreadTask } from './jobs.js';

/** A thread that has not returned this long after it was told to stop is taken to hang, and is ended. */
const GRACE_MS = 5000;
/** A search in review has still to check and price its proposals, which in a large fleet takes several passes over it. */
const REVIEW_GRACE_MS = 30_000;

export function graceMsFor(job: Job | undefined): number {
  return job && 'review' in job.input && job.input.review ? REVIEW_GRACE_MS : GRACE_MS;
}

/** How many time limits a job may take that nobody is waiting for. */
const LIMITS_AT_LEISURE = 6;
const LOOK_MS = 100;

/** This process's solver threads. */
export class SolverPool {
  private readonly threads: Piscina<ThreadTask, unknown>;
  private shared: { scheduleVersion: number; scenario: Uint8Array } | undefined;
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly config: PlannerConfig,
    threadFile = packagePath('dist/services/planner/threads/thread.js'),
  ) {
    const { threads } = config;
    this.threads = new Piscina({
      filename: pathToFileURL(threadFile).href,
      minThreads: threads,
      maxThreads: threads,
      idleTimeout: Infinity,
      // A thread that waits in `Atomics.wait` collects no garbage, and would keep the memory of its largest job.
      atomics: 'disabled',
    });
    // A thread that dies between jobs is replaced, and one that dies in a job fails that job.
    this.threads.on('error', () => undefined);
  }

  get hasFreeThread(): boolean {
    return this.running < this.config.threads;
  }

  /** Has every thread read the schedule now, so that the first event does not wait for that. */
  async prepare(schedule: Schedule): Promise<void> {
    await Promise.allSettled(Array.from({ length: this.config.threads }, () => this.inTurn(schedule, undefined)));
  }

  /** With `isWanted`, it runs on past its time limit while no other job needs the thread, and stops once it is not wanted. */
  run<Kind extends JobKind>(
    schedule: Schedule,
    job: Job<Kind>,
    isWanted?: () => boolean,
  ): Promise<Jobs[Kind]['output']> {
    return this.inTurn(schedule, job, isWanted) as Promise<Jobs[Kind]['output']>;
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  /** Jobs queue here and not in Piscina, so that a job's time starts when it does. */
  private async inTurn(schedule: Schedule, job: Job | undefined, isWanted?: () => boolean): Promise<unknown> {
    if (this.hasFreeThread) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const hung = new AbortController();
    const { timeLimitMs } = this.config;
    const timers: NodeJS.Timeout[] = [];
    function end(): void {
      timers.splice(0).forEach(clearTimeout);
      Atomics.store(stop, 0, 1);
      timers.push(setTimeout(() => Atomics.store(stop, 0, 2), graceMsFor(job) / 3));
      timers.push(setTimeout(() => hung.abort(), graceMsFor(job)));
    }
    timers.push(setTimeout(end, timeLimitMs * (isWanted ? LIMITS_AT_LEISURE : 1)));
    if (isWanted) {
      const limitMs = performance.now() + timeLimitMs;
      const mustYield = (): boolean => this.waiting.length > 0 && performance.now() >= limitMs;
      timers.push(setInterval(() => (mustYield() || !isWanted()) && end(), LOOK_MS));
    }
    try {
      return await this.threads.run({ job, stop, ...this.share(schedule) }, { signal: hung.signal });
    } catch (cause) {
      throw hung.signal.aborted ? new Error('the solver did not answer in time', { cause }) : cause;
    } finally {
      timers.forEach(clearTimeout);
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  private share({ version, scenario }: Schedule): Pick<ThreadTask, 'scheduleVersion' | 'scenario'> {
    if (this.shared?.scheduleVersion !== version) {
      const json = Buffer.from(JSON.stringify(scenario));
      this.shared = { scheduleVersion: version, scenario: new Uint8Array(new SharedArrayBuffer(json.length)) };
      this.shared.scenario.set(json);
    }
    return this.shared;
  }
}
