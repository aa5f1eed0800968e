import { formatNumber } from '../../../../shared/base/text.js';
import { hoursOf } from '../../../../shared/base/time.js';
import { hasReached } from '../../../../shared/contracts/events/reached.js';
import { type BindingNotice, isBinding, placeRefOf } from '../../../../shared/contracts/state/fleet-state.js';
import type { Carriage } from '../../../../shared/core/model/carriage.js';
import type { Outlook } from '../../../../shared/core/model/formats/outlook.js';
import type { Route, VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import { isTouched } from '../../../../shared/core/model/freedom.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { clearedHours } from '../../../../shared/core/model/rules/calendar.js';
import { type SailedVoyage, undisturbedVoyage } from '../../../../shared/core/model/voyage.js';
import type { Facts } from '../facts/facts.js';
import type { Pricing } from '../facts/pricing.js';
import type { RoutesInForce } from '../facts/routes-in-force.js';
import { describePlan, sentenceAbout } from '../wording.js';
import type { ItineraryContent } from './changes.js';

/** A vessel's new plan, with all that its itinerary and its alerts are made from. */
export interface ItineraryDraft {
  voyage: SailedVoyage;
  /** The published schedule, sailed with no disruption. */
  schedule: SailedVoyage;
  touched: boolean;
  ownLots: Carriage[];
  /** The most that a call still ahead is behind the published schedule. */
  behindHours: number;
  plan: VesselPlan;
  content: ItineraryContent;
}

export function draftItinerary(
  facts: Facts,
  pricing: Pricing,
  routes: RoutesInForce,
  vessel: Vessel,
  outlook: Outlook[] | undefined,
): ItineraryDraft {
  const { network } = facts;
  const standing = pricing.standing(vessel);
  const voyage = pricing.voyage(vessel);
  const schedule = undisturbedVoyage(network, vessel, vessel.calls[0].arrivalHours);
  const ownLots = pricing.ownLots(vessel);
  const plan = pricing.plan(vessel, ownLots);
  const cargo: Route[] = routes
    .lotsOn(vessel)
    .filter((lot) => routes.isOffBooking(lot))
    .sort((a, b) => a.index - b.index)
    .map((lot) => ({ id: lot.id, legs: routes.legs(lot) }));

  const ahead = voyage.calls.filter((_, index) => !hasReached(plan.calls[index], 'departure'));
  const lags = ahead.map(({ call, departureHours }) => ({
    call,
    hours: departureHours - schedule.calls[call.ordinal].departureHours,
  }));
  const worst = lags.reduce((most, lag) => (lag.hours > most.hours ? lag : most), { call: vessel.calls[0], hours: 0 });
  const phrases = [
    ...describePlan(network, voyage, cargo),
    ...(worst.hours > facts.marginHours
      ? [`leaves ${worst.call.port.name} ${formatNumber(worst.hours, 1)} h late`]
      : []),
  ];
  const disruptions = facts
    .noticesAhead(vessel)
    .filter(isBinding)
    .filter((notice) => bearsOn(notice, facts, [voyage, schedule]))
    .map(({ id, status, from, until, assumed, ...place }) => ({
      notice: id,
      ...placeRefOf(place),
      status,
      from,
      until,
      assumed,
    }));

  const { id, ...priced } = plan;
  const summary = sentenceAbout(vessel, phrases, ahead.length ? 'keeps its schedule' : 'has ended its voyage');
  const content: ItineraryContent = {
    vessel: id,
    ...priced,
    cargo,
    summary,
    disruptions,
    ...(outlook?.length && { outlook }),
  };
  const touched = isTouched(network, facts.calendars, { ...standing, role: 'replan' });
  return { voyage, schedule, touched, ownLots, behindHours: worst.hours, plan, content };
}

/** Whether a call at its port or a transit of its passage, as planned or as published, falls within the notice or its backlog. */
function bearsOn(notice: BindingNotice, { network }: Facts, voyages: SailedVoyage[]): boolean {
  const { status, from, until } = notice;
  const place = network.place(placeCodeOf(notice));
  const fromHours = hoursOf(from);
  const overHours = clearedHours(place, status, fromHours, hoursOf(until));
  const overlaps = ({ port, transits, arrivalHours, departureHours }: SailedVoyage['calls'][number]): boolean =>
    (port === place && arrivalHours <= overHours && departureHours >= fromHours) ||
    transits.some(
      ({ passage, ...times }) =>
        passage === place && times.arrivalHours <= overHours && times.entryHours + passage.transitHours >= fromHours,
    );
  return voyages.some(({ calls }) => calls.some(overlaps));
}
