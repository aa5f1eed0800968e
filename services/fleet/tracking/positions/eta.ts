import { localTime } from '../../../../shared/base/local-time.js';
import { round } from '../../../../shared/base/text.js';
import { isoOf } from '../../../../shared/base/time.js';
import type { Track } from '../../../../shared/contracts/state/fleet-state.js';
import { delayedHours, trackedLegOf } from '../../../../shared/contracts/state/voyage-facts.js';
import type { Fix, Watch } from '../../../../shared/contracts/state/watch.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { CALM } from '../../../../shared/core/model/rules/calendar.js';
import { arrivalHoursBy } from '../../../../shared/core/model/rules/sea-leg.js';
import { wayThrough } from '../../../../shared/core/model/ways.js';
import { transitOverHours } from '../../../../shared/core/navigation/dead-reckoning.js';
import { bySeaNmi } from '../../../../shared/core/navigation/leg-line.js';
import type { ExpectedCall } from '../calls/expected.js';
import { presentLeg } from '../calls/legs.js';
import { staysOf, tell } from '../calls/stays.js';
import { hoursText, type InputOrigin, reportedCalendar, type TrackingContext } from '../context.js';
import { raise, resolve } from '../vessel-alerts.js';
import { reviewWay } from './passages.js';
import { narrowsAround } from './zones.js';

/** A slip must last this long, so that pilotage, or a speed that has just been ordered, is not taken for one. */
const SLIP_LASTS_HOURS = 3;
/** The planner hears of a lasting slip this often, since its plan supposes that the vessel has picked up speed. */
const RETELL_HOURS = 12;

/** Works out the ETA at the next call, and looks for a slip or a stop at sea. */
export function reviewEta(
  context: TrackingContext,
  vessel: Vessel,
  watch: Watch,
  fix: Fix,
  origin: InputOrigin,
): Track['eta'] {
  const stays = staysOf(context, vessel);
  const last = stays.at(-1);
  const isInPort = watch.spot?.port !== undefined || (last !== undefined && last.departure === undefined);
  const leg =
    watch.isPlaced && !(last && last.departure === undefined) ? presentLeg(context, vessel, stays) : undefined;
  const next = leg?.next;
  if (watch.slip && watch.slip.call !== next?.call.id) {
    watch.slip = undefined;
    resolve(context, vessel, 'eta-slipped', isInPort ? 'has arrived' : 'is bound for another port');
  }
  if (isInPort || watch.slowSinceHours === undefined)
    resolve(context, vessel, 'vessel-stopped', 'is no longer stopped at sea');
  // The pace of a convoy says nothing of the speed that a vessel will make at sea.
  const isAtPassage = narrowsAround(context.network, fix).length > 0;
  if (isInPort || isAtPassage) watch.knots = undefined;
  if (!leg || !next) return undefined;

  const { port } = next;
  const way = reviewWay(context, vessel, leg, fix, origin) ?? wayThrough(bySeaNmi(fix, port));
  // A stopped vessel is taken to get under way now, so its ETA slips by the hour.
  const knots = watch.slowSinceHours === undefined ? (watch.knots ?? next.knots) : next.knots;
  const freeHours = transitOverHours(context.network, trackedLegOf(context.state, vessel.id) ?? {}, fix.hours);
  const etaHours = arrivalHoursBy((place) => reportedCalendar(context, place), way, freeHours, knots);
  if (!watch.gap) checkSlip(context, vessel, watch, next, { etaHours, atHours: fix.hours }, origin);
  const stoppedHours = fix.hours - (watch.slowSinceHours ?? Infinity);
  if (!isInPort && !isAtPassage && stoppedHours >= context.config.stoppedHours) {
    const isHeldAnyway =
      etaHours > arrivalHoursBy(CALM, way, freeHours, knots) ||
      reportedCalendar(context, port).berthHours(etaHours) > etaHours ||
      (context.network.terms.mayHold && next.berth > etaHours + context.config.etaSlipHours);
    const summary = `${vessel.name} has been stopped at sea since ${isoOf(watch.slowSinceHours!)}, bound for ${port.name}.`;
    if (!isHeldAnyway) raise(context, vessel, 'vessel-stopped', { summary, eventId: origin.eventId });
  }
  return { call: next.call.id, at: isoOf(etaHours), toGoNmi: round(way.nmi, 1) };
}

function checkSlip(
  context: TrackingContext,
  vessel: Vessel,
  watch: Watch,
  { call, port, berth, isAdvanced }: ExpectedCall,
  now: { etaHours: number; atHours: number },
  origin: InputOrigin,
): void {
  const { etaSlipHours } = context.config;
  // Once it has been told, the plan follows the vessel, so the slip is measured from the plan before.
  const dueHours = watch.slip?.told ? watch.slip.dueHours : Math.max(berth, isAdvanced ? berth : call.arrivalHours);
  const slipHours = now.etaHours - dueHours;
  if (slipHours <= (watch.slip?.told ? etaSlipHours / 2 : etaSlipHours)) {
    if (watch.slip?.told) tell(context, vessel, origin, `has made up its time to ${port.name}`);
    watch.slip = undefined;
    return resolve(context, vessel, 'eta-slipped', `has made up its time to ${port.name}`);
  }
  if (now.atHours < delayedHours(context.state, vessel)) return;
  const slip = (watch.slip ??= { call: call.id, sinceHours: now.atHours, dueHours });
  const isNews = slip.told
    ? now.atHours - slip.told.atHours >= (Math.abs(now.etaHours - slip.told.etaHours) > etaSlipHours ? 1 : RETELL_HOURS)
    : now.atHours - slip.sinceHours >= SLIP_LASTS_HOURS;
  if (!isNews) return;
  Object.assign(slip, { dueHours, told: now });
  const eta = localTime(now.etaHours, port.timezone);
  const news = `will reach ${port.name} ${hoursText(Math.round(slipHours))} late at its present speed, on ${eta}`;
  tell(context, vessel, origin, news);
  raise(context, vessel, 'eta-slipped', {
    summary: `${vessel.name} ${news}.`,
    port: port.code,
    eventId: origin.eventId,
  });
}
