import { vesselsOf } from '../model/carriage.js';
import { lotsInPlay } from '../model/decisions.js';
import type { Decisions, Route } from '../model/formats/plan.js';
import type { Lot, Network, Vessel } from '../model/network.js';
import type { Situation, VoyageState } from '../model/situation.js';
import type { Exposure } from './exposures.js';

const MOST_HELPERS = 3;
/** Every option is priced many times over, so helpers are drawn in only while their cargo keeps that quick. */
const MOST_LOTS = { each: 160, inAll: 1000 };

/**
 * One vessel's part of a situation, with `plan` in force. That vessel comes first. A few of the `free` ones may take
 * its cargo, and those that the cargo connects with are fixed. `exposedCount` vessels share the work.
 */
export function surroundingsOf(
  network: Network,
  situation: Situation,
  plan: Decisions,
  exposures: readonly Exposure[],
  { free, exposedCount }: { free: ReadonlySet<string>; exposedCount: number },
): Situation {
  const { vessel } = exposures[0].call;
  const routes = new Map(plan.cargo.map(({ id, legs }) => [id, legs]));
  const routed = (lot: Lot): Vessel[] => vesselsOf(network, routes.get(lot.id) ?? []);
  const roles = new Map<Vessel, VoyageState['role']>([[vessel, 'replan']]);
  const mostLots = Math.min(MOST_LOTS.each, MOST_LOTS.inAll / exposedCount);
  let lotCount = vessel.lots.length;
  for (const helper of rankHelpers(exposures, vessel.lots.flatMap(routed))) {
    if (!free.has(helper.id) || roles.size > MOST_HELPERS || lotCount + helper.lots.length > mostLots) continue;
    roles.set(helper, 'support');
    lotCount += helper.lots.length;
  }
  const movers = [...roles].map(([{ id }, role]) => ({ vessel: id, role }));
  const lots = lotsInPlay(network, { disruptions: [], voyages: movers, lots: plan.cargo });
  for (const lot of lots) {
    for (const other of [...vesselsOf(network, lot.booking), ...routed(lot)])
      if (!roles.has(other)) roles.set(other, 'fixed');
  }
  const states = new Map(situation.voyages.map((state) => [state.vessel, state]));
  const steps = new Map(plan.vessels.map(({ id, calls }) => [id, calls]));
  const lotStates = new Map(situation.lots.map((state) => [state.id, state]));
  const isWorkedHere = ({ id, legs }: Route): boolean =>
    [...vesselsOf(network, legs), ...vesselsOf(network, network.lot(id).booking)].some((other) => roles.has(other));
  return {
    ...situation,
    voyages: [...roles].map(([{ id }, role]) => ({ ...states.get(id)!, role, inForce: steps.get(id) })),
    lots: plan.cargo.filter(isWorkedHere).map((route) => ({ ...lotStates.get(route.id), ...route })),
  };
}

/** First those that carry the vessel's cargo already, then those that call at the port later and share the most ports. */
function rankHelpers(exposures: readonly Exposure[], carriers: readonly Vessel[]): Vessel[] {
  const { vessel } = exposures[0].call;
  const ports = new Set(vessel.calls.map((call) => call.port));
  const later = exposures.flatMap(({ call, end }) =>
    call.port.calls.filter((other) => other.arrivalHours > end.endHours[0]).map((other) => other.vessel),
  );
  const score = (other: Vessel): number =>
    new Set(other.calls.map((call) => call.port).filter((port) => ports.has(port))).size +
    (carriers.includes(other) ? ports.size : 0);
  return [...new Set([...carriers, ...later])]
    .filter((other) => other !== vessel)
    .sort((a, b) => score(b) - score(a) || a.index - b.index);
}

/** The fleet's plan with the decisions for one part of it replaced. */
export function withPart(plan: Decisions, part: Decisions, lots: readonly Lot[]): Decisions {
  const steps = new Map(part.vessels.map(({ id, calls }) => [id, calls]));
  const replaced = new Set(lots.map(({ id }) => id));
  return {
    vessels: plan.vessels.map(({ id, calls }) => ({ id, calls: steps.get(id) ?? calls })),
    cargo: [...plan.cargo.filter(({ id }) => !replaced.has(id)), ...part.cargo.filter(({ id }) => replaced.has(id))],
  };
}
