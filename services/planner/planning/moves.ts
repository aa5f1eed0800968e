import { cached } from '../../../shared/base/cached.js';
import { groupBy } from '../../../shared/base/group-by.js';
import { linkedGroups } from '../../../shared/base/linked-groups.js';
import { carryLot, vesselsOf } from '../../../shared/core/model/carriage.js';
import { lotsInPlay, routesOf } from '../../../shared/core/model/decisions.js';
import { evaluate, type Evaluation } from '../../../shared/core/model/evaluate.js';
import { type Decisions, type Leg, sameLegs, type Step } from '../../../shared/core/model/formats/plan.js';
import type { Lot, Network, Vessel } from '../../../shared/core/model/network.js';
import { isStillThere } from '../../../shared/core/model/rules/berths.js';
import { calendarsOf } from '../../../shared/core/model/rules/calendar.js';
import type { Situation } from '../../../shared/core/model/situation.js';
import type { SailedCall } from '../../../shared/core/model/voyage.js';

/**
 * Vessels whose new steps stand or fall together, with their lots' new routes: cargo moves between them, one takes a
 * berth that another gives up, or a connection holds only if both change their times.
 */
export interface Move {
  steps: Map<Vessel, Step[]>;
  routes: Map<Lot, Leg[]>;
}

export type TimedCall = Pick<SailedCall, 'call' | 'port' | 'order' | 'made' | 'berthHours' | 'departureHours'>;
export type TimedCalls = (vessel: Vessel) => readonly TimedCall[];

/**
 * Cuts the way from one set of decisions to another into moves. Each vessel of the situation is in exactly one.
 * `timesBefore` are those that stay in force where a move is not made, if `before` does not give them.
 */
export function movesBetween(
  network: Network,
  situation: Situation,
  before: Decisions,
  after: Decisions,
  timesBefore?: TimedCalls,
): Move[] {
  const [legsBefore, legsAfter] = [before, after].map(routesOf);
  const links = new Map<Vessel, unknown[]>();
  function tie(vessels: readonly Vessel[]): void {
    for (const vessel of vessels) cached(links, vessel, () => []).push(vessels);
  }
  const rerouted = new Map<Vessel, [Lot, Leg[]][]>();
  for (const lot of lotsInPlay(network, situation)) {
    const [was, is] = [legsBefore(lot), legsAfter(lot)];
    if (sameLegs(was, is)) continue;
    const vessels = [...new Set(vesselsOf(network, [...lot.booking, ...was, ...is]))];
    for (const vessel of vessels) cached(rerouted, vessel, () => []).push([lot, is]);
    tie(vessels);
  }
  if (network.terms.mayHold) {
    const was = timesBefore ?? callsIn(evaluate(network, situation, before));
    const is = evaluate(network, situation, after);
    [...berthHandovers(was, is), ...tightConnections(situation, was, is)].forEach(tie);
  }
  const steps = after.vessels.map(({ id, calls }): [Vessel, Step[]] => [network.vessel(id), calls]);
  return linkedGroups(steps, ([vessel]) => links.get(vessel) ?? []).map((group) => ({
    steps: new Map(group),
    routes: new Map(group.flatMap(([vessel]) => rerouted.get(vessel) ?? [])),
  }));
}

function callsIn({ voyages }: Evaluation): TimedCalls {
  return (vessel) => voyages.get(vessel)!.calls;
}

/** Those of `calls` that `others` have at another port or time, or not at all. */
export function movedCalls(calls: readonly TimedCall[], others: readonly TimedCall[]): TimedCall[] {
  const isKept = ({ call, port, berthHours, departureHours }: TimedCall): boolean =>
    others.some(
      (other) =>
        other.call === call &&
        other.port === port &&
        other.berthHours === berthHours &&
        other.departureHours === departureHours,
    );
  return calls.filter((call) => !isKept(call));
}

/** Each new stay with the old ones that it overlaps. Whichever moves are then made, no port is fuller than in one of the two plans. */
function berthHandovers(before: TimedCalls, { voyages }: Evaluation): Vessel[][] {
  const atScarcePorts = (calls: TimedCall[]): TimedCall[] => calls.filter(({ port }) => port.berths < Infinity);
  const taken = atScarcePorts([...voyages].flatMap(([vessel, { calls }]) => movedCalls(calls, before(vessel))));
  const givenUp = groupBy(
    atScarcePorts([...voyages].flatMap(([vessel, { calls }]) => movedCalls(before(vessel), calls))),
    ({ port }) => port,
  );
  return taken.map((stay) => {
    const overlaps = (old: TimedCall): boolean =>
      isStillThere(old, stay.berthHours) && isStillThere(stay, old.berthHours);
    return [stay, ...(givenUp.get(stay.port) ?? []).filter(overlaps)].map(({ call }) => call.vessel);
  });
}

/** The vessels of each route that breaks if only one of them takes its new times, or only one keeps its old ones. */
function tightConnections({ disruptions }: Situation, before: TimedCalls, after: Evaluation): Vessel[][] {
  const { network } = after;
  const calendars = calendarsOf(network, disruptions);
  return [...after.lots.values()].flatMap(({ lot, legs }) => {
    const vessels = [...new Set(vesselsOf(network, legs))];
    const breaksIf = (isOld: (vessel: Vessel) => boolean): boolean =>
      carryLot(network, calendars, lot, legs, (id) => {
        const { vessel } = network.call(id);
        return isOld(vessel) ? before(vessel).find(({ call }) => call.id === id) : after.times(id);
      }).broken.length > 0;
    const needsOthers = (one: Vessel): boolean =>
      breaksIf((vessel) => vessel === one) || breaksIf((vessel) => vessel !== one);
    return vessels.length > 1 && vessels.some(needsOthers) ? [vessels] : [];
  });
}
