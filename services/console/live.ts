import type { JournalReader } from '../../shared/bus/journal-reader.js';
import type { ServiceContext } from '../../shared/bus/service.js';
import type { AlertState } from '../../shared/live/alert-state.js';
import { nowHoursOf } from '../../shared/live/clock.js';
import type { FleetState } from '../../shared/live/fleet-state.js';
import type { PlanState } from '../../shared/live/plan-state.js';
import { networkOf, type ScheduleState } from '../../shared/live/schedule-state.js';
import { MS_PER_HOUR } from '../../shared/model/time.js';

/** What every route works from: current copies of the other services' state. The console stores none of its own. */
export interface Live extends Omit<ServiceContext, 'ready'> {
  schedule: JournalReader<ScheduleState>;
  fleet: JournalReader<FleetState>;
  plans: JournalReader<PlanState>;
  alerts: JournalReader<AlertState>;
}

/** The system's now, which under the event clock is not the wall's. */
export function nowMsOf({ fleet, schedule }: Live): number {
  return Math.round(nowHoursOf(fleet.state, networkOf(schedule.state), Date.now()) * MS_PER_HOUR);
}
