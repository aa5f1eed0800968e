import { round } from '../../../../shared/base/text.js';
import { excessOf, sumOf } from '../../../../shared/contracts/events/figures.js';
import type { Preview } from '../../../../shared/contracts/events/previews.js';
import { stagesOf } from '../../../../shared/contracts/state/cargo-status.js';
import { type Figures, sameLegs, type VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import type { Facts } from '../facts/facts.js';
import { Pricing } from '../facts/pricing.js';
import { RoutesInForce } from '../facts/routes-in-force.js';
import { unkeptOrders } from './unkept.js';

/** How the plans of one state differ from those of another on the same schedule. */
export function effectBetween(before: Facts, after: Facts): Omit<Preview, 'summary'> {
  const { network, plans, at } = after;
  const vessels = [...network.vessels.values()];
  const figuresOf = (facts: Facts, instead: readonly VesselPlan[] = []): Figures =>
    sumOf(
      network.scenario,
      vessels.flatMap(({ id }) => instead.find((plan) => plan.id === id) ?? facts.plans.plans.get(id)?.plan ?? []),
    );
  const [was, is] = [figuresOf(before), figuresOf(after)];
  const excess = excessOf(is, was);
  const revised = [...plans.itineraries.values()].filter(
    ({ vessel, revision }) => revision !== before.plans.itineraries.get(vessel)?.revision,
  );
  const ordered = [...plans.orders].flatMap(([id, book]) => (book === before.plans.orders.get(id) ? [] : id));
  const proposals = [...plans.proposals.values()].filter(
    ({ id, state, vessels }) =>
      state === 'pending' &&
      (before.plans.proposals.get(id)?.state !== 'pending' || vessels.some((plan) => ordered.includes(plan.id))),
  );
  const [routesBefore, routes] = [before, after].map((facts) => new RoutesInForce(facts));
  const pricing = new Pricing(after, new Map(), (lot) => routes.legs(lot));
  const rerouted = [...new Set([...before.plans.lots.keys(), ...plans.lots.keys()])]
    .flatMap((id) => network.lots.get(id) ?? [])
    .filter((lot) => !sameLegs(routesBefore.decided(lot), routes.decided(lot)))
    .map((lot) => pricing.carry(lot));
  const broken = vessels.flatMap((vessel) => {
    const known = unkeptOrders(before, vessel).map(({ order }) => order.id);
    return unkeptOrders(after, vessel)
      .filter(({ order }) => !known.includes(order.id))
      .map(({ order, reason }) => `${vessel.name} could no longer ${order.summary}. ${reason}`);
  });
  const failed = vessels.filter(
    ({ id }) => plans.plans.get(id)?.provisional && !before.plans.plans.get(id)?.provisional,
  );
  // A helper that was not searched afresh keeps the mark of an earlier search.
  const isCutShort = [...plans.plans].some(([id, { outOfTime, basis }]) => {
    const old = before.plans.plans.get(id);
    return outOfTime && (!old?.outOfTime || old.basis !== basis);
  });
  return {
    at,
    extraCost: excess.cost,
    excess,
    before: was,
    after: is,
    vessels: revised
      .map(({ vessel, summary }) => {
        const [{ plan }, old] = [plans.plans.get(vessel)!, before.plans.plans.get(vessel)];
        return { ...plan, summary, extraCost: excessOf(plan, old?.plan ?? plan).cost };
      })
      .sort(
        (a, b) =>
          Number(ordered.includes(b.id)) - Number(ordered.includes(a.id)) ||
          Math.abs(b.extraCost) - Math.abs(a.extraCost),
      ),
    cargo: rerouted.map((carriage) => ({
      id: carriage.lot.id,
      legs: carriage.legs,
      teu: carriage.lot.teu,
      stages: stagesOf(network, carriage, pricing.times),
      lateHours: round(carriage.lateHours, 2),
    })),
    proposals: proposals.map(({ summary, saving }) => ({ summary, saving })),
    ...(proposals.length === 1 && {
      onceApproved: excessOf(
        figuresOf(
          after,
          proposals.flatMap((proposal) => proposal.vessels),
        ),
        was,
      ),
    }),
    warnings: [
      ...broken,
      ...failed.map(({ name }) => `The search failed for ${name}, so nothing is planned around this yet.`),
      ...(isCutShort ? ['The search ran out of time, so this may cost less than is shown.'] : []),
    ],
  };
}
