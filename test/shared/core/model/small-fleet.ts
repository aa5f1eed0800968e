import { describeProblem } from '../../../../shared/base/errors.js';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import { planOf } from '../../../../shared/core/model/evaluate.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';

const START_MS = Date.parse('2027-01-01T00:00:00Z');

export const at = (hours: number) => new Date(START_MS + hours * 3_600_000).toISOString();

export const closed = (port: string, from: number, until: number) => ({
  port,
  status: 'closed',
  from: at(from),
  until: at(until),
});

export const congested = (port: string, from: number, until: number, waitHours: number) => ({
  ...closed(port, from, until),
  status: 'congested',
  waitHours,
});

// At 10 kn it burns (14 + 0.01 × 10³) ÷ 24 = 1 t an hour, at 20 kn 94 ÷ 24, and in port 0.5.
const vessel = (id: string, calls: [string, number][]) => ({
  id,
  name: id,
  capacityTeu: 100,
  heavyFuelTonsPerDay: 14,
  lightFuelTonsPerDay: 12,
  fuelCoefficient: 0.01,
  economicSpeed: 10,
  maxSpeed: 20,
  costPerNmi: 2,
  calls: calls.map(([port, hours]) => ({ id: id + port, port, arrival: at(hours), stayHours: 10 })),
});

/**
 * Ports A to D lie on a line, 100 nmi apart. V calls at each for 10 h, with no slack: at hours 0, 20, 40 and 60.
 * W calls at B, C and D at hours 50, 70 and 90. A call's id is its vessel and port, like VB.
 */
export function smallFleet(change: object | ((scenario) => unknown) = {}) {
  const scenario = {
    version: 1,
    name: 'Small fleet',
    currency: 'USD',
    costs: {
      heavyFuelPerTon: 600,
      lightFuelPerTon: 800,
      carbonTaxPerTon: 50,
      co2PerTonOfFuel: 3,
      waitingPerHour: 7,
      charterPerTeuNmi: 0.5,
      lateLoadingPerTeuHour: 2,
      lateDeliveryPerTeuHour: 3,
      lateCallPerHour: 1000,
      omitCall: 5000,
      advanceCall: 300,
      transferPerTeu: 11,
    },
    ports: [...'ABCD'].map((code, lon) => ({ code, name: code, lat: 0, lon, callCost: 1000, callCostPerTeu: 1 })),
    distances: { A: { B: 100, C: 200, D: 300 }, B: { C: 100, D: 200 }, C: { D: 100 } },
    // prettier-ignore
    vessels: [
      vessel('V', [['A', 0], ['B', 20], ['C', 40], ['D', 60]]),
      vessel('W', [['B', 50], ['C', 70], ['D', 90]]),
    ],
  };
  if (typeof change === 'function') change(scenario);
  else Object.assign(scenario, change);
  return scenario;
}

/**
 * Makes the small fleet version 2, with `more` of its fields and `ports` given more of theirs. E is a substitute for B,
 * 100 nmi from A and C. Between B and C lies a canal, 50 nmi from each, that takes no time; the way round is 150 nmi.
 */
export const version2 =
  ({ ports = {}, costs = {}, canal = {}, vessel = {}, ...more } = {}) =>
  (scenario) => {
    scenario.ports.push({ code: 'E', name: 'E', lat: 0.3, lon: 1, callCost: 500 });
    scenario.ports[1].alternates = ['E'];
    for (const port of scenario.ports) Object.assign(port, ports[port.code]);
    scenario.distances.E = { A: 100, B: 20, C: 100, D: 200 };
    Object.assign(scenario.costs, costs);
    Object.assign(scenario.vessels[0], { minSpeed: 5, speedStep: 5 }, vessel);
    const ways = [
      { from: 'B', to: 'C', nmi: 100, via: [{ passage: 'canal', atNmi: 50 }] },
      { from: 'B', to: 'C', nmi: 150, via: [] },
    ];
    Object.assign(scenario, { version: 2, passages: [{ id: 'canal', name: 'Canal', ...canal }], ways, ...more });
  };

/** `VA-VB` is a leg between two calls, `-VB` one that starts aboard, `B>D` a charter and `B=D` a land leg. */
export const legs = (...written: string[]) =>
  written.map((leg) => {
    const [from, to] = leg.split(/[->=]/);
    if (leg.includes('=')) return { land: true as const, from, to };
    return leg.includes('>') ? { charter: true as const, from, to } : { ...(from && { load: from }), discharge: to };
  });

export const lot = (booking: string[], more = {}) => ({ id: 'L', teu: 10, legs: legs(...booking), ...more });

/**
 * `A C@20 D` sails to C at 20 kn and on to D at 10. In version 2, `B>E` makes B's call at E, `C/` takes the way to C
 * that has no passage, and `B~25` holds off B until hour 25.
 */
const voyage = (id: string, written: string) => ({
  id,
  calls: written.split(' ').map((step, index) => {
    const [, own, port, round, speed, hold] = /^(\w)(?:>(\w))?(\/)?(?:@([\d.]+))?(?:~([\d.]+))?$/.exec(step);
    return {
      id: id + own,
      ...((index || speed) && { speed: Number(speed ?? 10) }),
      ...(port && { port }),
      ...(round && { via: [] }),
      ...(hold && { notBefore: at(Number(hold)) }),
    };
  }),
});

export function decide({ V = 'A B C D', W = 'B C D', L = undefined as string[] | undefined } = {}) {
  return { vessels: [voyage('V', V), voyage('W', W)], cargo: L ? [{ id: 'L', legs: legs(...L) }] : [] };
}

export function judge(change: Parameters<typeof smallFleet>[0], decisions = decide()) {
  const network = new Network(parseScenario(smallFleet(change)));
  const { broken, evaluation } = checkPlan(network, openingSituation(network), decisions);
  return { broken: broken.map(describeProblem), plan: evaluation && planOf(evaluation) };
}

/** The plan, which must keep every rule. */
export function price(change: Parameters<typeof smallFleet>[0], choices: Parameters<typeof decide>[0] = {}) {
  const { broken, plan } = judge(change, decide(choices));
  if (broken.length) throw new Error(broken.join('\n'));
  return plan!;
}

/** Arrival, berth and departure of a call, in hours. */
export function timesAt(plan: ReturnType<typeof price>, id: string) {
  const { arrival, berth, departure } = plan.vessels.flatMap(({ calls }) => calls).find((call) => call.id === id)!;
  return [arrival, berth, departure].map((time) => (Date.parse(time) - START_MS) / 3_600_000);
}
