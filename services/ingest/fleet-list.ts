import { scheduleOf, type ScheduleState } from '../../shared/contracts/state/schedule-state.js';
import type { Scenario, ScenarioPort } from '../../shared/core/model/formats/scenario.js';

/** The vessels and ports of the schedule in force. It follows the state, so a later load takes effect at once. */
export class FleetList {
  private known: { scenario: Scenario; mmsis: ReadonlySet<number> } | undefined;

  constructor(private readonly state: ScheduleState) {}

  get mmsis(): ReadonlySet<number> {
    const { scenario } = scheduleOf(this.state);
    if (this.known?.scenario !== scenario)
      this.known = { scenario, mmsis: new Set(scenario.vessels.flatMap(({ mmsi }) => (mmsi ? [Number(mmsi)] : []))) };
    return this.known.mmsis;
  }

  get ports(): readonly ScenarioPort[] {
    return scheduleOf(this.state).scenario.ports;
  }
}
