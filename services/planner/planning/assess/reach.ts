// Which vessels a notice holds up.
import type { NoticeReach } from '../../../../shared/contracts/state/plan-state.js';
import { hitBy, waitingTermsOf } from '../../../../shared/contracts/costs/fleet-costs.js';
import { isBinding, type Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { type SailedVoyage, sailVoyage } from '../../../../shared/core/model/voyage.js';
import { publishedVoyageOf, waitPlanOf } from '../../../../shared/core/model/wait-plan.js';
import { bearsOn } from '../facts/bearing.js';
import { Facts } from '../facts/facts.js';
import { vesselsWithinReach } from '../facts/reach.js';
import { currentStanding } from '../facts/standing.js';

/** Each vessel's voyage if it waits, and if it keeps to the plan in force. */
function voyagesOf(facts: Facts, vessels: readonly Vessel[]): SailedVoyage[][] {
  const { network, calendars } = facts;
  const standings = vessels.map((vessel) => currentStanding(facts, vessel));
  return waitPlanOf(network, calendars, standings).map(({ voyage: waiting }, index) => {
    const { inForce, progress } = standings[index];
    return [waiting, sailVoyage(network, calendars, waiting.vessel, inForce, progress)];
  });
}

/** The vessels whose times differ between two sets of notices. Where berths are few, that may be through another's turn at one. */
export function vesselsHit(facts: Facts, otherwise: Facts, places: string[]): Vessel[] {
  const { network } = facts;
  const reached = vesselsWithinReach(network, places);
  const vessels = [...network.vessels.values()].filter(
    (vessel) => reached.includes(vessel) || vessel.calls.some(({ port }) => port.berths < Infinity),
  );
  const timesOf = ({ calls, closingLeg }: SailedVoyage): unknown[] => [
    ...calls.flatMap((call) => [call.arrivalHours, call.departureHours]),
    closingLeg?.arrivalHours,
  ];
  const [times, otherTimes] = [facts, otherwise].map((view) =>
    voyagesOf(view, vessels).map((voyages) => voyages.flatMap(timesOf).join()),
  );
  return vessels.filter((_, index) => times[index] !== otherTimes[index]);
}

/** A plan that has got round a disruption no longer meets it, and still bears its cost. The published voyage meets it. */
export function otherPlaces(facts: Facts, vessels: readonly Vessel[], places: readonly string[]): string[] {
  const { network, disruptions } = facts;
  const published = vessels.map((vessel) => publishedVoyageOf(network, vessel).voyage);
  const voyages = [...published, ...voyagesOf(facts, vessels).flat()];
  const others = disruptions.filter(
    (other) => !places.includes(placeCodeOf(other)) && bearsOn(network, other, voyages),
  );
  return [...new Set(others.map(placeCodeOf))];
}

/** Brings a notice's row up to date. That of a notice which is over and holds nobody stays as it was, and gets no figures. */
export function reviewReach(facts: Facts, key: string, notice: Notice): void {
  const { fleet, plans } = facts;
  if (!isBinding(notice)) return void plans.assessments.delete(key);
  const others = [...fleet.notices.values()].filter((other) => other !== notice);
  const places = [placeCodeOf(notice)];
  // Each notice of a storm may hide behind another, so a vessel counts as hit if this one alone would hold it.
  const held = [
    ...vesselsHit(facts, new Facts(facts, others), places),
    ...vesselsHit(new Facts(facts, [notice]), new Facts(facts, []), places),
  ];
  if (!held.length && notice.state !== 'in-force') return;
  // One that has sailed may have got round it already, and bears the cost of that.
  const gone = hitBy(facts, key).filter(({ id }) => fleet.voyages.has(id));
  const vessels = [...new Set([...held, ...gone])];
  const reach: NoticeReach = {
    vessels: vessels.map(({ id }) => ({ id })),
    alongWith: otherPlaces(facts, vessels, places),
    basis: waitingTermsOf(fleet),
  };
  plans.assessments.set(key, reach);
}
