import { pause } from '../../shared/async.js';
import type { JournalReader } from '../../shared/bus/journal-reader.js';
import type { JournalWriter } from '../../shared/bus/journal-writer.js';
import { persist } from '../../shared/bus/publish.js';
import type { ServiceContext } from '../../shared/bus/service.js';
import { STREAMS } from '../../shared/bus/streams.js';
import { nowHoursOf } from '../../shared/live/clock.js';
import type { FleetState } from '../../shared/live/fleet-state.js';
import type { PlanState } from '../../shared/live/plan-state.js';
import { networkOf, scheduleOf, type ScheduleState } from '../../shared/live/schedule-state.js';
import { Facts } from '../../shared/planning/facts.js';
import type { Solvers } from './solvers.js';

/** What the leading planner works with, for one term. */
export interface Desk extends Omit<ServiceContext, 'ready'> {
  schedule: JournalReader<ScheduleState>;
  fleet: JournalReader<FleetState>;
  journal: JournalWriter<PlanState>;
  solvers: Solvers;
}

export function factsNow({ schedule, fleet, journal, config }: Desk): Facts {
  const network = networkOf(schedule.state);
  const nowHours = nowHoursOf(fleet.state, network, Date.now());
  return new Facts({
    network,
    scheduleVersion: scheduleOf(schedule.state).version,
    fleet: fleet.state,
    plans: journal.state,
    config: config.planner,
    nowHours,
  });
}

export function eventSeqOf(fleet: FleetState): number {
  return fleet.clock.get('clock')?.eventSeq ?? 0;
}

/** Whether the fleet state belongs to the schedule in force. Just after a load, it does not. */
export function isFleetInStep({ schedule, fleet }: Desk): boolean {
  return fleet.state.clock.get('clock')?.scheduleVersion === scheduleOf(schedule.state).version;
}

/** Resolves once the fleet state holds every port and vessel event that is stored now, and belongs to the schedule. */
export async function hearAllEvents(desk: Desk): Promise<void> {
  const { bus, fleet, signal } = desk;
  const { state } = await persist(() => bus.manager.streams.info(STREAMS.events), { signal });
  if (state.messages) await fleet.until((copy) => eventSeqOf(copy) >= state.last_seq, signal);
  while (!isFleetInStep(desk)) {
    signal.throwIfAborted();
    await pause(10, signal);
  }
}
