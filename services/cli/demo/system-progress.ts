import type { PlannerConfig } from '../../../shared/contracts/config/planner.js';
import { nowHoursOf } from '../../../shared/contracts/state/clock.js';
import { FLEET_JOURNAL, type FleetState } from '../../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL, type PlanState } from '../../../shared/contracts/state/plan-state.js';
import type { Network } from '../../../shared/core/model/network.js';
import { pause, together } from '../../../shared/platform/async.js';
import type { Bus } from '../../../shared/platform/bus/connect.js';
import { JournalReader } from '../../../shared/platform/bus/journal-reader.js';
import { lastSequence, STREAMS } from '../../../shared/platform/bus/streams.js';
import { Facts } from '../../planner/planning/facts/facts.js';

const LOOK_EVERY_MS = 5;

/** Lets the simulator wait for the services, so that the story is the same on a slow machine as on a fast one. */
export class SystemProgress {
  private readonly fleet: JournalReader<FleetState>;
  private readonly plans: JournalReader<PlanState>;

  constructor(
    private readonly bus: Bus,
    private readonly network: Network,
    private readonly scheduleVersion: number,
    private readonly config: PlannerConfig,
  ) {
    this.fleet = new JournalReader(bus, FLEET_JOURNAL);
    this.plans = new JournalReader(bus, PLAN_JOURNAL);
  }

  follow(signal: AbortSignal): Promise<void> {
    return together(
      signal,
      (scope) => this.fleet.follow(scope),
      (scope) => this.plans.follow(scope),
    );
  }

  /** Resolves once every input stored so far is in the fleet's state and its plans, and the outputs are published. */
  async catchUp(signal: AbortSignal): Promise<void> {
    const [eventSeq, positionSeq] = await Promise.all(
      [STREAMS.events, STREAMS.positions].map((stream) => lastSequence(this.bus, stream)),
    );
    await this.fleet.until((state) => {
      const clock = state.clock.get('clock');
      return clock !== undefined && clock.eventSeq >= eventSeq && clock.positionSeq >= positionSeq;
    }, signal);
    while (!this.isPlanned() || this.fleet.lastOutbox.length + this.plans.lastOutbox.length > 0) {
      signal.throwIfAborted();
      await pause(LOOK_EVERY_MS, signal);
    }
  }

  private isPlanned(): boolean {
    const { network, scheduleVersion, config } = this;
    const [fleet, plans] = [this.fleet.state, this.plans.state];
    const nowHours = nowHoursOf(fleet, network, 0);
    const facts = new Facts({ network, scheduleVersion, config, fleet, plans, nowHours });
    return [...network.vessels.values()].every((vessel) => !facts.isOutdated(vessel));
  }
}
