import type { Random } from '../../../shared/base/random.js';
import type { Scenario, ScenarioVessel } from '../../../shared/core/model/formats/scenario.js';

export interface NetworkSize {
  ports: number;
  vessels: number;
}

const DRAWS = 20;

/** The twelve sizes of Meng et al. (2023), Table 10, from 6 ports and 3 vessels to 17 and 8, scaled to the scenario. */
export function paperSizes({ vessels }: Scenario): NetworkSize[] {
  const ports = callsByPort(vessels).size;
  const sizes = Array.from({ length: 12 }, (_, step) => ({
    ports: Math.max(Math.min(ports, 3), Math.round((ports * (6 + step)) / 17)),
    vessels: Math.max(1, Math.round((vessels.length * (3 + (step >> 1))) / 8)),
  }));
  return [...new Map(sizes.map((size) => [`${size.ports} ${size.vessels}`, size])).values()];
}

/**
 * Some vessels drawn at random, at the ports where they call most. Their other calls go, with the cargo booked through
 * them, and the rest keep their times. It is smaller than `size` if no draw of vessels calls at so many ports.
 */
export function shrink(scenario: Scenario, size: NetworkSize, random: Random): Scenario {
  const disrupted = new Set(scenario.disruptions.flatMap(({ port }) => port ?? []));
  const shortfall = (vessels: ScenarioVessel[]): number => {
    const called = callsByPort(vessels);
    return (
      Math.max(0, size.ports - called.size) + (disrupted.size && ![...disrupted].some((p) => called.has(p)) ? 1 : 0)
    );
  };
  const [drawn] = Array.from({ length: DRAWS }, () =>
    random.shuffle([...scenario.vessels]).slice(0, size.vessels),
  ).sort((a, b) => shortfall(a) - shortfall(b));
  const ranked = random
    .shuffle([...callsByPort(drawn)])
    .sort(([a, callsOfA], [b, callsOfB]) => Number(disrupted.has(b)) - Number(disrupted.has(a)) || callsOfB - callsOfA);
  const ports = new Set(ranked.slice(0, size.ports).map(([code]) => code));
  const vessels = scenario.vessels
    .filter((vessel) => drawn.includes(vessel))
    .flatMap(({ startsAt, ...vessel }) => {
      const calls = vessel.calls.filter(({ port }) => ports.has(port));
      return calls.length ? { ...vessel, calls, ...(calls[0] === vessel.calls[0] && { startsAt }) } : [];
    });
  const calls = new Set(vessels.flatMap((vessel) => vessel.calls.map(({ id }) => id)));
  return {
    ...scenario,
    // In version 2 a port with no call may still stand in for another, or lie at the end of a road.
    ports: scenario.ports.filter(({ code }) => scenario.version > 1 || ports.has(code)),
    vessels,
    cargo: scenario.cargo.filter(({ legs }) =>
      legs.every(({ load, discharge }) => calls.has(discharge) && (load === undefined || calls.has(load))),
    ),
    disruptions: scenario.disruptions.filter(({ port }) => port === undefined || ports.has(port)),
  };
}

function callsByPort(vessels: readonly ScenarioVessel[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { port } of vessels.flatMap(({ calls }) => calls)) counts.set(port, (counts.get(port) ?? 0) + 1);
  return counts;
}
