// Seeded liner networks and disruptions, for benchmarks and long-running tests. Distances come from the sea chart, so
// the project must have been built.
import { Random } from '../../../shared/base/random.js';
import { hoursOf, isoOf } from '../../../shared/base/time.js';
import type {
  Disruption,
  Scenario,
  ScenarioPort,
  ScenarioVessel,
} from '../../../shared/core/model/formats/scenario.js';
import { seaDistanceNmi } from '../../../shared/geo/sea-route.js';
import { generateCargo } from './generate-cargo.js';
import { WORLD_PORTS } from './world-ports.js';

export interface NetworkOptions {
  seed?: number;
  vessels?: number;
  /** From 3 to 46, westward from Japan: 12 reach Manila, and 36 reach Bremerhaven. */
  ports?: number;
  /** Default: one for every eight vessels. */
  services?: number;
  /** A number, or the least and the most. */
  callsPerVoyage?: number | [number, number];
  lotsPerVessel?: number;
  /** The chance that a lot looks for an onward ship. With 0, no cargo connects. */
  connectedShare?: number;
  /** No call is earlier. */
  startsAt?: string;
}

/** As large as LINERLIB's world network: 259 vessels, 46 ports and about 8,000 lots. */
export const WORLD = { vessels: 259, ports: 46, services: 34, lotsPerVessel: 32 } satisfies NetworkOptions;
export const CONNECTED_WORLD = { ...WORLD, connectedShare: 0.85 } satisfies NetworkOptions;

const DEFAULTS = {
  seed: 1,
  vessels: 24,
  ports: WORLD_PORTS.length,
  callsPerVoyage: [5, 10] as number | [number, number],
  lotsPerVessel: 16,
  connectedShare: 0,
  startsAt: '2026-03-02T00:00:00Z',
};
const VESSELS_PER_SERVICE = 8;
const SEA_MARGIN = 1.03;

const CLASSES = [
  { capacityTeu: 1600, lightFuelTonsPerDay: 2.5, fuelCoefficient: 0.0086, minSpeed: 10, maxSpeed: 17 },
  { capacityTeu: 2400, lightFuelTonsPerDay: 4, fuelCoefficient: 0.009, minSpeed: 12, maxSpeed: 19 },
  { capacityTeu: 4800, lightFuelTonsPerDay: 5.3, fuelCoefficient: 0.014, minSpeed: 12, maxSpeed: 22 },
  { capacityTeu: 8400, lightFuelTonsPerDay: 7.4, fuelCoefficient: 0.0183, minSpeed: 12, maxSpeed: 23 },
];

const COSTS = {
  heavyFuelPerTon: 600,
  lightFuelPerTon: 600,
  carbonTaxPerTon: 80,
  co2PerTonOfFuel: 3.17,
  waitingPerHour: 100,
  charterPerTeuNmi: 0.2,
  lateLoadingPerTeuHour: 0.25,
  lateDeliveryPerTeuHour: 1.75,
  lateCallPerHour: 500,
  omitCall: 75_000,
  advanceCall: 25_000,
  transferPerTeu: 60,
};

/** A valid scenario with no disruption, on which waiting is never late. The same options give the same scenario. */
export function generateNetwork(options: NetworkOptions = {}): Scenario {
  const settings = { ...DEFAULTS, ...options };
  const random = new Random(settings.seed);
  const ports = WORLD_PORTS.slice(0, settings.ports).map(([code, name, lat, lon]) => {
    const dues = { callCost: 2000 + 100 * random.below(200), callCostPerTeu: 1 + random.below(8) };
    return { code, name, lat, lon, timezone: 'UTC', ...dues, congestion: 0.2 };
  });
  const empty: Scenario = {
    version: 1,
    name: `Generated network ${settings.seed}`,
    currency: 'USD',
    costs: { ...COSTS },
    omitPolicy: 'any',
    minConnectionHours: 24,
    missingDistances: 'refuse',
    ports,
    distances: Object.fromEntries(
      ports.map((from, p) => [from.code, Object.fromEntries(ports.slice(p + 1).map((to) => [to.code, nmi(from, to)]))]),
    ),
    vessels: [],
    cargo: [],
    disruptions: [],
  };
  return addServices(empty, options, []);
}

/**
 * A generated scenario with more services, of `options.vessels` vessels in all, that call at none of `avoidPorts`. What
 * was there is unchanged and no booking joins the old part to the new, though the two share their other ports. So for
 * ten times the vessels under the same disruption: `addServices(base, { vessels: 9 * base.vessels.length }, [port])`.
 */
