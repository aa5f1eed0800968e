import fc from 'fast-check';
import { Random } from '../../../shared/base/random.js';
import { hoursOf, isoOf } from '../../../shared/base/time.js';
import { Network } from '../../../shared/core/model/network.js';
import { parseScenario } from '../../../shared/core/model/validation/parse-scenario.js';

export const START_HOURS = hoursOf('2026-03-02T00:00:00Z');

export interface Shape {
  vessels?: number;
  calls?: number;
  ports?: number;
  lotsPerVessel?: number;
  /** Some cargo changes ship. */
  connected?: boolean;
  /** Up to 21 speeds a vessel, where there are otherwise two or three. */
  fineSpeeds?: boolean;
}

const between = (random: Random, low: number, high: number) => low + random.below(high - low + 1);

export function randomDisruptions(random: Random, ports: string[], spanHours: number) {
  return Array.from({ length: between(random, 1, 3) }, () => {
    const from = START_HOURS + random.below(spanHours);
    const period = { port: random.pick(ports), from: isoOf(from), until: isoOf(from + between(random, 12, 160)) };
    return random.chance(0.7)
      ? { ...period, status: 'closed' as const }
      : { ...period, status: 'congested' as const, waitHours: between(random, 6, 60) };
  });
}

/** A valid scenario, with ships full enough and rates varied enough that every strategy pays now and then. */
export function randomScenario(seed: number, shape: Shape = {}) {
  const { vessels: fleetSize = 2, calls: callCount = 5, ports: portCount = 5, lotsPerVessel = 6 } = shape;
  const random = new Random(seed);
  const ports = Array.from({ length: portCount }, (_, index) => ({
    code: `P${index}`,
    name: `Port ${index}`,
    lat: random.next() * 10,
    lon: random.next() * 10,
    callCost: between(random, 1, 20) * 1000,
    callCostPerTeu: random.pick([0, 3]),
    congestion: random.pick([0, 0.2]),
  }));
  const nmi = (a, b) => (a === b ? 0 : Math.round(30 + 60 * Math.hypot(a.lat - b.lat, a.lon - b.lon)));
  const distances = Object.fromEntries(
    ports.map((from) => [
      from.code,
      Object.fromEntries(ports.filter((to) => to !== from).map((to) => [to.code, nmi(from, to)])),
    ]),
  );

  const vessels = Array.from({ length: fleetSize }, (_, index) => {
    const economicSpeed = between(random, 12, 16);
    let hours = START_HOURS + random.below(72);
    let here;
    const calls = Array.from({ length: callCount }, (_, position) => {
      const port = random.pick(ports.filter((other) => other !== here || random.chance(0.1)));
      if (here) hours += Math.ceil(nmi(here, port) / economicSpeed) + between(random, -3, 10);
      const call = {
        id: `V${index}-${position}`,
        port: port.code,
        arrival: isoOf(hours),
        stayHours: between(random, 6, 24),
      };
      const earliest = random.chance(0.3) ? { earliest: isoOf(hours - 12) } : {};
      hours += call.stayHours;
      here = port;
      return { ...call, ...earliest };
    });
    return {
      id: `V${index}`,
      name: `Vessel V${index}`,
      capacityTeu: 1000,
      heavyFuelTonsPerDay: random.pick([0, 2]),
      lightFuelTonsPerDay: 2.5,
      fuelCoefficient: 0.012,
      economicSpeed,
      minSpeed: economicSpeed - random.pick([0, 4]),
      maxSpeed: economicSpeed + random.pick([3, 6]),
      costPerNmi: random.pick([0, 20]),
      ...(shape.fineSpeeds && { speedStep: 0.5 }),
      ...(random.chance(0.25) && { startsAt: isoOf(hoursOf(calls[0].arrival) + between(random, 5, 90)) }),
      calls,
    };
  });

  const scenario = {
    version: 1,
    name: `Random ${seed}`,
    currency: 'USD',
    costs: {
      heavyFuelPerTon: 600,
      lightFuelPerTon: 800,
      carbonTaxPerTon: 80,
      waitingPerHour: random.pick([0, 100, 1500]),
      charterPerTeuNmi: random.pick([0.1, 0.4, 1.5]),
      lateLoadingPerTeuHour: random.pick([0, 0.25, 6]),
      lateDeliveryPerTeuHour: random.pick([1, 8]),
      lateCallPerHour: random.pick([0, 500]),
      omitCall: random.pick([0, 20_000]),
      advanceCall: random.pick([0, 5000]),
      transferPerTeu: random.pick([0, 40]),
    },
    omitPolicy: random.pick(['any', 'any', 'disrupted-port']),
    minConnectionHours: random.pick([6, 24]),
    ports,
    distances,
    vessels,
    cargo: randomCargo(random, vessels, fleetSize * lotsPerVessel, shape.connected),
    disruptions: randomDisruptions(
      random,
      ports.map(({ code }) => code),
      callCount * 36,
    ),
  };
  return parseScenario(scenario);
}

function randomCargo(random: Random, vessels, count: number, connected = false) {
  const aboardTeu = new Map(vessels.map((vessel) => [vessel, vessel.calls.map(() => 0)]));
  const rideFrom = (vessel, from: number) => ({ vessel, from, to: between(random, from + 1, vessel.calls.length - 1) });
  const cargo = [];
  for (let attempt = 0; cargo.length < count && attempt < 5 * count; attempt++) {
    const first = random.pick(vessels);
    const rides = [rideFrom(first, between(random, -1, first.calls.length - 2))];
    while (connected && rides.length < 3 && random.chance(0.6)) {
      const { vessel, to } = rides.at(-1);
      const landing = vessel.calls[to];
      const connects = (call) => call.port === landing.port && hoursOf(call.arrival) >= hoursOf(landing.arrival) + 24;
      const onward = vessels.flatMap((other) => {
        const from = other.calls.slice(0, -1).findIndex(connects);
        return from < 0 || (other === vessel && random.chance(0.8)) ? [] : [rideFrom(other, from)];
      });
      if (!onward.length) break;
      rides.push(random.pick(onward));
    }
    const teu = between(random, 1, 10) * 50;
    const [load, discharge] = [first.calls[rides[0].from], rides.at(-1).vessel.calls[rides.at(-1).to]];
    const slots = rides.flatMap(({ vessel, from, to }) =>
      Array.from({ length: to - from }, (_, step) => ({ teus: aboardTeu.get(vessel), slot: from + 1 + step })),
    );
    if (load?.port === discharge.port || slots.some(({ teus, slot }) => teus[slot] + teu > 1000)) continue;
    for (const { teus, slot } of slots) teus[slot] += teu;
    const windowAt = ({ arrival }) => ({
      ...(random.chance(0.4) && { from: isoOf(hoursOf(arrival) - random.pick([0, 48])) }),
      until: isoOf(hoursOf(arrival) + between(random, 0, 48)),
    });
    cargo.push({
      id: `L${cargo.length}`,
      teu,
      legs: rides.map(({ vessel, from, to }) => ({ load: vessel.calls[from]?.id, discharge: vessel.calls[to].id })),
      ...(load && { loadWindow: windowAt(load) }),
      dischargeWindow: windowAt(discharge),
    });
  }
  return cargo;
}

export const randomNetwork = (seed: number, shape?: Shape) => new Network(randomScenario(seed, shape));

/** Checks a property for `numRuns` seeds, the same ones each time. A failure names the seed. */
export function forSeeds(numRuns: number, property: (seed: number) => void) {
  fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), property), { numRuns, seed: 2023 });
}
