import { expect } from 'vitest';
import { Tracker } from '../../../services/fleet/tracking/tracker.js';
import { adopt } from '../../../services/planner/planning/adopt/adopt.js';
import { announce } from '../../../services/planner/planning/announce/announce.js';
import { Facts } from '../../../services/planner/planning/facts/facts.js';
import { forgetRetired } from '../../../services/planner/planning/forget-retired.js';
import { giveOrder, undoOrder } from '../../../services/planner/planning/orders/give-order.js';
import { OrderRefusal } from '../../../services/planner/planning/orders/instructions.js';
import { scopesFor } from '../../../services/planner/planning/scope.js';
import { fallBack, search, searchJobFor } from '../../../services/planner/planning/search/search.js';
import { Random } from '../../../shared/base/random.js';
import { hoursOf, isoOf } from '../../../shared/base/time.js';
import { configSchema } from '../../../shared/contracts/config/config.js';
import { nowHoursOf } from '../../../shared/contracts/state/clock.js';
import { FLEET_JOURNAL } from '../../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL } from '../../../shared/contracts/state/plan-state.js';
import type { Message } from '../../../shared/contracts/state/table.js';
import { Network, type Vessel } from '../../../shared/core/model/network.js';
import { busyCanalNetwork } from '../canal-fleet.js';
import { generateNetwork } from './generate-network.js';
import { randomOrder } from './random-order.js';

/** `STORIES=200 npx vitest run story` tells more of them, from `FIRST_STORY` on. */
export const SEEDS = Array.from(
  { length: Number(process.env.STORIES ?? 2) },
  (_, index) => Number(process.env.FIRST_STORY ?? 1) + index,
);

const MOST_ASKS = 80;

