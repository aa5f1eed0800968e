import { isoOf } from '../../../shared/base/time.js';
import type { VesselEvent } from '../../../shared/contracts/events/inputs.js';
import type { PlanInForce } from '../../../shared/contracts/state/plan-state.js';
import type { Step } from '../../../shared/core/model/formats/plan.js';
import type { Call, Network, Port, Vessel } from '../../../shared/core/model/network.js';
import { berthingOf, isAdvanced, timesAtCall } from '../../../shared/core/model/rules/call-times.js';
import type { Calendars } from '../../../shared/core/model/rules/calendar.js';
import { VoyageAccount } from '../../../shared/core/model/rules/voyage-account.js';
import type { CallTimes, MadeCall } from '../../../shared/core/model/situation.js';

type Stage =
  | { is: 'at-sea'; bound: Port; sinceHours: number; toGoNmi: number; knots: number }
  | { is: 'at-anchor'; port: Port; sinceHours: number; orderedHours: number }
  | { is: 'alongside' }
  | { is: 'done' };

/** A simulated vessel. It obeys its latest itinerary, and meets the ports as they really are. */
export class ReplayedVessel {
  readonly made: MadeCall[] = [];
  /** What it has really spent at sea, detours included, and at anchor off ports that it then left without a call. */
  readonly account: VoyageAccount;
  private stage: Stage;

  constructor(
    private readonly network: Network,
    private readonly calendars: Calendars,
    readonly vessel: Vessel,
    private steps: Step[],
  ) {
    this.account = new VoyageAccount(network, vessel);
    this.stage = { is: 'at-sea', bound: vessel.calls[0].port, sinceHours: vessel.startsAtHours, toGoNmi: 0, knots: 1 };
  }

  /** When it next arrives, berths or leaves. */
  get dueHours(): number {
    const { stage } = this;
    if (stage.is === 'done') return Infinity;
    if (stage.is === 'alongside') return this.made[this.made.length - 1].departureHours;
    if (stage.is === 'at-sea') return stage.sinceHours + stage.toGoNmi / stage.knots;
    return this.timesFrom(stage).berthHours;
  }

  /**
   * Does what is due. An arrival is reported only with the berthing: without positions, no report could take it back if
   * the vessel then leaves the anchorage.
   */
  advance(): VesselEvent[] {
    const { stage, dueHours } = this;
    if (stage.is === 'alongside') {
      const left = this.network.call(this.made[this.made.length - 1].id);
      this.stage = this.made.length < this.steps.length ? this.setOut(left.port, dueHours) : { is: 'done' };
      return [this.report('departed', left, dueHours)];
    }
    const call = this.nextCall;
    if (stage.is === 'at-anchor') {
      this.made.push({ id: call.id, ...this.timesFrom(stage) });
      this.stage = { is: 'alongside' };
      return [this.report('arrived', call, stage.sinceHours), this.report('berthed', call, dueHours)];
    }
    this.sailUntil(dueHours);
    this.stage = { is: 'at-anchor', port: call.port, sinceHours: dueHours, orderedHours: dueHours };
    return [];
  }

  obey({ plan, progress }: PlanInForce, nowHours: number): void {
    this.steps = plan.calls.map(({ id, speed }) => ({ id, speed }));
    const { stage } = this;
    if (!this.made.length || stage.is === 'alongside' || stage.is === 'done') return;
    const { port } = this.nextCall;
    if (stage.is === 'at-anchor') {
      stage.orderedHours = nowHours;
      if (port === stage.port) return;
      this.account.idle(nowHours - stage.sinceHours);
    }
    this.sailUntil(nowHours);
    const left = this.network.call(this.made[this.made.length - 1].id).port;
    // Only the planner's dead reckoning knows the way by sea from here to another port.
    const toGoNmi =
      stage.is === 'at-sea' && port === stage.bound
        ? stage.toGoNmi
        : (progress?.underway?.toGoNmi[port.code] ?? this.network.distanceNmi(left, port));
    this.stage = this.setOut(left, nowHours, toGoNmi);
  }

  private get nextCall(): Call {
    return this.network.call(this.steps[this.made.length].id);
  }

  private timesFrom({ sinceHours, orderedHours }: Extract<Stage, { is: 'at-anchor' }>): CallTimes {
    const ahead = this.steps.slice(this.made.length).map(({ id }) => this.network.call(id));
    return timesAtCall(
      this.calendars(ahead[0].port),
      berthingOf(ahead[0], isAdvanced(ahead, 0)),
      sinceHours,
      orderedHours,
    );
  }

  private setOut(from: Port, sinceHours: number, toGoNmi?: number): Stage {
    const bound = this.nextCall.port;
    const knots = this.steps[this.made.length].speed!;
    return { is: 'at-sea', bound, sinceHours, toGoNmi: toGoNmi ?? this.network.distanceNmi(from, bound), knots };
  }

  private sailUntil(hours: number): void {
    const { stage } = this;
    if (stage.is !== 'at-sea') return;
    const nmi = Math.min(stage.toGoNmi, (hours - stage.sinceHours) * stage.knots);
    this.account.sail(nmi, stage.knots);
    stage.toGoNmi -= nmi;
    stage.sinceHours = hours;
  }

  private report(event: VesselEvent['event'], call: Call, hours: number): VesselEvent {
    return { at: isoOf(hours), vessel: this.vessel.id, event, call: call.id };
  }
}
