import type { FleetConfig } from '../../../../shared/contracts/config/fleet.js';
import type { Fix, Rival, Watch } from '../../../../shared/contracts/state/watch.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { greatCircleNmi } from '../../../../shared/geo/sphere.js';
import { isOnRoute } from '../calls/presume.js';

export type Plausibility =
  /** `late` is no newer than what is known. `possible` is shown, but proves nothing until more fixes agree. */
  | { is: 'late' | 'believed' | 'possible' | 'impossible' }
  /** Enough fixes agree: the track goes on from `first`. If it was not reachable, the track so far was false. */
  | { is: 'confirmed'; rival: Rival };

/** A fix further than this from the last needs others to bear it out, however long the silence. */
const LEAP_NMI = 100;
/** Allows for a fair current, and for receivers' clocks that disagree by some minutes. */
const SPEED_MARGIN = 1.5;
const LEAST_TOP_KNOTS = 30;
const SLACK_NMI = 2;
const MOST_RIVALS = 3;
/** An unreachable track wins once it alone has been heard for this long, and this often. */
const TAKEOVER = { hours: 6, fixes: 10 };

/** Decides which fixes are the vessel's own, among those from jamming or from another ship with its MMSI. */
export function judgeFix(vessel: Vessel, watch: Watch, fix: Fix, config: FleetConfig): Plausibility {
  const known = watch.fix;
  if (known && fix.hours <= known.hours) return { is: 'late' };
  const knownNmi = known ? greatCircleNmi(known, fix) : Infinity;
  const isReachable = !known || canSail(vessel, knownNmi, fix.hours - known.hours);
  let rival = watch.rivals?.find(({ last }) => {
    const nmi = greatCircleNmi(last, fix);
    return nmi < knownNmi && canSail(vessel, nmi, Math.abs(fix.hours - last.hours));
  });
  if (!rival && isReachable && knownNmi <= LEAP_NMI) {
    // Rivals that go on being heard are kept, in case it is the believed track that is another ship's.
    watch.rivals &&= watch.rivals.filter(({ last }) => fix.hours - last.hours < TAKEOVER.hours);
    for (const other of watch.rivals ?? []) other.isReachable = false;
    if (!watch.rivals?.length) watch.rivals = undefined;
    return { is: 'believed' };
  }
  if (rival && fix.hours <= rival.last.hours) return { is: 'late' };
  if (rival) Object.assign(rival, { last: fix, count: rival.count + 1 });
  else rival = { first: fix, last: fix, count: 1, isReachable };
  watch.rivals = [rival, ...(watch.rivals ?? []).filter((other) => other !== rival)].slice(0, MOST_RIVALS);

  const hasLasted = (fix.hours - rival.first.hours) * 60 >= config.dwellMinutes - 1e-6;
  if (!hasLasted || !(rival.isReachable || outweighs(vessel, watch, rival)))
    return { is: rival.isReachable ? 'possible' : 'impossible' };
  watch.rivals = undefined;
  return { is: 'confirmed', rival };
}

function canSail(vessel: Vessel, nmi: number, hours: number): boolean {
  return nmi <= SLACK_NMI + hours * Math.max(LEAST_TOP_KNOTS, SPEED_MARGIN * vessel.maxSpeed);
}

function outweighs(vessel: Vessel, { fix: known, fixes }: Watch, { first, last, count }: Rival): boolean {
  if (!known) return true;
  const aloneHours = last.hours - Math.max(known.hours, first.hours);
  if (count > 2 * fixes || (count >= TAKEOVER.fixes && aloneHours >= TAKEOVER.hours)) return true;
  return count % TAKEOVER.fixes === 0 && !isOnRoute(vessel, known) && isOnRoute(vessel, last);
}
