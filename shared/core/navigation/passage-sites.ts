// Where a scenario's passages lie.
import { cached } from '../../base/cached.js';
import { BUILT_IN, footOn, type Narrows, surveyAt } from '../../geo/narrows.js';
import { pointAlong, seaRoute } from '../../geo/sea-route.js';
import type { Point } from '../../geo/sphere.js';
import type { Network } from '../model/network.js';
import type { Passage } from '../model/ways.js';

export interface PassageSite {
  /** Where to mark it on a chart. */
  point: Point;
  source: 'built-in' | 'given' | 'estimated';
  /** Absent if only a point is known. Routes then neither make for it nor avoid it. */
  narrows?: Narrows;
}

/** A position this near to a built-in passage is that passage, whatever its id. */
const SAME_NMI = { given: 30, estimated: 100 };
/** A way whose length is within this share of the chart's shortest route is taken to be that route. */
const SAME_ROUTE = 0.15;

const sites = new WeakMap<Passage, PassageSite | undefined>();

/** Undefined if nothing says where it is. */
export function siteOf(network: Network, passage: Passage): PassageSite | undefined {
  return cached(sites, passage, ({ code, lat, lon }) => {
    const named = BUILT_IN.get(code.toLowerCase());
    const given = lat === undefined || lon === undefined ? undefined : { lat, lon };
    if (named) return { point: given ?? pointAlong(named, 0.5), source: 'built-in', narrows: named };
    const point = given ?? estimate(network, code);
    if (!point) return undefined;
    const source = given ? 'given' : 'estimated';
    const near = [...BUILT_IN].find(
      ([id, narrows]) => !network.passages.has(id) && footOn(narrows, point).offNmi <= SAME_NMI[source],
    );
    return { point, source, narrows: near?.[1] ?? (given && surveyAt(given)) };
  });
}

/** On the shortest way through it that follows the chart, at the share of its miles that the table gives. */
function estimate(network: Network, code: string): Point | undefined {
  for (const { from, to, nmi, via } of network.scenario.ways?.toSorted((a, b) => a.nmi - b.nmi) ?? []) {
    const transit = via.find(({ passage }) => passage === code);
    const route = transit && seaRoute(network.port(from), network.port(to));
    if (route && Math.abs(route.nmi - nmi) < SAME_ROUTE * nmi) return pointAlong(route, transit.atNmi / nmi);
  }
  return undefined;
}

export function narrowsOf(network: Network, passageId: string): Narrows | undefined {
  return siteOf(network, network.passage(passageId))?.narrows;
}

const charted = new WeakMap<Network, Map<string, Narrows>>();

/** By id, the passages whose shape is known. */
export function chartedPassages(network: Network): ReadonlyMap<string, Narrows> {
  return cached(charted, network, () => {
    const all = [...network.passages.keys()].map((id) => [id, narrowsOf(network, id)] as const);
    return new Map(all.flatMap(([id, narrows]) => (narrows ? [[id, narrows]] : [])));
  });
}
