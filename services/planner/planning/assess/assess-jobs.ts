import { InputError } from '../../../../shared/base/errors.js';
import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import { placeNamed, unknownPlace } from '../../../../shared/contracts/admission/directory.js';
import type { WhatIfRequest } from '../../../../shared/contracts/events/what-if.js';
import { type Notice, refTo } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { sailVoyage } from '../../../../shared/core/model/voyage.js';
import { waitPlanOf } from '../../../../shared/core/model/wait-plan.js';
import { digest, Facts } from '../facts/facts.js';
import { vesselsWithinReach } from '../facts/reach.js';
import { currentStanding } from '../facts/standing.js';
import { scopesFor } from '../scope.js';
import { searchJobFor } from '../search/search.js';
import type { AssessJob } from './assess.js';

/**
 * The vessels whose times differ between two sets of notices, if they wait or if they keep to the plan in force. Where
 * berths are few, that may be through another vessel's turn at one.
 */
function vesselsHit(facts: Facts, otherwise: Facts, places: string[]): Vessel[] {
  const { network } = facts;
  const reached = vesselsWithinReach(network, places);
  const vessels = [...network.vessels.values()].filter(
    (vessel) => reached.includes(vessel) || vessel.calls.some(({ port }) => port.berths < Infinity),
  );
  const [times, otherTimes] = [facts, otherwise].map((view) => {
    const standings = vessels.map((vessel) => currentStanding(view, vessel));
    return waitPlanOf(network, view.calendars, standings).map(({ voyage: waiting }, index) => {
      const { inForce, progress } = standings[index];
      return [waiting, sailVoyage(network, view.calendars, waiting.vessel, inForce, progress)]
        .flatMap(({ calls, closingLeg }) => [
          ...calls.flatMap((call) => [call.arrivalHours, call.departureHours]),
          closingLeg?.arrivalHours,
        ])
        .join();
    });
  });
  return vessels.filter((_, index) => times[index] !== otherTimes[index]);
}

function jobFor(facts: Facts, vessels: Vessel[], places: string[]): AssessJob {
  const situation = scopesFor(facts, vessels, 1).at(0)?.situation ?? { disruptions: [], voyages: [], lots: [] };
  // The options are compared on their merits, with no favour to the plan in force.
  const { strategies, seed, minLotSaving } = searchJobFor(facts, situation).options;
  return { situation, options: { strategies, seed, minLotSaving }, at: facts.at, places };
}

/** What a notice's options were compared for: the notice, and those at the places whose cost its figures include. */
export function assessmentBasisOf(notice: Notice, all: Iterable<Notice>, alongWith: string[] = []): string {
  const termsOf = ({ status, from, until, waitHours }: Notice): unknown[] => [status, from, until, waitHours];
  const others = alongWith.length ? [...all].filter((other) => alongWith.includes(placeCodeOf(other))) : [];
  return digest([...termsOf(notice), ...others.map(termsOf)]);
}

export const fleetJob = (facts: Facts): AssessJob => jobFor(facts, [...facts.network.vessels.values()], []);

export function noticeJob(facts: Facts, notice: Notice): AssessJob {
  // Each notice of a storm may hide behind another, so a vessel counts as hit if this one alone would hold it.
  const others = [...facts.fleet.notices.values()].filter((other) => other !== notice);
  const places = [placeCodeOf(notice)];
  const hit = new Set([
    ...vesselsHit(facts, new Facts(facts, others), places),
    ...vesselsHit(new Facts(facts, [notice]), new Facts(facts, []), places),
  ]);
  const isSearched = (vessel: Vessel): boolean =>
    !facts.isOutdated(vessel) && !facts.plans.plans.get(vessel.id)?.provisional;
  return { ...jobFor(facts, [...hit], places), isPlanned: !facts.config.review && [...hit].every(isSearched) };
}

export function whatIfJob(facts: Facts, request: WhatIfRequest, assumedHours: number): AssessJob {
  let notices = [...facts.fleet.notices.values()];
  const places = request.notices.map((event, index) => {
    const refuse = (field: string, message: string): InputError =>
      new InputError('The what-if is not valid:', [{ place: `notices[${index}].${field}`, message }]);
    const kind = event.passage === undefined ? 'port' : 'passage';
    const place = placeNamed(facts.network, kind, placeCodeOf(event))?.code;
    if (!place) throw refuse(kind, unknownPlace(facts.network, kind, placeCodeOf(event)));
    const { id = '', status, waitHours, untilRange } = event;
    const same = notices.find((notice) => placeCodeOf(notice) === place && notice.id === id);
    if (status === 'open') {
      const end = event.from ?? event.at ?? facts.at;
      const isEnded = (notice: Notice): boolean =>
        (same ? notice === same : placeCodeOf(notice) === place) && hoursOf(notice.until) > hoursOf(end);
      notices = notices.map((notice) => (isEnded(notice) ? { ...notice, until: end, state: 'ended' } : notice));
      return place;
    }
    const from = event.from ?? same?.from ?? event.at ?? facts.at;
    const until = event.until ?? untilRange?.likely ?? isoOf(Math.max(hoursOf(from), facts.nowHours) + assumedHours);
    if (hoursOf(until) <= hoursOf(from)) throw refuse('until', 'must be after from');
    if (status === 'congested' && waitHours === undefined) throw refuse('waitHours', 'is needed for congestion');
    const supposed = {
      state: 'in-force',
      at: facts.at,
      assumed: false,
      inferred: false,
      revision: 1,
      cause: { eventId: 'what-if', summary: 'What if' },
    } as const;
    notices = [
      ...notices.filter((notice) => notice !== same),
      {
        ...supposed,
        id: id || `what-if-${index}`,
        ...refTo(facts.network, place),
        status,
        from,
        until,
        waitHours,
        untilRange,
      },
    ];
    return place;
  });
  const supposing = new Facts(facts, notices);
  const job = jobFor(supposing, vesselsHit(supposing, facts, places), places);
  const voyages = job.situation.voyages.map((voyage) =>
    voyage.role === 'fixed'
      ? voyage
      : { ...voyage, progress: currentStanding(facts, facts.network.vessel(voyage.vessel)).progress },
  );
  return { ...job, actual: { ...job.situation, voyages, disruptions: facts.disruptions } };
}
