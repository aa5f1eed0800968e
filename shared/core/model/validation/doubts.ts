// What is valid in a scenario of version 2, but is probably not meant.
import { formatNumber } from '../../../base/text.js';
import { carryLot, lookupIn } from '../carriage.js';
import type { Scenario } from '../formats/scenario.js';
import { type Call, Network } from '../network.js';
import { CALM } from '../rules/calendar.js';
import { isLateCall, lateCallHours } from '../rules/call-times.js';
import { publishedVoyageOf } from '../wait-plan.js';
import { duration } from '../words/plan-phrases.js';
import type { Fault } from './outline.js';

/** Of each kind the first, with a count of the rest. */
export function doubtsAbout(scenario: Scenario): Fault[] {
  if (scenario.version === 1) return [];
  const network = new Network(scenario);
  return [unusedPassages, misspeltCountries, tooLargeVessels, lateCalls, brokenBookings].flatMap((find) => {
    const [first, ...rest] = find(network);
    if (!rest.length) return first ?? [];
    return { ...first, message: `${first.message} (and ${formatNumber(rest.length)} more like it)` };
  });
}

const pathOf = ({ vessel, ordinal }: Call): PropertyKey[] => ['vessels', vessel.index, 'calls', ordinal];

function unusedPassages({ scenario: { passages = [], ways = [] } }: Network): Fault[] {
  const used = new Set(ways.flatMap(({ via }) => via.map(({ passage }) => passage)));
  return passages.flatMap(({ id }, p) =>
    used.has(id) ? [] : { path: ['passages', p, 'id'], message: `no way goes through ${id}, so it holds up no vessel` },
  );
}

/** A country at which no vessel calls is no mistake, but small letters are. */
function misspeltCountries({ scenario: { cabotage = [], ports } }: Network): Fault[] {
  return cabotage.flatMap((country, c) =>
    country === country.toUpperCase() || ports.some(({ code }) => code.startsWith(country))
      ? []
      : { path: ['cabotage', c], message: `no port's code starts with "${country}", so it has no effect` },
  );
}

function tooLargeVessels({ calls }: Network): Fault[] {
  return [...calls.values()]
    .filter(({ vessel, port }) => vessel.capacityTeu > port.maxTeu)
    .map((call) => {
      const { vessel, port } = call;
      const limit = `${port.code} takes vessels of up to ${formatNumber(port.maxTeu)} TEU`;
      const message = `${limit}, and "${vessel.id}" has ${formatNumber(vessel.capacityTeu)}. Its published call stands`;
      return { path: [...pathOf(call), 'port'], message };
    });
}

/** The first of each voyage, as those after it may only follow from it. */
function lateCalls(network: Network): Fault[] {
  return [...network.vessels.values()].flatMap((vessel) => {
    const { calls } = publishedVoyageOf(network, vessel).voyage;
    const late = calls.find(({ call, berthHours }) => isLateCall(call, berthHours));
    if (!late) return [];
    const { call, port, way, speed, notBefore, arrivalHours, berthHours } = late;
    const why = isLateCall(call, arrivalHours)
      ? `it has ${formatNumber(way.nmi)} nmi to sail, and makes ${speed} kn`
      : notBefore
        ? `every berth at ${port.code} is taken`
        : 'its berth or its cargo is not ready sooner';
    const lateness = duration(lateCallHours(call, berthHours));
    const message = `"${vessel.id}" berths ${lateness} late here even with nothing disrupted: ${why}`;
    return { path: [...pathOf(call), 'arrival'], message };
  });
}

function brokenBookings(network: Network): Fault[] {
  const times = lookupIn(network, (vessel) => publishedVoyageOf(network, vessel).voyage);
  return [...network.lots.values()].flatMap((lot) => {
    const [broken] = carryLot(network, CALM, lot, lot.booking, times).broken;
    return broken ? { path: ['cargo', lot.index], message: `"${lot.id}" ${broken} even with nothing disrupted` } : [];
  });
}
