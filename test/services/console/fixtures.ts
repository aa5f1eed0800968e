import { readFileSync } from 'node:fs';
import { packagePath } from '../../../shared/base/package-path.js';
import { hoursOf, isoOf } from '../../../shared/base/time.js';
import type { Itinerary } from '../../../shared/contracts/events/outputs.js';
import { noCost, statedCost } from '../../../shared/core/model/cost.js';
import type { ScenarioVessel } from '../../../shared/core/model/formats/scenario.js';

export const chinaCoast = () => JSON.parse(readFileSync(packagePath('examples/china-coast.json'), 'utf8'));

/** Ids and names that are too long for DCSA, differ only at their ends, or mean something in a URL, subject or cell. */
export function awkwardScenario() {
  const place = { lat: 30, lon: 122, callCost: 1 };
  const ports = [
    { ...place, code: 'port *1/a', name: ' \n ', timezone: 'Asia/Kathmandu' },
    { ...place, code: 'shanghai', name: `  ${'上海 '.repeat(50)}`, aliases: ['CNSHG'], timezone: 'Asia/Shanghai' },
    { ...place, code: 'P'.repeat(120), name: '=1+1' },
  ];
  const vessels = ['M/V 长江.1 *', '>', 'third'].map((id, index) => ({
    id,
    name: index === 2 ? '' : '🚢'.repeat(40),
    service: [`${'Far East Express '.repeat(4)}1`, `${'Far East Express '.repeat(4)}2`][index],
    ...[{ imo: '9321483', mmsi: '413900001' }, { mmsi: '413900002' }][index],
    ...{ capacityTeu: 100, heavyFuelTonsPerDay: 1, lightFuelTonsPerDay: 1, fuelCoefficient: 0.01 },
    ...{ economicSpeed: 12, maxSpeed: 14 },
    calls: [0, 1, 2, 3, 4].map((call) => ({
      id: `${'c'.repeat(110)}${index}${call}`,
      port: ports[call % 3].code,
      arrival: `2023-06-1${2 * call}T00:00:00Z`,
      stayHours: 10.123456,
    })),
  }));
  const distances = Object.fromEntries(ports.map(({ code }, index) => [code, { [ports[(index + 1) % 3].code]: 100 }]));
  return { ...chinaCoast(), ports, vessels, distances, cargo: [], disruptions: [] };
}

/** Stands in for the planner: the published times, `lateHours` later, for the calls in `order`. */
export function itineraryOf(
  vessel: ScenarioVessel,
  { order = vessel.calls.map(({ id }) => id), lateHours = 0, revision = 1, cause = 'The schedule was loaded' } = {},
): Itinerary {
  const calls = order.map((id) => {
    const { port, arrival, stayHours } = vessel.calls.find((call) => call.id === id)!;
    const berthHours = hoursOf(arrival) + lateHours;
    const times = {
      arrival: isoOf(hoursOf(arrival)),
      berth: isoOf(berthHours),
      departure: isoOf(berthHours + stayHours),
    };
    return { id, port, ...times, co2Tons: 1 };
  });
  return {
    ...{ vessel: vessel.id, revision, at: calls[0].arrival, cause, eventId: `event-${revision}`, calls },
    omitted: vessel.calls.map(({ id }) => id).filter((id) => !order.includes(id)),
    ...{ cargo: [], cost: statedCost({ version: 1 }, noCost()), co2Tons: calls.length, charterCo2Tons: 0, lateTeu: 0 },
    ...{ replan: { id: 'replan-1', itineraries: 1, reroutings: 0 }, summary: 'As published', disruptions: [] },
  };
}
