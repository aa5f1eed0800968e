import { formatNumber, round } from '../../../../shared/base/text.js';
import { utcOf } from '../../../../shared/base/time.js';
import type { PositionEvent } from '../../../../shared/contracts/events/inputs.js';
import type { Track } from '../../../../shared/contracts/state/fleet-state.js';
import type { Fix, Rival, Watch } from '../../../../shared/contracts/state/watch.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { greatCircleNmi, RADIANS } from '../../../../shared/geo/sphere.js';
import { knownStaysOf } from '../calls/stays.js';
import { editWatch, type InputOrigin, type TrackingContext } from '../context.js';
import { resolve } from '../vessel-alerts.js';
import { AT_ANCHOR, berthOrAnchorage, MOORED } from './berth-or-anchorage.js';
import { reviewEta } from './eta.js';
import { followPassages } from './passages.js';
import { judgeFix } from './plausibility.js';
import { checkDeparture, closeGap, stopAt } from './port-calls.js';
import { STOPPED_KNOTS } from './zones.js';

const NO_SOG = 102.3;
const NO_COG = 360;
/** A stopped vessel stays within this of one point. At anchor it swings wider. */
const STILL_NMI = 0.25;
const SWING_NMI = 0.6;
const SAILING_KNOTS = 4;
/** A silence this long could hide a call. */
const GAP_HOURS = 6;
/** The time constant of the recent speed. */
const SMOOTHING_HOURS = 1;
const REVIEW_EVERY_HOURS = 0.5;
const TRAIL = { stepNmi: 5, points: 120 };

/** Takes in a position. `onAccepted` is called before anything follows from it. Returns the reason if it can't be true. */
export function takePosition(
  context: TrackingContext,
  vessel: Vessel,
  { event, atHours }: { event: PositionEvent; atHours: number },
  origin: InputOrigin,
  onAccepted: () => void,
): string | undefined {
  const { lat, lon, navStatus } = event;
  const sog = event.sog === NO_SOG ? undefined : event.sog;
  const fix: Fix = { lat, lon, hours: atHours, sog, cog: event.cog === NO_COG ? undefined : event.cog, navStatus };
  const watch = editWatch(context, vessel);
  const plausibility = judgeFix(vessel, watch, fix, context.config);
  if (plausibility.is === 'late') return undefined;
  if (plausibility.is === 'impossible')
    return `${vessel.name} can't have sailed the ${formatNumber(greatCircleNmi(watch.fix!, fix))} nmi from its last position in the time`;

  onAccepted();
  resolve(context, vessel, 'vessel-silent', 'is heard again');
  const track: Track = { lat, lon, at: utcOf(event.at), status: 'at-sea', sog, cog: fix.cog };
  if (plausibility.is === 'possible') return void context.state.tracks.set(vessel.id, track);
  if (plausibility.is === 'confirmed') resume(context, vessel, watch, plausibility.rival, origin);
  follow(context, vessel, watch, fix, origin);

  const { spot } = watch;
  track.sog = fix.sog;
  track.cog = fix.cog;
  if (spot?.port && spot.lying) {
    track.status = spot.lying;
    track.port = spot.port;
  }
  if (fix.hours - (watch.reviewedHours ?? -Infinity) >= REVIEW_EVERY_HOURS) {
    watch.reviewedHours = fix.hours;
    track.eta = reviewEta(context, vessel, watch, fix, origin);
    extendTrail(context, vessel, fix);
  } else if (!track.port) track.eta = context.state.tracks.get(vessel.id)?.eta;
  context.state.tracks.set(vessel.id, track);
  return undefined;
}

function resume(
  context: TrackingContext,
  vessel: Vessel,
  watch: Watch,
  { first, count, isReachable }: Rival,
  origin: InputOrigin,
): void {
  if (!isReachable) {
    const isGuess = context.state.voyages.get(vessel.id)?.visits.every(({ presumed }) => presumed) ?? true;
    Object.assign(watch, {
      fix: undefined,
      fixes: 0,
      spot: undefined,
      gap: undefined,
      knots: undefined,
      leg: undefined,
    });
    if (isGuess) watch.isPlaced = false;
    context.state.trails.delete(vessel.id);
  }
  follow(context, vessel, watch, first, origin);
  watch.fixes += count - 2;
}

