import type { Random } from '../../../shared/base/random.js';
import { hoursOf, isoOf } from '../../../shared/base/time.js';
import type {
  ScenarioCall,
  ScenarioLot,
  ScenarioVessel,
  ShipLeg,
} from '../../../shared/core/model/formats/scenario.js';

const LOAD_FACTOR = 0.85;
const CONNECTION_HOURS = { least: 30, most: 240 };
const MOST_LEGS = 3;

interface Stop {
  vessel: ScenarioVessel;
  /** -1 is the approach to the first call. */
  position: number;
  call?: ScenarioCall;
}

/** Up to `lotsPerVessel` lots that start on each vessel; one that does not fit is left out. */
export function generateCargo(
  vessels: ScenarioVessel[],
  random: Random,
  { lotsPerVessel, connectedShare }: { lotsPerVessel: number; connectedShare: number },
) {
  const aboardTeu = new Map(vessels.map((vessel) => [vessel, vessel.calls.map(() => 0)]));
  const departures = new Map<string, (Stop & { hours: number })[]>();
  for (const vessel of vessels) {
    vessel.calls.slice(0, -1).forEach((call, position) => {
      if (!departures.has(call.port)) departures.set(call.port, []);
      departures.get(call.port)!.push({ vessel, position, call, hours: hoursOf(call.arrival) });
    });
  }

  /** Takes room for a ride to one of the next few calls, at a port that the lot has not seen. */
  function ride({ vessel, position }: Stop, teu: number, seen: Set<string | undefined>) {
    const to = position + 1 + random.below(Math.min(5, vessel.calls.length - 1 - position));
    const aboard = aboardTeu.get(vessel)!;
    const isFull = aboard.slice(position + 1, to + 1).some((taken) => taken + teu > LOAD_FACTOR * vessel.capacityTeu);
    if (isFull || seen.has(vessel.calls[to].port)) return undefined;
    for (let slot = position + 1; slot <= to; slot++) aboard[slot] += teu;
    seen.add(vessel.calls[to].port);
    return vessel.calls[to];
  }

  function connection({ service }: ScenarioVessel, landing: ScenarioCall) {
    const landed = hoursOf(landing.arrival);
    const onward = (departures.get(landing.port) ?? []).filter(
      ({ vessel, hours }) =>
        vessel.service !== service &&
        hours >= landed + CONNECTION_HOURS.least &&
        hours <= landed + CONNECTION_HOURS.most,
    );
    return onward.length ? random.pick(onward) : undefined;
  }

  function book(vessel: ScenarioVessel, id: string): ScenarioLot | undefined {
    const position = random.below(vessel.calls.length) - 1;
    const first = vessel.calls[position] as ScenarioCall | undefined;
    const teu = Math.ceil(((0.1 + 3.5 * random.next() ** 2) * vessel.capacityTeu) / lotsPerVessel);
    const seen = new Set([first?.port]);
    const legs: ShipLeg[] = [];
    let last: ScenarioCall | undefined;
    for (let stop: Stop | undefined = { vessel, position, call: first }; stop && legs.length < MOST_LEGS;) {
      const landing = ride(stop, teu, seen);
      if (!landing) break;
      legs.push({ ...(stop.call && { load: stop.call.id }), discharge: landing.id });
      last = landing;
      stop = random.chance(connectedShare / legs.length ** 2) ? connection(stop.vessel, landing) : undefined;
    }
    if (!last) return undefined;
    const after = (call: ScenarioCall, hours: number) => isoOf(hoursOf(call.arrival) + hours);
    const loading = first && { loadWindow: { from: after(first, -72), until: after(first, 24) } };
    return { id, teu, legs, ...loading, dischargeWindow: { until: after(last, 24) } };
  }

  // Round by round, so that through cargo does not fill a vessel before it has any of its own.
  const cargo: ScenarioLot[] = [];
  for (let round = 1; round <= lotsPerVessel; round++) {
    for (const vessel of vessels) {
      const id = `${vessel.id}-L${round}`;
      const lot = book(vessel, id) ?? book(vessel, id) ?? book(vessel, id);
      if (lot) cargo.push(lot);
    }
  }
  return cargo;
}
