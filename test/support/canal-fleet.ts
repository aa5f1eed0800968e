import { Random } from '../../shared/base/random.js';
import { hoursOf, isoOf } from '../../shared/base/time.js';
import { Network } from '../../shared/core/model/network.js';
import { CALM } from '../../shared/core/model/rules/calendar.js';
import { arrivalHoursBy } from '../../shared/core/model/rules/sea-leg.js';
import { parseScenario } from '../../shared/core/model/validation/parse-scenario.js';
import { generateCargo } from './generate/generate-cargo.js';

export const START_HOURS = hoursOf('2027-03-01T00:00:00Z');
/** Times for this fleet are hours since its first call. */
export const at = (hours: number) => isoOf(START_HOURS + hours);
export const hourOf = (time: string) => hoursOf(time) - START_HOURS;

const port = (code: string, name: string, lat: number, lon: number, more = {}) => ({
  code,
  name,
  lat,
  lon,
  callCost: 20_000,
  ...more,
});

/** From Colombo or Salalah, which are that far from Bab el-Mandeb, to a port that far from Suez. */
const westward = (from: string, to: string, toStraitNmi: number, fromCanalNmi: number, roundNmi: number) => [
  {
    from,
    to,
    nmi: toStraitNmi + 1200 + fromCanalNmi,
    via: [
      { passage: 'bab-el-mandeb', atNmi: toStraitNmi },
      { passage: 'suez', atNmi: toStraitNmi + 1200 },
    ],
  },
  { from, to, nmi: roundNmi },
];

/**
 * An invented service of version 2. Aster is due at Colombo at hour 0, Salalah at 125, Algeciras at 410 and Valencia
 * at 456, each for 20 h, at 16 kn. She is due at Bab el-Mandeb at hour 190 and at Suez at 265. Tanger Med stands in for
 * Algeciras, and Barcelona for Valencia.
 */
export function canalScenario() {
  const calls = { LKCMB: 0, OMSLL: 125, ESALG: 410, ESVLC: 456 };
  return {
    version: 2,
    name: 'Canal service',
    currency: 'USD',
    costs: {
      heavyFuelPerTon: 550,
      lightFuelPerTon: 750,
      carbonTaxPerTon: 0,
      waitingPerHour: 500,
      charterPerTeuNmi: 0.5,
      lateLoadingPerTeuHour: 0.2,
      lateDeliveryPerTeuHour: 1,
      lateCallPerHour: 2000,
      omitCall: 3_000_000,
      divertCall: 40_000,
      advanceCall: 3_000_000,
      transferPerTeu: 50,
    },
    ports: [
      port('LKCMB', 'Colombo', 6.95, 79.84),
      port('OMSLL', 'Salalah', 16.94, 54.01),
      port('ESALG', 'Algeciras', 36.13, -5.43, { alternates: ['MAPTM'], teuPerHour: 100 }),
      port('MAPTM', 'Tanger Med', 35.89, -5.5, { offWindowWaitHours: 8 }),
      port('ESVLC', 'Valencia', 39.44, -0.32, { alternates: ['ESBCN'] }),
      port('ESBCN', 'Barcelona', 41.33, 2.16),
    ],
    passages: [
      { id: 'suez', name: 'Suez Canal', transitHours: 10, toll: 400_000, congestion: 0.2 },
      { id: 'bab-el-mandeb', name: 'Bab el-Mandeb' },
    ],
    distances: {
      LKCMB: { OMSLL: 1680 },
      ESALG: { MAPTM: 16, ESVLC: 416, ESBCN: 530 },
      MAPTM: { ESVLC: 425, ESBCN: 540 },
      ESVLC: { ESBCN: 165 },
    },
    ways: Object.entries({ ESALG: [2160, 0], MAPTM: [2165, -10], ESVLC: [1800, 400], ESBCN: [1700, 520] }).flatMap(
      ([to, [fromCanalNmi, moreNmi]]) => [
        ...westward('OMSLL', to, 720, fromCanalNmi, 9350 + moreNmi),
        ...westward('LKCMB', to, 2200, fromCanalNmi, 9600 + moreNmi),
      ],
    ),
    vessels: [
      {
        id: 'A',
        name: 'Aster',
        mmsi: '219000001',
        capacityTeu: 10_000,
        heavyFuelTonsPerDay: 5,
        lightFuelTonsPerDay: 5,
        fuelCoefficient: 0.012,
        minSpeed: 12,
        economicSpeed: 14,
        maxSpeed: 20,
        speedStep: 1,
        calls: Object.entries(calls).map(([code, hours], index) => ({
          id: `A-${index + 1}`,
          port: code,
          arrival: at(hours),
          stayHours: 20,
        })),
      },
    ],
  };
}

