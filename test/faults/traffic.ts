import { Random } from '../../shared/base/random.js';
import { hoursOf, isoOf } from '../../shared/base/time.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import type { Scenario } from '../../shared/core/model/formats/scenario.js';
import { generateNetwork } from '../support/generate/generate-network.js';

export const smallFleet = () => generateNetwork({ vessels: 8, services: 2, ports: 8, lotsPerVessel: 6 });

export const reportsOf = ({ id: vessel, calls }) =>
  calls.flatMap(({ id: call, arrival, stayHours }) =>
    Object.entries({ arrived: 0, berthed: 0.25, departed: stayHours }).map(([event, hours]) => ({
      subject: subjects.vessel(vessel),
      payload: { at: isoOf(hoursOf(arrival) + hours), vessel, call, event },
    })),
  );

export function positionsOf({ ports }: Scenario, { mmsi, calls }, everyHours: number) {
  const portOf = (call) => ports.find(({ code }) => code === call.port)!;
  return calls.slice(1).flatMap((next, n) => {
    const [from, to] = [portOf(calls[n]), portOf(next)];
    const [berthed, due] = [hoursOf(calls[n].arrival), hoursOf(next.arrival)];
    const left = berthed + calls[n].stayHours;
    return Array.from({ length: Math.floor((due - berthed) / everyHours) }, (_, step) => {
      const hours = berthed + step * everyHours;
      const share = Math.max(0, (hours - left) / (due - left));
      const [lat, lon] = ['lat', 'lon'].map((axis) => from[axis] + share * (to[axis] - from[axis]));
      return { subject: subjects.position(mmsi), payload: { mmsi, at: isoOf(hours), lat, lon } };
    });
  });
}

/** Every other vessel reports its calls, and the rest send positions. */
export const reporting = ({ vessels }: Scenario) => vessels.filter((_, n) => n % 2 === 0);

/** The first two weeks of a fleet, cut into rounds. Each closes or congests a port, and some revise or end a notice. */
export function traffic(scenario: Scenario, rounds: number, seed: number) {
  const random = new Random(seed);
  const startHours = Math.min(...scenario.vessels.map(({ calls }) => hoursOf(calls[0].arrival)));
  const roundHours = (14 * 24) / rounds;
  const moves = scenario.vessels.flatMap((vessel) =>
    reporting(scenario).includes(vessel) ? reportsOf(vessel) : positionsOf(scenario, vessel, 1),
  );
  const given = [];
  return Array.from({ length: rounds }, (_, round) => {
    const hours = startHours + round * roundHours;
    // It outlasts its round, so that it is news even if the round's positions overtake it.
    const from = hours + Math.max(24, roundHours) + random.below(96);
    const notice = {
      id: `notice-${round}`,
      at: isoOf(hours),
      port: random.pick(scenario.ports).code,
      ...(random.chance(0.7) ? { status: 'closed' } : { status: 'congested', waitHours: 6 + random.below(24) }),
      from: isoOf(from),
      until: isoOf(from + 12 + random.below(60)),
    };
    const earlier = given.splice(0, 1).map(({ id, port, ...rest }) => {
      const later = { ...rest, until: isoOf(Math.max(hours, hoursOf(rest.until)) + 24) };
      return { ...(random.chance(0.3) ? later : { status: 'open' }), id, port, at: notice.at };
    });
    given.push(notice);
    return [
      ...[notice, ...earlier].map((payload) => ({ subject: subjects.port(payload.port), payload })),
      ...moves.filter(({ payload }) => hoursOf(payload.at) >= hours && hoursOf(payload.at) < hours + roundHours),
    ].sort((a, b) => hoursOf(a.payload.at) - hoursOf(b.payload.at));
  });
}