/** Moves the believed track on by one fix. */
function follow(context: TrackingContext, vessel: Vessel, watch: Watch, fix: Fix, origin: InputOrigin): void {
  const before = watch.fix;
  const movedNmi = before ? greatCircleNmi(before, fix) : 0;
  const reportedKnots = fix.sog;
  if (before) measure(watch, before, fix, movedNmi);
  watch.fix = fix;
  watch.fixes++;
  const earlierGap = watch.gap;
  const opensGap = !before || (fix.hours - before.hours >= GAP_HOURS && movedNmi > SWING_NMI);
  if (opensGap) watch.gap ??= { from: before, until: fix };

  let { spot } = watch;
  const reachNmi = spot?.lying && spot.lying !== 'alongside' ? SWING_NMI : STILL_NMI;
  const isMakingWay = !spot?.lying && (reportedKnots ?? 0) >= STOPPED_KNOTS && movedNmi > 0.01;
  if (!spot || isMakingWay || greatCircleNmi(spot, fix) > reachNmi) {
    if (spot?.lying === 'alongside') {
      const sailedHours = greatCircleNmi(spot, fix) / Math.max(reportedKnots ?? 0, STOPPED_KNOTS);
      watch.castOff = { lat: spot.lat, lon: spot.lon, hours: Math.max(spot.lastHours, fix.hours - sailedHours) };
    }
    spot = watch.spot = { lat: fix.lat, lon: fix.lon, sinceHours: fix.hours, lastHours: fix.hours };
  }
  spot.lastHours = fix.hours;

  if (!spot.lying) checkDeparture(context, vessel, watch, before, fix, origin);
  followPassages(context, vessel, watch, before, origin);
  const hasDwelt = (fix.hours - spot.sinceHours) * 60 >= context.config.dwellMinutes - 1e-6;
  const mayHaveMoored = spot.lying === 'at-anchor' && fix.navStatus !== before?.navStatus;
  if (hasDwelt && (!spot.lying || mayHaveMoored)) {
    const status = fix.navStatus === watch.stuckStatus ? undefined : fix.navStatus;
    // What an officer has retracted holds until the vessel moves, or sets another status.
    const denied =
      spot.sinceHours <= (watch.denied?.hours ?? -Infinity) && !mayHaveMoored ? watch.denied?.time : undefined;
    const found = berthOrAnchorage(context, vessel, knownStaysOf(context, vessel), fix, status);
    const port = denied === 'arrival' ? undefined : found.port;
    const lying = !port ? 'at-sea' : denied === 'berth' ? 'at-anchor' : found.lying;
    Object.assign(spot, { lat: fix.lat, lon: fix.lon, lying, port: port?.code });
    if (port) stopAt(context, vessel, watch, spot, port, origin);
    else followPassages(context, vessel, watch, fix, origin);
  } else if (earlierGap && watch.gap && greatCircleNmi(earlierGap.until, fix) > 2 * SWING_NMI) {
    closeGap(context, vessel, watch, fix, origin);
    // It may be on a later leg than was thought.
    followPassages(context, vessel, watch, fix, origin);
    if (opensGap) watch.gap ??= { from: before, until: fix };
  }
}

/** Fills in the speed and course that a fix lacks, and keeps the recent speed. */
function measure(watch: Watch, before: Fix, fix: Fix, movedNmi: number): void {
  const hours = fix.hours - before.hours;
  // Over a few seconds, the scatter of positions would pass for speed.
  fix.sog ??= hours < 0.5 / 60 ? before.sog : round(movedNmi / hours, 1);
  if (fix.cog === undefined && movedNmi > 0.02) {
    const east = (((fix.lon - before.lon + 540) % 360) - 180) * Math.cos(fix.lat * RADIANS);
    fix.cog = Math.round(Math.atan2(east, fix.lat - before.lat) / RADIANS + 360) % 360;
  }
  const knots = fix.sog ?? 0;
  if (knots < STOPPED_KNOTS) watch.slowSinceHours ??= fix.hours;
  else {
    watch.slowSinceHours = undefined;
    watch.knots = knots + ((watch.knots ?? knots) - knots) * Math.exp(-hours / SMOOTHING_HOURS);
  }
  if (fix.navStatus !== watch.stuckStatus) watch.stuckStatus = undefined;
  const claimsToLie = fix.navStatus === AT_ANCHOR || fix.navStatus === MOORED;
  if (claimsToLie && knots >= SAILING_KNOTS) watch.stuckStatus = fix.navStatus;
}

function extendTrail({ state }: TrackingContext, vessel: Vessel, fix: Fix): void {
  const trail = state.trails.get(vessel.id) ?? [];
  const last = trail.at(-1);
  if (last && greatCircleNmi({ lon: last[0], lat: last[1] }, fix) < TRAIL.stepNmi) return;
  state.trails.set(vessel.id, [...trail.slice(1 - TRAIL.points), [round(fix.lon, 3), round(fix.lat, 3)]]);
}