export function canalNetwork(change: (scenario) => unknown = () => {}) {
  const scenario = canalScenario();
  change(scenario);
  return new Network(parseScenario(scenario));
}

const ROTATIONS = {
  west: ['LKCMB', 'OMSLL', 'ESALG', 'ESVLC', 'ESBCN'],
  east: ['ESVLC', 'ESALG', 'OMSLL', 'LKCMB'],
  feeder: ['ESALG', 'ESBCN', 'ESVLC', 'MAPTM', 'ESVLC', 'ESALG'],
};

/**
 * Six vessels on those waters, drawn from a seed: three westbound on each other's heels, one eastbound, and two feeders
 * that are in Spain when they come. Berths are few, stays follow the work, and cargo connects or goes by road.
 */
export function busyCanalNetwork(seed: number) {
  const random = new Random(seed, 1);
  const ways = canalNetwork();
  return canalNetwork((scenario) => {
    Object.assign(scenario.costs, { omitCall: 150_000, advanceCall: 30_000, reroutePerTeu: 10 });
    Object.assign(scenario, {
      omitPolicy: random.pick(['any', 'disrupted-port']),
      cabotage: random.pick([[], ['ES']]),
    });
    for (const port of scenario.ports) Object.assign(port, { berths: random.pick([1, 1, 2]), teuPerHour: 150 });
    scenario.landLinks = [
      { from: 'ESALG', to: 'MAPTM', hours: 12, costPerTeu: 120 },
      { from: 'ESVLC', to: 'ESBCN', hours: 10, costPerTeu: 150 },
      { from: 'ESALG', to: 'ESVLC', hours: 20, costPerTeu: 300 },
    ];
    const starts = {
      A: ['west', 0],
      B: ['west', 24],
      C: ['west', 60],
      D: ['east', 90],
      E: ['feeder', 300],
      F: ['feeder', 450],
    };
    scenario.vessels = Object.entries(starts).map(([id, [service, firstHours]], index) => {
      let hours = Number(firstHours) + random.below(6);
      const calls = ROTATIONS[service].map((port, place, ports) => {
        if (place)
          hours +=
            24 +
            Math.ceil(arrivalHoursBy(CALM, ways.waysBetween(ways.port(ports[place - 1]), ways.port(port))[0], 0, 16));
        return { id: `${id}-${place + 1}`, port, arrival: at(hours), stayHours: 20 };
      });
      return { ...scenario.vessels[0], id, name: `Vessel ${id}`, mmsi: `21900000${index + 1}`, service, calls };
    });
    scenario.cargo = generateCargo(scenario.vessels, random, { lotsPerVessel: 6, connectedShare: 0.8 });
  });
}

/**
 * With a feeder. Birch is due at Algeciras at hour 440 and at Barcelona at 500, and takes on Acme's lot L1 from Aster.
 * Bolt's lot L2 stays on Aster to Valencia.
 */
export function feederNetwork(change: (scenario) => unknown = () => {}) {
  return canalNetwork((scenario) => {
    const calls = Object.entries({ ESALG: 440, ESBCN: 500 });
    Object.assign(scenario.vessels[0], { service: 'Canal Express' });
    scenario.vessels.push({
      ...scenario.vessels[0],
      id: 'B',
      name: 'Birch',
      mmsi: '219000002',
      service: 'Spain Feeder',
      calls: calls.map(([port, hours], index) => ({ id: `B-${index + 1}`, port, arrival: at(hours), stayHours: 20 })),
    });
    const connecting = [
      { load: 'A-1', discharge: 'A-3' },
      { load: 'B-1', discharge: 'B-2' },
    ];
    scenario.cargo = [
      {
        id: 'L1',
        teu: 100,
        customer: 'Acme',
        reference: 'BK-1',
        legs: connecting,
        dischargeWindow: { until: at(520) },
      },
      { id: 'L2', teu: 50, customer: 'Bolt', reference: 'BK-2', legs: [{ load: 'A-1', discharge: 'A-4' }] },
    ];
    change(scenario);
  });
}
