import { checkPlan } from '../../../shared/core/model/checks/check-plan.js';
import type { Leg } from '../../../shared/core/model/formats/plan.js';
import { speedsUnder } from '../../../shared/core/model/freedom.js';
import type { Call, Network } from '../../../shared/core/model/network.js';
import type { Situation } from '../../../shared/core/model/situation.js';

function* choices<Item>(lists: Item[][]): Generator<Item[]> {
  if (!lists.length) yield [];
  else for (const rest of choices(lists.slice(1))) for (const item of lists[0]) yield [item, ...rest];
}

function* arrangements(calls: Call[]): Generator<Call[]> {
  yield [];
  for (const call of calls)
    for (const rest of arrangements(calls.filter((other) => other !== call))) yield [call, ...rest];
}

/**
 * The least total of one vessel whose lots have one leg each and are on their bookings, without rebooking. It lists
 * every order, speed and landing, and knows the rules and costs only through the model's own checker.
 */
export function bruteForce(network: Network, situation: Situation, strategies = ['speed', 'swap', 'skip']) {
  const [{ vessel: id, progress, orders }] = situation.voyages;
  const vessel = network.vessel(id);
  const made = progress?.made.map(({ id, speed }) => ({ id, speed })) ?? [];
  const start = made.length ? made : [{ id: vessel.calls[0].id, speed: undefined }];
  const isMade = (call?: string) => call === undefined || made.some((step) => step.id === call);
  const middle = vessel.calls.slice(1, -1).filter((call) => !isMade(call.id));
  const speeds = strategies.includes('speed') ? speedsUnder(vessel, orders) : [vessel.economicSpeed];
  let best = Infinity;
  for (const order of arrangements(middle)) {
    if (!strategies.includes('skip') && order.length < middle.length) continue;
    if (!strategies.includes('swap') && order.some((call, at) => at && call.ordinal < order[at - 1].ordinal)) continue;
    const ahead = [...order, vessel.calls.at(-1)];
    const sailed = [...start.map((step) => step.id), ...ahead.map((call) => call.id)];
    const routes = vessel.lots.flatMap((lot) => {
      const [{ load, discharge }] = lot.booking;
      if ((load === undefined || sailed.includes(load)) && sailed.includes(discharge)) return [];
      const charter = (from: string): Leg => ({ charter: true, from, to: lot.destination.code });
      const landings = sailed
        .filter((call) => !isMade(call) && (load === undefined || sailed.slice(0, sailed.indexOf(call)).includes(load)))
        .map((call) => [{ load, discharge: call }, charter(network.call(call).port.code)]);
      return [
        [...landings, ...(isMade(load) ? [] : [[charter(lot.origin.code)]])].map((legs) => ({ id: lot.id, legs })),
      ];
    });
    for (const cargo of choices(routes)) {
      for (const knots of choices(ahead.map(() => speeds))) {
        const calls = [...start, ...ahead.map((call, at) => ({ id: call.id, speed: knots[at] }))];
        const { broken, evaluation } = checkPlan(network, situation, { vessels: [{ id, calls }], cargo });
        // No rule of one vessel depends on its speeds.
        if (broken.length) break;
        best = Math.min(best, evaluation.total);
      }
    }
  }
  return best;
}

/**
 * The least total of one vessel of version 2 that has no cargo, by listing every order, port, way and speed. Alone and
 * empty, it has nothing to hold off a berth for.
 */
export function bruteForceVersion2(network: Network, situation: Situation) {
  const vessel = network.vessel(situation.voyages[0].vessel);
  const check = (calls) => checkPlan(network, situation, { vessels: [{ id: vessel.id, calls }], cargo: [] });
  let best = Infinity;
  for (const order of arrangements(vessel.calls)) {
    for (const ports of choices(order.map(({ port }) => [port, ...port.alternates]))) {
      const legs = ports.map((port, at) => network.waysBetween(ports[at - 1] ?? vessel.calls[0].port, port, vessel));
      for (const ways of choices(legs.map((each) => [...each]))) {
        const stepsAt = (knots) =>
          order.map(({ id }, at) => ({ id, port: ports[at].code, via: ways[at].via, speed: knots[at] }));
        // No rule forbids the highest speed.
        if (check(stepsAt(order.map(() => vessel.maxSpeed))).broken.length) continue;
        for (const knots of choices(order.map(() => vessel.speeds))) {
          const { broken, evaluation } = check(stepsAt(knots));
          if (!broken.length) best = Math.min(best, evaluation.total);
        }
      }
    }
  }
  return best;
}
