import { formatNumber } from '../../../shared/base/text.js';
import { isoOf } from '../../../shared/base/time.js';
import type { FleetConfig } from '../../../shared/contracts/config/fleet.js';
import type { AlertBoard } from '../../../shared/contracts/state/alert-board.js';
import { type Cause, disruptionOf, type FleetState, isBinding } from '../../../shared/contracts/state/fleet-state.js';
import type { Watch } from '../../../shared/contracts/state/watch.js';
import type { VesselPlan } from '../../../shared/core/model/formats/plan.js';
import { placeCodeOf } from '../../../shared/core/model/formats/scenario.js';
import type { Network, Place, Vessel } from '../../../shared/core/model/network.js';
import { Calendar } from '../../../shared/core/model/rules/calendar.js';

/** What every rule of tracking works with. */
export interface TrackingContext {
  readonly state: FleetState;
  readonly config: FleetConfig;
  readonly board: AlertBoard;
  /** The plan in force: a hint, which may be absent or behind. */
  readonly planOf: (vessel: string) => VesselPlan | undefined;
  /** Hears of every change to a voyage or notice. */
  readonly onCause: (cause: Cause) => void;
  network: Network;
  nowHours: number;
}

/** The input behind a change. */
export type InputOrigin = Omit<Cause, 'summary'>;

/** For a change that time alone brings. It is named by when it fell due, so it does not depend on when we looked. */
export const clockOrigin = (dueHours: number): InputOrigin => ({ eventId: `clock-${isoOf(dueHours)}` });

export const hoursText = (hours: number): string => `${formatNumber(hours, hours < 10 && hours % 1 ? 1 : 0)} h`;

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** The vessel's watch, marked as changed. */
export function editWatch({ state }: TrackingContext, vessel: Vessel): Watch {
  const watch = state.watches.get(vessel.id) ?? { fixes: 0 };
  state.watches.set(vessel.id, watch);
  return watch;
}

/** When the port can be worked or the passage entered, going by what has been reported. */
export function reportedCalendar({ state, network }: TrackingContext, place: Place): Calendar {
  const reported = [...state.notices.values()].filter(
    (notice) => placeCodeOf(notice) === place.code && !notice.inferred,
  );
  return new Calendar(place, reported.filter(isBinding).map(disruptionOf), network.terms.closureMarginHours);
}
