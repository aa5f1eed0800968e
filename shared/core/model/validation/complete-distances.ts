import { firstFew, listed, plural } from '../../../base/text.js';
import type { Scenario, ScenarioPort, ScenarioWay } from '../formats/scenario.js';
import { missingDistances } from './missing-distances.js';
import type { Fault, Outline } from './outline.js';

export interface WayFinder {
  /** The ids of the passages that the chart can't place, and so neither takes nor avoids. */
  uncharted: string[];
  /** Shortest first. None if there is no way by sea. */
  between: (from: string, to: string) => ScenarioWay[];
}

export interface SeaChart {
  /** Supplies a distance that the table lacks, or undefined if there is no way by sea. */
  seaDistanceNmi: (from: ScenarioPort, to: ScenarioPort) => number | undefined;
  /** Takes its place where the scenario has passages. */
  wayFinder: (scenario: Scenario) => WayFinder;
}

export type Geography = Pick<Scenario, 'ports' | 'distances' | 'missingDistances' | 'ways'>;

/**
 * Adds computed distances and ways to the scenario where that is allowed. Returns the gaps that remain, and what the
 * user should know. `whole` is the same scenario, if nothing else is wrong with it.
 */
export function completeDistances(
  outline: Outline,
  geography: Geography,
  whole: Scenario | undefined,
  chart: Partial<SeaChart>,
): { faults: Fault[]; notes: Fault[] } {
  const ports = new Map(geography.ports.map((port) => [port.code, port]));
  const compute = geography.missingDistances === 'sea-route' ? chart.seaDistanceNmi : undefined;
  const missing = missingDistances(outline, geography.distances);
  const finder = compute && missing.length && whole?.passages?.length ? chart.wayFinder?.(whole) : undefined;
  const computed: string[] = [];
  const faults: Fault[] = [];
  for (const { from, to, neededBy, mayBeInland } of missing) {
    const ways = finder?.between(from, to) ?? [];
    const nmi = finder ? ways.at(0)?.nmi : compute?.(ports.get(from)!, ports.get(to)!);
    if (nmi === undefined) {
      const message = `missing distance between ${from} and ${to}, needed by ${neededBy}`;
      const path = ['distances', from, to];
      if (!compute) faults.push({ path, message });
      else if (!mayBeInland) faults.push({ path, message: `${message}, and no sea route joins them` });
      continue;
    }
    const via = ways.at(0)?.via.map(({ passage }) => passage) ?? [];
    if (via.length) geography.ways = [...(geography.ways ?? []), ...ways];
    else {
      const row = Object.hasOwn(geography.distances, from) ? geography.distances[from] : {};
      geography.distances = { ...geography.distances, [from]: { ...row, [to]: Math.round(nmi) } };
    }
    computed.push(`${from}–${to} ${Math.round(nmi)} nmi${via.length ? ` by ${listed(via)}` : ''}`);
  }
  const messages = [
    computed.length && `${plural(computed.length, 'missing distance')} computed by sea route: ${firstFew(computed)}`,
    computed.length &&
      finder?.uncharted.length &&
      `a computed distance may run through ${listed(finder.uncharted)} unnoticed, as the chart can't place that. Give its position, or the ways through it`,
  ];
  return { faults, notes: messages.flatMap((message) => (message ? { path: ['distances'], message } : [])) };
}