export function addServices(
  base: Scenario,
  options: Omit<NetworkOptions, 'ports'>,
  avoidPorts = base.disruptions.map(({ port }) => port),
): Scenario {
  const settings = { ...DEFAULTS, ...options };
  const { services = Math.ceil(settings.vessels / VESSELS_PER_SERVICE) } = options;
  const ports = base.ports.filter(({ code }) => !avoidPorts.includes(code));
  const servicesBefore = new Set(base.vessels.map(({ service }) => service)).size;
  const random = new Random(settings.seed, 1 + servicesBefore);
  const vessels = Array.from({ length: services }, (_, s) => {
    const count = Math.floor(settings.vessels / services) + (s < settings.vessels % services ? 1 : 0);
    return service(`S${twoDigits(servicesBefore + s + 1)}`, count, rotation(ports, random), random, settings);
  })
    .flat()
    .map((vessel, v) => ({ ...vessel, mmsi: String(219_000_001 + base.vessels.length + v) }));
  const cargo = generateCargo(vessels, random, settings);
  return { ...base, vessels: [...base.vessels, ...vessels], cargo: [...base.cargo, ...cargo] };
}

export interface DisruptionOptions {
  seed?: number;
  /** Default: either, with even chances. */
  status?: Disruption['status'];
  /** The least and the most hours that a closure lasts, or that vessels queue. */
  hours?: [number, number];
  /** Default: a port is drawn as often as it is called at. */
  port?: string;
}

/** Disruptions of any scenario, to use one at a time or together. Each is in force when some vessel is due. */
export function generateDisruptions(scenario: Scenario, count: number, options: DisruptionOptions = {}): Disruption[] {
  const { seed = 1, hours: [least, most] = [24, 120] } = options;
  const calls = scenario.vessels
    .flatMap((vessel) => vessel.calls.slice(1, Math.max(2, vessel.calls.length - 1)))
    .filter(({ port }) => port === (options.port ?? port));
  if (!calls.length) throw new Error(`No vessel calls at ${options.port ?? 'any port'} during its voyage.`);
  return Array.from({ length: count }, (_, n) => {
    const random = new Random(seed, n);
    const { port, arrival } = random.pick(calls);
    const hours = least + random.below(most - least + 1);
    const from = hoursOf(arrival) - random.below(hours / 2);
    const status = options.status ?? (random.chance(0.5) ? 'closed' : 'congested');
    if (status === 'closed') return { port, status, from: isoOf(from), until: isoOf(from + hours) };
    return { port, status, from: isoOf(from), until: isoOf(from + 4 * hours), waitHours: hours };
  });
}

const seaDistances = new Map<string, number>();

function nmi(from: ScenarioPort, to: ScenarioPort) {
  const pair = [from.code, to.code].sort().join();
  if (!seaDistances.has(pair)) {
    const found = from.code < to.code ? seaDistanceNmi(from, to) : seaDistanceNmi(to, from);
    if (found === undefined) throw new Error(`No sea route joins ${pair}.`);
    seaDistances.set(pair, Math.round(found));
  }
  return seaDistances.get(pair)!;
}

/** Out along a stretch of the world's ports and back, with each port between the ends called at on one of the ways. */
function rotation(ports: ScenarioPort[], random: Random) {
  const span = Math.min(ports.length, 6 + random.below(20));
  const goesRound = ports.length > 40;
  const first = random.below(goesRound ? ports.length : ports.length - span + 1);
  const called = random
    .shuffle([...Array(span).keys()])
    .slice(0, 5 + random.below(6))
    .sort((a, b) => a - b)
    .map((step) => ports[(first + step) % ports.length]);
  const outward = called.filter((_, index) => index === 0 || random.chance(0.5));
  return [...outward, ...called.filter((port) => !outward.includes(port)).reverse()];
}

/** Sister ships, evenly spaced round one rotation. */
function service(name: string, count: number, ports: ScenarioPort[], random: Random, settings: typeof DEFAULTS) {
  const design = random.pick(CLASSES);
  const economicSpeed = design.minSpeed + 2 + random.below(6) / 2;
  const stays = ports.map(() => 12 + 6 * random.below(4));
  const hoursToNext = ports.map((port, p) =>
    Math.ceil(stays[p] + (SEA_MARGIN * nmi(port, ports[(p + 1) % ports.length])) / economicSpeed),
  );
  const roundHours = hoursToNext.reduce((sum, hours) => sum + hours);
  const phaseHours = random.below(roundHours);
  const [least, most = least] = [settings.callsPerVoyage].flat();
  const start = hoursOf(settings.startsAt);
  return Array.from({ length: count }, (_, v): ScenarioVessel => {
    const id = `${name}V${twoDigits(v + 1)}`;
    const length = least + random.below(most - least + 1);
    const calls = [];
    let hours = start - phaseHours - Math.round((v * roundHours) / count);
    for (let p = 0; calls.length < length; hours += hoursToNext[p], p = (p + 1) % ports.length) {
      if (hours < start) continue;
      calls.push({ id: `${id}-${calls.length + 1}`, port: ports[p].code, arrival: isoOf(hours), stayHours: stays[p] });
    }
    const engine = { heavyFuelTonsPerDay: 0, economicSpeed, speedStep: 0.5, costPerNmi: 0 };
    return { id, name: `Vessel ${id}`, service: name, ...design, ...engine, calls };
  });
}

function twoDigits(count: number) {
  return String(count).padStart(2, '0');
}
