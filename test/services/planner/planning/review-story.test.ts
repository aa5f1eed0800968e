import { describe, expect, it } from 'vitest';
import { obstaclesTo } from '../../../../services/planner/planning/adopt/adopt.js';
import { approvalJobFor, approve } from '../../../../services/planner/planning/announce/approval.js';
import { Proposals } from '../../../../services/planner/planning/announce/proposals.js';
import type { Facts } from '../../../../services/planner/planning/facts/facts.js';
import { proposalsIn } from '../../../../services/planner/planning/review/pending.js';
import { search } from '../../../../services/planner/planning/search/search.js';
import { type Proposal, proposalSchema } from '../../../../shared/contracts/events/outputs.js';
import { routeInForceOf, strandedLotOf } from '../../../../shared/contracts/state/stored-route.js';
import { isShipLeg, sameLegs } from '../../../../shared/core/model/formats/plan.js';
import { netVia } from '../../../../shared/core/model/ways.js';
import { SEEDS, tell } from '../../../support/generate/story.js';
import { expectSailable } from '../../../support/sailing.js';

const STEPS = 50;
/** These take longer to tell than other stories. */
const FEWER_SEEDS = SEEDS.filter((seed) => seed % 2 === 0);

function inForce({ network, plans }: Facts) {
  return {
    calls: new Map([...plans.plans].map(([id, { plan }]) => [id, plan.calls])),
    routes: new Map([...network.lots.values()].map((lot) => [lot.id, routeInForceOf(network, plans, lot)])),
  };
}

/** What masters have done of their own accord is no change of plan. */
function expectUnchanged(facts: Facts, before: ReturnType<typeof inForce>, decided: Set<string>, when: string) {
  const { network } = facts;
  const after = inForce(facts);
  for (const [id, calls] of after.calls) {
    const was = before.calls.get(id)!;
    const hasEnded = calls.every(({ reached }) => reached);
    if (decided.has(id) || hasEnded) continue;
    const reached = calls.filter((call) => call.reached).map((call) => call.id);
    const portsAhead = (some: typeof calls) =>
      some.filter((call) => !reached.includes(call.id)).map((call) => [call.id, call.port]);
    expect(portsAhead(calls), `${when}, ${id}`).toEqual(portsAhead(was));
    calls.forEach((call, at) => {
      const old = was.findIndex((each) => each.id === call.id);
      if (!call.reached && was[old - 1]?.port === calls[at - 1]?.port)
        expect(netVia(call.via ?? []), `${when}, the way to ${call.id}`).toEqual(netVia(was[old].via ?? []));
    });
  }
  const isOver = (leg) =>
    isShipLeg(leg) &&
    after.calls.get(network.call(leg.discharge).vessel.id)!.some(({ id, reached }) => id === leg.discharge && reached);
  const rerouted = [...after.routes].filter(
    ([id, legs]) => !sameLegs(legs, before.routes.get(id)!) && !legs.every(isOver),
  );
  // An ordered route that events had put out of reach is taken up again when they allow.
  const orders = [...facts.plans.orders.values()].flatMap(({ routes = [] }) => routes);
  const isOrdered = (id: string, legs) => orders.some((route) => route.id === id && sameLegs(route.legs, legs));
  expect(
    rerouted.filter(([id, legs]) => !decided.has(id) && !isOrdered(id, legs)),
    when,
  ).toEqual([]);
}

function expectShown(facts: Facts, when: string) {
  const { network, plans } = facts;
  const hasRejections = proposalsIn(facts, 'rejected').length > 0;
  const hasFailed = [...plans.plans.values()].some(({ provisional }) => provisional);
  const alerts = [...plans.alerts.values()];
  for (const lot of [...plans.stranded.keys()].map((id) => network.lot(id))) {
    const shown = strandedLotOf(network, plans, lot)!;
    expect(plans.itineraries.get(lot.vessel.id)!.stranded, when).toContainEqual(shown);
    expect(alerts.filter(({ kind, vessel }) => kind === 'cargo-stranded' && vessel === lot.vessel.id)).toHaveLength(1);
    if (!hasRejections && !hasFailed) expect(shown.proposal, `${when}, ${lot.id}`).toBeDefined();
  }
  const pending = proposalsIn(facts, 'pending').map((proposal) => proposalSchema.parse(proposal));
  const changers = pending.flatMap(({ changes }) => changes!.map(({ vessel }) => vessel));
  expect(new Set(changers).size, when).toBe(changers.length);
  expect(
    alerts
      .filter(({ kind }) => kind === 'proposal-pending')
      .map(({ proposal }) => proposal)
      .sort(),
  ).toEqual(pending.map(({ id }) => id).sort());
  for (const { saving, restores, strandedTeu } of pending)
    if (!restores && !strandedTeu) expect(saving).toBeGreaterThan(0);
}

describe('in review mode, whatever happens', () => {
  it.each([1, 2].flatMap((version) => FEWER_SEEDS.map((seed) => [version, seed])))(
    'calls, ports, ways and routes change only by approval or order (version %i, story %i)',
    (version, seed) => {
      const { random, outbox, ordered, facts, happen, interfere, load, settle } = tell(version, seed, {
        review: true,
      });
      const signed = () => ({ by: 'officer', at: facts().at });

      function approving(proposal: Proposal, decided: Set<string>) {
        const { scope, job } = approvalJobFor(facts(), proposal);
        const searched = { scope, result: search(facts().network, job) };
        if (!searched.result.drafts.length || obstaclesTo(facts(), [searched]).length) return [];
        const { again } = approve(facts(), proposal, searched, signed(), 'action', outbox);
        const { calls, routes } = inForce(facts());
        for (const { vessel } of proposal.changes!) {
          const portsOf = (some) => some.map(({ id, port }) => [id, port]);
          expect(portsOf(calls.get(vessel))).toEqual(portsOf(proposal.vessels.find(({ id }) => id === vessel)!.calls));
          decided.add(vessel);
        }
        for (const { id, legs } of proposal.cargo) {
          expect([sameLegs(routes.get(id)!, legs), facts().plans.stranded.has(id)], id).toEqual([true, false]);
          decided.add(id);
        }
        return again;
      }

      /** Returns the vessels to plan again, and adds the vessels and lots that people have decided about. */
      function step(decided: Set<string>) {
        const [pending, rejected] = [proposalsIn(facts(), 'pending'), proposalsIn(facts(), 'rejected')];
        const [roll, proposals] = [random.next(), new Proposals(facts(), outbox)];
        if (roll < 0.12 && pending.length) return approving(random.pick(pending), decided);
        if (roll < 0.15 && pending.length) return proposals.reject(random.pick(pending), signed());
        if (roll < 0.2 && rejected.length) return proposals.takeBackRejection(random.pick(rejected));
        if (roll > 0.98) load();
        else happen();
        interfere();
        return [];
      }

      settle();
      for (let count = 0; count < STEPS; count++) {
        const [before, decided, when] = [inForce(facts()), new Set<string>(), `step ${count}`];
        ordered.clear();
        settle(step(decided));
        expectUnchanged(facts(), before, new Set([...decided, ...ordered]), when);
        expectSailable(facts(), when);
        expectShown(facts(), when);
      }
      expect(outbox.some(({ subject }) => subject.startsWith('fairlead.out.proposal.'))).toBe(true);
    },
  );
});
