import { hoursOf } from '../../../../shared/base/time.js';
import { isBinding, type Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { type Disruption, placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { Network, Vessel } from '../../../../shared/core/model/network.js';
import { clearedHours } from '../../../../shared/core/model/rules/calendar.js';
import { isDetour, type SailedLeg, type SailedVoyage, sailVoyage } from '../../../../shared/core/model/voyage.js';
import { publishedVoyageOf } from '../../../../shared/core/model/wait-plan.js';
import type { Facts } from './facts.js';
import { plannedStanding } from './standing.js';

/** Whether one of these voyages meets a disruption or its backlog, or takes another way or port so as not to. */
export function bearsOn(network: Network, disruption: Disruption, voyages: readonly SailedVoyage[]): boolean {
  const { status, from, until } = disruption;
  const place = network.place(placeCodeOf(disruption));
  const overHours = clearedHours(place, status, hoursOf(from), hoursOf(until));
  const fromHours = hoursOf(from) - (status === 'closed' ? (network.terms.closureMarginHours ?? 0) : 0);
  const overlaps = (startHours: number, endHours: number): boolean => startHours <= overHours && endHours >= fromHours;
  const isOnLeg = (leg: SailedLeg & { arrivalHours: number }): boolean =>
    leg.transits.some(
      ({ passage, arrivalHours, entryHours }) =>
        passage === place && overlaps(arrivalHours, entryHours + passage.transitHours),
    ) ||
    (isDetour(leg) && !!leg.usual?.via.includes(place.code) && overlaps(leg.leftHours, leg.arrivalHours));
  return voyages.some(
    ({ calls, closingLeg }) =>
      (closingLeg && isOnLeg(closingLeg)) ||
      calls.some(
        (sailed) =>
          isOnLeg(sailed) ||
          ((sailed.port === place || sailed.call.port === place) &&
            overlaps(sailed.arrivalHours, sailed.departureHours)),
      ),
  );
}

/** The notices that bear on these vessels, as published or as planned. */
export function noticesBearingOn(facts: Facts, vessels: readonly Vessel[]): Notice[] {
  const { network, calendars } = facts;
  const notices = vessels.flatMap((vessel) => {
    const ahead = facts.noticesAhead(vessel).filter(isBinding);
    if (!ahead.length) return [];
    const { inForce, progress } = plannedStanding(facts, vessel);
    const voyages = [
      publishedVoyageOf(network, vessel).voyage,
      sailVoyage(network, calendars, vessel, inForce, progress),
    ];
    return ahead.filter((notice) => bearsOn(network, notice, voyages));
  });
  return [...new Set(notices)];
}
