import type { Subscription } from '@nats-io/transport-node';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { scheduleOf, type ScheduleState } from '../../../shared/contracts/state/schedule-state.js';
import { answer, ask } from '../../../shared/platform/bus/ask.js';
import type { JournalReader } from '../../../shared/platform/bus/journal-reader.js';
import type { ServiceContext } from '../../../shared/platform/bus/service.js';
import type { Job, JobKind, Jobs } from './jobs.js';
import { graceMsFor, type SolverPool } from './pool.js';

const SCHEDULE_WAIT_MS = 2000;

/** Shares jobs between planners. The leader keeps a job when it has a free thread, and otherwise offers it to the standbys. */
export class Solvers {
  private offer: Subscription | undefined;

  constructor(
    private readonly context: ServiceContext,
    private readonly pool: SolverPool,
    private readonly schedule: JournalReader<ScheduleState>,
  ) {}

  /** Whether to take other planners' jobs. */
  helpOthers(help: boolean): void {
    const { bus, signal } = this.context;
    this.offer?.unsubscribe();
    this.offer = undefined;
    if (!help || bus.connection.isClosed()) return;
    // Only planners may publish there, so the job is trusted like any stored state.
    this.offer = answer(bus, subjects.solve, async (question) => {
      const job = question as Job;
      await this.schedule.until((state) => scheduleOf(state).version >= job.scheduleVersion, signal, SCHEDULE_WAIT_MS);
      return this.runHere(job);
    });
  }

  async run<Kind extends JobKind>(job: Job<Kind>): Promise<Jobs[Kind]['output']> {
    if (this.pool.hasFreeThread) return this.runHere(job);
    const { bus, config } = this.context;
    // With no standby, a failed one, or a job too large for a message, it waits its turn here.
    return ask<Jobs[Kind]['output']>(bus, subjects.solve, job, config.planner.timeLimitMs + graceMsFor(job)).catch(() =>
      this.runHere(job),
    );
  }

  /** With `isWanted`, the job is one that nobody waits for, and may take longer. */
  async runHere<Kind extends JobKind>(job: Job<Kind>, isWanted?: () => boolean): Promise<Jobs[Kind]['output']> {
    const schedule = scheduleOf(this.schedule.state);
    if (schedule.version !== job.scheduleVersion) throw new Error('the schedule has changed');
    this.context.metrics
      .counter('fairlead_solver_jobs_total', "Jobs run on this process's solver threads.", ['kind'])
      .inc({ kind: job.kind });
    return this.pool.run(schedule, job, isWanted);
  }
}
