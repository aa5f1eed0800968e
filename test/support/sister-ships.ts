import { evaluate, planOf } from '../../shared/core/model/evaluate.js';
import type { Decisions } from '../../shared/core/model/formats/plan.js';
import { Network } from '../../shared/core/model/network.js';
import { openingSituation } from '../../shared/core/model/situation.js';
import { parseScenario } from '../../shared/core/model/validation/parse-scenario.js';
import { publishedVoyageOf } from '../../shared/core/model/wait-plan.js';

const START_MS = Date.parse('2027-03-01T00:00:00Z');

export const march = (hours: number) => new Date(START_MS + hours * 3_600_000).toISOString();

const port = (code: string, name: string, lat: number, lon: number, more = {}) => ({
  ...{ code, name, lat, lon, callCost: 20_000, congestion: 0.2, berths: 1, teuPerHour: 200 },
  ...more,
});

const vessel = (id: string, name: string, startHours: number) => ({
  ...{ id, name, service: 'AE1', capacityTeu: 10_000, heavyFuelTonsPerDay: 9, lightFuelTonsPerDay: 6 },
  ...{ fuelCoefficient: 0.014, minSpeed: 12, economicSpeed: 16, maxSpeed: 22, speedStep: 1 },
  calls: Object.entries({ SGSIN: 0, NLRTM: 510, DEHAM: 560 }).map(([code, hours], index) => ({
    id: `${id}-${index + 1}`,
    port: code,
    arrival: march(startHours + hours),
    stayHours: 24,
  })),
});

const lot = (id: string, teu: number, load: string, discharge: string, dueHours: number) => ({
  ...{ id, teu, legs: [{ load, discharge }] },
  dischargeWindow: { until: march(dueHours) },
});

/**
 * Version 2. Aster, Briar and Clover sail from Singapore through Suez to Rotterdam and Hamburg, at 18 kn and then at
 * 12, and reach the canal some 300 h after they start at hours 0, 12 and 168. Each port has one berth, so Briar waits
 * for Aster in the published plan, and its lot is late in it. Antwerp and Zeebrugge can stand in for Rotterdam.
 */
export function sisterShips(change: object = {}) {
  const europe = { NLRTM: 0, BEANR: 20, BEZEE: -40, DEHAM: 250 };
  return {
    version: 2,
    name: 'Sister ships',
    currency: 'USD',
    costs: {
      ...{ heavyFuelPerTon: 500, lightFuelPerTon: 700, carbonTaxPerTon: 0, waitingPerHour: 150 },
      ...{ charterPerTeuNmi: 0.3, lateLoadingPerTeuHour: 0.2, lateDeliveryPerTeuHour: 2, lateCallPerHour: 600 },
      ...{ omitCall: 400_000, advanceCall: 300_000, divertCall: 40_000, transferPerTeu: 40 },
    },
    ports: [
      port('SGSIN', 'Singapore', 1.26, 103.8, { timezone: 'Asia/Singapore' }),
      port('NLRTM', 'Rotterdam', 51.95, 4.05, { timezone: 'Europe/Amsterdam', alternates: ['BEANR', 'BEZEE'] }),
      port('BEANR', 'Antwerp', 51.29, 4.27),
      port('BEZEE', 'Zeebrugge', 51.35, 3.2),
      port('DEHAM', 'Hamburg', 53.54, 9.93),
    ],
    distances: {
      NLRTM: { BEANR: 110, BEZEE: 70, DEHAM: 300 },
      BEANR: { BEZEE: 60, DEHAM: 380 },
      BEZEE: { DEHAM: 340 },
    },
    passages: [{ id: 'suez', name: 'Suez Canal', transitHours: 10, toll: 400_000, congestion: 0.5 }],
    ways: Object.entries(europe).flatMap(([to, moreNmi]) => [
      { from: 'SGSIN', to, nmi: 8300 + moreNmi, via: [{ passage: 'suez', atNmi: 4950 }] },
      { from: 'SGSIN', to, nmi: 11_750 + moreNmi, via: [] },
    ]),
    landLinks: [{ from: 'NLRTM', to: 'BEANR', hours: 12, costPerTeu: 60 }],
    carbonSchemes: [{ name: 'EU ETS', pricePerTon: 70, ports: Object.keys(europe), crossingShare: 0.5 }],
    vessels: [vessel('A', 'Aster', 0), vessel('B', 'Briar', 12), vessel('C', 'Clover', 168)],
    cargo: [
      lot('tea', 2000, 'A-1', 'A-2', 530),
      lot('toys', 1000, 'A-1', 'A-3', 580),
      lot('cheese', 1200, 'A-2', 'A-3', 580),
      lot('tyres', 1500, 'B-1', 'B-2', 523),
      lot('tiles', 3000, 'C-1', 'C-2', 700),
    ],
    ...change,
  };
}

export const sisterNetwork = (change?: object) => new Network(parseScenario(sisterShips(change)));

export const shut = (place: string, fromHours: number, untilHours: number) => ({
  ...(place === 'suez' ? { passage: place } : { port: place }),
  ...{ status: 'closed' as const, from: march(fromHours), until: march(untilHours) },
});

/** The published steps, but for the calls in `steps`, which are changed so or with null omitted. */
export function decided(network: Network, steps: Record<string, object | null> = {}, routes = {}): Decisions {
  return {
    vessels: [...network.vessels.values()].map((vessel) => ({
      id: vessel.id,
      calls: publishedVoyageOf(network, vessel).steps.flatMap((step) =>
        steps[step.id] === null ? [] : { ...step, ...steps[step.id] },
      ),
    })),
    cargo: Object.entries(routes).map(([id, legs]) => ({ id, legs })),
  };
}

export const plannedAs = (network: Network, decisions: Decisions) =>
  planOf(evaluate(network, openingSituation(network), decisions));

export const byLand = (from: string, to: string) => ({ land: true, from, to });
export const byCharter = (from: string, to: string) => ({ charter: true, from, to });

/** Aster makes Rotterdam's call at Antwerp, and its cargo for Rotterdam goes on by road. That from there is chartered. */
export const AT_ANTWERP = [
  { 'A-2': { port: 'BEANR' } },
  {
    tea: [{ load: 'A-1', discharge: 'A-2' }, byLand('BEANR', 'NLRTM')],
    cheese: [byCharter('NLRTM', 'DEHAM')],
  },
] as const;
