import { describeProblem } from '../../shared/base/errors.js';
import { type Source, sourceName } from '../../shared/contracts/config/sources.js';
import type { FeedHealth } from '../../shared/contracts/events/inputs.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import type { Bus } from '../../shared/platform/bus/connect.js';
import { publish } from '../../shared/platform/bus/publish.js';
import { positionJson } from './ais/position-json.js';
import { mmsiText, type Outgoing, Reports } from './ais/reports.js';
import type { FleetList } from './fleet-list.js';
import { SourceHealth, type SourceStatus } from './health.js';
import { Outbox, UNTIMED } from './outbox.js';

export interface IntakeContext {
  bus: Bus;
  fleet: FleetList;
  warn: (message: string) => void;
  onStatus: (status: SourceStatus) => void;
  /** Someone is waiting at a terminal, so a fault that retrying can't mend ends the run. */
  attended?: boolean;
}

/** One source at work: what it has read, which of that is the fleet's, and how it is doing. */
export class Intake {
  readonly name: string;
  readonly health: SourceHealth;
  readonly outbox: Outbox;
  readonly reports: Reports;
  otherShips = 0;
  /** Positions with no time, in a file whose others have one. */
  untimed = 0;
  readonly alerts = { read: 0, forOurPorts: 0, notActual: 0 };
  /** Where the fleet's events go. A file's go through a sort first. */
  deliver: (event: Outgoing) => void = (event) => this.outbox.addOrShed(event);
  /** Whether any position, of any ship, has come with a time. */
  hasTimes = false;
  private notedCount = 0;
  private silence: NodeJS.Timeout | undefined;

  constructor(
    readonly source: Source,
    readonly context: IntakeContext,
  ) {
    this.name = sourceName(source);
    this.health = new SourceHealth(context.onStatus);
    this.outbox = new Outbox(context.bus, context.warn);
    this.reports = new Reports({
      event: (event) => this.deliver(event),
      // A command lists them when it ends.
      fault: context.attended ? undefined : (problem) => context.warn(describeProblem(problem)),
      position: (report) => {
        this.hasTimes ||= report.atMs !== undefined;
        if (!source.allVessels && !context.fleet.mmsis.has(report.mmsi)) return void this.otherShips++;
        const subject = subjects.position(mmsiText(report.mmsi));
        this.deliver({ atMs: report.atMs ?? UNTIMED, subject, json: positionJson(report) });
      },
    });
  }

  /** Banners and GPS sentences are left out, since a receiver whose aerial has failed still sends those. */
  get received(): number {
    return this.reports.positions + this.reports.withoutFix + this.reports.events + this.alerts.read;
  }

  /** Whether any of the fleet's events have been read but are neither stored nor accounted for as dropped. */
  get hasUnstored(): boolean {
    const { reports, outbox } = this;
    const dropped = this.otherShips + this.untimed + outbox.duplicates + outbox.overflowed;
    return outbox.queued > 0 || reports.positions + reports.events > outbox.published + dropped;
  }

  /** Call it after decoding what came. */
  noteReceived(): void {
    if (this.received === this.notedCount) return;
    this.notedCount = this.received;
    this.silence?.refresh();
    this.health.heard();
  }

  /** Marks the source silent whenever nothing is received for too long. */
  watchForSilence(onSilence?: () => void): void {
    const { silentAfterSeconds } = this.source;
    this.silence ??= setInterval(() => {
      this.health.silent(`connected, but no position for ${silentAfterSeconds} s`);
      onSilence?.();
    }, silentAfterSeconds * 1000);
  }

  stopWatching(): void {
    clearInterval(this.silence);
    this.silence = undefined;
  }

  /** Tells whether the report was stored. */
  async reportHealth(): Promise<boolean> {
    const payload: FeedHealth = {
      source: this.name,
      at: new Date().toISOString(),
      ...this.health.status,
      received: this.received,
      published: this.outbox.published,
      malformed: this.reports.malformed,
    };
    return publish(this.context.bus, { subject: subjects.feed(this.name), payload }).then(
      () => true,
      () => false,
    );
  }
}