/** The fleet's and the planner's decisions in memory, under masters who mostly obey and ports that keep changing. */
export function tell(version: number, seed: number, { review = false } = {}) {
  const random = new Random(seed);
  const shape = { seed, vessels: 6, services: 3, ports: 6, callsPerVoyage: 6, lotsPerVessel: 8, connectedShare: 0.6 };
  const network = version === 1 ? new Network(generateNetwork(shape)) : busyCanalNetwork(seed);
  const config = configSchema.parse({
    planner: { supportVessels: random.pick([0, 2, 48]), review },
  });
  const failureChance = random.next() * (review ? 0.2 : 0);
  let scheduleVersion = 1;
  const [state, plans, outbox] = [FLEET_JOURNAL.create(), PLAN_JOURNAL.create(), [] as Message[]];
  const planOf = (id: string) => plans.plans.get(id)?.plan;
  const fleet = new Tracker({
    state,
    outbox,
    config: config.fleet,
    mode: 'event',
    network,
    scheduleVersion: 1,
    wallMs: 0,
    planOf,
  });
  const facts = () =>
    new Facts({
      network,
      scheduleVersion,
      fleet: state,
      plans,
      config: config.planner,
      nowHours: nowHoursOf(state, network, 0),
    });
  const vessels = [...network.vessels.values()];
  let events = 0;
  const send = (kind, payload) => fleet.offer(kind, payload, { eventId: `event-${++events}` }, 0);

  /** The vessels and lots that an order has been given or undone for, until a test clears it. */
  const ordered = new Set<string>();
  const given: { id: string; subject: string }[] = [];

  function order(action) {
    const [id, subject] = [`action-${++events}`, action.cargo ?? action.vessel];
    try {
      giveOrder(facts(), { ...action, id, at: facts().at, by: 'officer' }, id);
      given.push({ id, subject });
      ordered.add(subject);
    } catch (error) {
      if (!(error instanceof OrderRefusal)) throw error;
    }
  }

  // Officers draw from numbers of their own, which leaves the events to the story's.
  const officer = new Random(seed, 1);
  function interfere() {
    if (!officer.chance(0.12)) return;
    if (!given.length || officer.chance(0.75)) return order(randomOrder(facts(), officer));
    const { id, subject } = officer.pick(given);
    if (undoOrder(facts(), id, 'officer', `action-${++events}`)) ordered.add(subject);
  }

  function happen() {
    const { nowHours } = facts();
    const [at, vessel, roll] = [isoOf(nowHours + 0.1), random.pick(vessels), random.next()];
    const code = random.pick([...network.ports.keys(), ...network.passages.keys()]);
    const kind = network.ports.has(code) ? 'port' : 'passage';
    const from = nowHours + random.below(100);
    const period = {
      id: `notice-${random.below(2)}`,
      at,
      [kind]: code,
      from: isoOf(from),
      until: isoOf(from + 12 + random.below(200)),
    };
    if (roll < 0.15) return send(kind, { ...period, status: random.pick(['closed', 'congested']), waitHours: 40 });
    if (roll < 0.2) return send(kind, { id: period.id, at, [kind]: code, status: 'open' });
    if (roll < 0.25)
      return send('vessel', {
        at,
        vessel: vessel.id,
        call: vessel.calls.at(-1)!.id,
        event: 'delayed',
        hours: random.below(60),
      });
    if (roll < 0.28)
      return send('vessel', {
        at,
        vessel: vessel.id,
        call: random.pick(vessel.calls).id,
        event: random.pick(['arrived', 'berthed']),
      });
    if (roll < 0.31) {
      const action = random.pick([
        { action: 'pin', call: random.pick(vessel.calls).id },
        { action: 'cap-speed', knots: 11 },
      ]);
      return order({ ...action, vessel: vessel.id });
    }
    const steps = vessels.flatMap(({ id }) => {
      const call = planOf(id)!.calls.find(({ reached }) => reached !== 'departure');
      const [event, time] = !call?.reached
        ? ['arrived', 'arrival']
        : call.reached === 'berth'
          ? ['departed', 'departure']
          : ['berthed', 'berth'];
      return call ? { vessel: id, call: call.id, event, hours: hoursOf(call[time]) } : [];
    });
    const next = steps.sort((a, b) => a.hours - b.hours).at(0);
    const lateHours = random.chance(0.2) ? random.below(20) : 0;
    // A master may also take it upon himself to use a substitute port.
    const { alternates = [] } = next?.event === 'arrived' ? network.call(next.call).port : {};
    const port = alternates.length && random.chance(0.15) ? random.pick(alternates).code : undefined;
    return (
      next && send('vessel', { ...next, port, hours: undefined, at: isoOf(Math.max(nowHours, next.hours) + lateHours) })
    );
  }

  /** A search of version 2 takes long, and must give a valid plan wherever its time limit stops it. */
  function stopEarly() {
    let asksLeft = version === 1 ? Infinity : random.below(MOST_ASKS);
    return { shouldStop: () => asksLeft-- <= 0 };
  }

  /** Plans until nothing is outdated. Now and then something happens during a search. */
  function settle(again: Vessel[] = []) {
    for (let round = 0; ; round++) {
      const before = facts();
      const due = vessels.filter((vessel) => before.isOutdated(vessel) || again.includes(vessel));
      if (!due.length) return;
      expect(round).toBeLessThan(20);
      const searched = scopesFor(before, due).map((scope) =>
        failureChance && plans.plans.size && random.chance(failureChance)
          ? fallBack(network, scope, 'a test')
          : { scope, result: search(network, searchJobFor(before, scope.situation), stopEarly()) },
      );
      for (const { scope } of round || version === 1 ? [] : searched)
        expect(fallBack(network, scope, 'a test').result).toBeDefined();
      if (plans.plans.size && round < 3 && random.chance(0.2)) happen();
      expect(searched.map(({ result }) => result!.mispredictedBy ?? 0)).toEqual(searched.map(() => 0));
      const now = facts();
      ({ again } = announce(now, adopt(now, searched), outbox));
    }
  }

  /** The same schedule again, which has every vessel planned afresh. */
  function load() {
    scheduleVersion++;
    forgetRetired(facts(), outbox);
  }

  return { random, outbox, vessels, ordered, facts, happen, interfere, load, settle };
}
