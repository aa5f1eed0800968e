// A report changes only the end of a voyage, so each is stored without the visits that it shares with the one before.
import type { FleetState, LoggedReport } from '../../../../shared/contracts/state/fleet-state.js';

export function readReportLog({ reports }: FleetState, vesselId: string): LoggedReport[] {
  const log: LoggedReport[] = [];
  for (const { sharedVisitCount = 0, visits, ...entry } of reports.get(vesselId) ?? [])
    log.push({ ...entry, visits: [...(log.at(-1)?.visits.slice(0, sharedVisitCount) ?? []), ...visits] });
  return log;
}

export function writeReportLog({ reports }: FleetState, vesselId: string, log: readonly LoggedReport[]): void {
  const stored = log.map((entry, place) => {
    const before = place ? log[place - 1].visits : [];
    const firstOwn = entry.visits.findIndex((visit, at) => JSON.stringify(visit) !== JSON.stringify(before.at(at)));
    const sharedVisitCount = firstOwn < 0 ? entry.visits.length : firstOwn;
    return { ...entry, sharedVisitCount, visits: entry.visits.slice(sharedVisitCount) };
  });
  reports.set(vesselId, stored);
}
