import { hoursOf } from '../../../../shared/base/time.js';
import type { Change, Itinerary } from '../../../../shared/contracts/events/outputs.js';
import type { PlannedCall } from '../../../../shared/core/model/formats/plan.js';

export type CallChange = Pick<Change, 'call' | 'port' | 'kind' | 'before' | 'after'>;
export type ItineraryContent = Omit<Itinerary, 'revision' | 'at' | 'cause' | 'eventId' | 'replan'>;

const TIMES = ['arrival', 'berth', 'departure'] as const;

function hasMoved(before: PlannedCall | undefined, after: PlannedCall, marginHours: number): boolean {
  return (
    before !== undefined && TIMES.some((time) => Math.abs(hoursOf(after[time]) - hoursOf(before[time])) > marginHours)
  );
}

/** All that a vessel must be told at once, however little it moves a time. */
function substance({ calls, omitted, cargo, outlook = [] }: ItineraryContent): string {
  const steps = calls.map(({ id, port, speed, reached, actual, presumed }) => [
    id,
    port,
    reached ?? speed,
    actual,
    presumed,
  ]);
  return JSON.stringify([steps, omitted, cargo, outlook.map(({ advice }) => advice)]);
}

export function isWorthPublishing(published: ItineraryContent, next: ItineraryContent, marginHours: number): boolean {
  return (
    substance(published) !== substance(next) ||
    next.calls.some((call, index) => hasMoved(published.calls[index], call, marginHours))
  );
}

/**
 * The changes from one revision to the next. `announced` holds each call as the last change message gave it; the
 * result has the new such list.
 */
export function changesBetween(
  published: Pick<ItineraryContent, 'calls' | 'omitted'>,
  announced: readonly PlannedCall[],
  next: ItineraryContent,
  marginHours: number,
): { changes: CallChange[]; announced: PlannedCall[] } {
  const find = (calls: readonly PlannedCall[], id: string): PlannedCall | undefined =>
    calls.find((call) => call.id === id);
  const changes: CallChange[] = [];
  const nowAnnounced = next.calls.map((after) => {
    const shown = find(published.calls, after.id);
    const before = find(announced, after.id) ?? shown;
    const change = (kind: CallChange['kind']): PlannedCall => {
      changes.push({ call: after.id, port: after.port, kind, before: before ?? null, after });
      return after;
    };
    if (published.omitted.includes(after.id)) return change('restored');
    if (after.advanced && shown && !shown.advanced) return change('advanced');
    return hasMoved(before, after, marginHours) || hasMoved(shown, after, marginHours)
      ? change('retimed')
      : (before ?? after);
  });
  for (const id of next.omitted) {
    const before = find(announced, id) ?? find(published.calls, id);
    if (before) changes.push({ call: id, port: before.port, kind: 'omitted', before, after: null });
  }
  return { changes, announced: nowAnnounced };
}
