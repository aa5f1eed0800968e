import type { JournalReader } from '../../shared/bus/journal-reader.js';
import type { ServiceContext } from '../../shared/bus/service.js';
import type { AlertState } from '../../shared/live/alert-state.js';
import type { FleetState } from '../../shared/live/fleet-state.js';
import type { PlanState } from '../../shared/live/plan-state.js';
import type { ScheduleState } from '../../shared/live/schedule-state.js';

/** What every route works from: current copies of the other services' state. The console stores none of its own. */
export interface Live extends Omit<ServiceContext, 'ready'> {
  schedule: JournalReader<ScheduleState>;
  fleet: JournalReader<FleetState>;
  plans: JournalReader<PlanState>;
  alerts: JournalReader<AlertState>;
}
