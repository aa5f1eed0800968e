import { hoursOf } from '../../../../shared/base/time.js';
import { type Disruption, placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { Network } from '../../../../shared/core/model/network.js';
import { clearedHours } from '../../../../shared/core/model/rules/calendar.js';
import { isDetour, type SailedLeg, type SailedVoyage } from '../../../../shared/core/model/voyage.js';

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
