// The desk's documents from the services' state, as the API and the command line both ask for them.
import { groupBy } from '../../../shared/base/group-by.js';
import { hoursOf, isoOf, MS_PER_HOUR } from '../../../shared/base/time.js';
import { nowHoursOf } from '../../../shared/contracts/state/clock.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { vesselsOf } from '../../../shared/core/model/carriage.js';
import { newestOutputs } from '../history.js';
import type { Live } from '../live.js';
import { RECORD_SUBJECTS, type Recorded, recordReader } from '../reports/record.js';
import { advisedLot, serviceOf } from './advisory.js';
import { hiresOf } from './bookings.js';
import { Desk } from './desk.js';
import { handoverOf } from './handover.js';
import type { DeskIndex, Handover } from '../schemas/desk.js';

export type DeskSources = Pick<Live, 'bus' | 'schedule' | 'fleet' | 'plans' | 'alerts'>;

export const SHIFT_HOURS = 12;
export const LONGEST_SHIFT_HOURS = 7 * 24;
const PAGE_ENTRIES = 200;

export function deskOf({ schedule, fleet, plans }: DeskSources): Desk {
  const network = networkOf(schedule.state);
  return new Desk(network, fleet.state, plans.state, nowHoursOf(fleet.state, network, Date.now()));
}

/** Of the last hours by the wall clock. */
export async function handoverFrom(sources: DeskSources, hours: number): Promise<Handover> {
  const sinceHours = Date.now() / MS_PER_HOUR - hours;
  const isOfShift = (recorded: Recorded): boolean =>
    hoursOf(('action' in recorded ? recorded.action : recorded).at) >= sinceHours;
  const recorded: Recorded[] = [];
  for (let cursor: number | undefined, isOver = false; !isOver;) {
    const { items, next } = await newestOutputs<Recorded>(sources.bus, RECORD_SUBJECTS, {
      limit: PAGE_ENTRIES,
      cursor,
    });
    recorded.push(...items.filter(isOfShift));
    [cursor, isOver] = [next, next === undefined || !items.some(isOfShift)];
  }
  const record = recorded.reverse().map(recordReader(sources));
  return handoverOf(deskOf(sources), {
    since: isoOf(sinceHours),
    record,
    alerts: [...sources.alerts.state.alerts.values()],
  });
}

/** What there is to send, and how much each document has to tell. */
export function indexOf(desk: Desk): DeskIndex {
  const { network } = desk;
  const lots = [...network.lots.values()];
  const advised = lots.filter((lot) => advisedLot(desk, lot));
  const vessels = [...network.vessels.values()].map((vessel) => ({ vessel, calls: desk.changedCalls(vessel).length }));
  const lotsByService = groupBy(
    advised.flatMap(({ booking }) => [...new Set(vesselsOf(network, booking).map(serviceOf))]),
    (service) => service,
  );
  const lotsByCustomer = groupBy(advised, ({ customer }) => customer);
  return {
    services: [...groupBy(vessels, ({ vessel }) => serviceOf(vessel))].map(([service, own]) => ({
      service,
      calls: own.reduce((sum, { calls }) => sum + calls, 0),
      lots: lotsByService.get(service)?.length ?? 0,
    })),
    customers: [...new Set(lots.flatMap(({ customer }) => customer ?? []))]
      .sort()
      .map((customer) => ({ customer, lots: lotsByCustomer.get(customer)?.length ?? 0 })),
    vessels: vessels.map(({ vessel: { id, name }, calls }) => ({ id, name, calls })),
    hires: hiresOf(desk).length,
  };
}
