// The ways that a scenario lacks, worked out on the chart.
import { BUILT_IN, footOn, type Narrows } from '../../geo/narrows.js';
import { barriersOf, routeThrough } from '../../geo/route-through.js';
import { seaDistanceNmi, seaRoute } from '../../geo/sea-route.js';
import type { Point } from '../../geo/sphere.js';
import type { Scenario, ScenarioWay } from '../model/formats/scenario.js';
import { Network } from '../model/network.js';
import type { SeaChart, WayFinder } from '../model/validation/complete-distances.js';
import { chartedPassages } from './passage-sites.js';

type Charted = readonly [id: string, narrows: Narrows];

/** A route that is longer by less than this with a passage barred has not been through it. */
const SAME_ROUTE_NMI = 1;
/** No route goes through a passage that lies further from it. */
const NEAR_NMI = 100;

/** For `parseScenario`. */
export const SEA_CHART: SeaChart = { seaDistanceNmi: (from, to) => seaDistanceNmi(from, to), wayFinder };

function wayFinder(scenario: Scenario): WayFinder {
  const network = new Network(scenario);
  const charted = [...chartedPassages(network)];
  return {
    uncharted: [...network.passages.keys()].filter((id) => !chartedPassages(network).has(id)),
    between: (from, to) =>
      waysBetween(network.port(from), network.port(to), charted).map((way) => ({ from, to, ...way })),
  };
}

/** The shortest way, and the shortest round each passage of a way, shortest first. */
function waysBetween(from: Point, to: Point, charted: readonly Charted[]): Omit<ScenarioWay, 'from' | 'to'>[] {
  const own = charted.map(([, narrows]) => narrows);
  // A way round must not slip through a canal that the scenario does not list, and so gives no toll and no limit.
  const others = [...BUILT_IN.values()].filter((narrows) => narrows.inlandNmi && !own.includes(narrows));
  const unlisted = others.filter((narrows) => !isOnRoute(from, to, [], narrows));
  const found = new Map<string, Omit<ScenarioWay, 'from' | 'to'>>();

  /** Returns the way's length, if it is new and shorter than `limitNmi`. */
  function add(through: readonly Charted[], limitNmi = Infinity): number | undefined {
    const key = JSON.stringify(through.map(([id]) => id));
    const narrows = through.map(([, each]) => each);
    const route = found.has(key) ? undefined : routeThrough(from, to, narrows, [...own, ...unlisted]);
    if (!route || route.nmi >= limitNmi) return undefined;
    const via = through.map(([passage], at) => ({ passage, atNmi: Math.round(route.crossings[at].entryNmi) }));
    found.set(key, { nmi: Math.round(route.nmi), via });
    return route.nmi;
  }

  function explore(closed: readonly Narrows[]): void {
    const route = seaRoute(from, to, barriersOf(closed));
    if (!route) return;
    const inOrder = (passages: readonly Charted[]): Charted[] =>
      passages.toSorted(([, a], [, b]) => footOn(route, a.path[0]).alongNmi - footOn(route, b.path[0]).alongNmi);
    const met = charted.filter(
      ([, narrows]) => footOn(route, narrows.path[0]).offNmi < NEAR_NMI && isOnRoute(from, to, closed, narrows),
    );
    const nmi = add(inOrder(met));
    if (nmi === undefined) return;
    // The chart has no way through these, so they are tried as short cuts.
    for (const cut of charted) if (!cut[1].barrier) add(inOrder([...met, cut]), nmi);
    for (const [, narrows] of met) explore([...new Set([...closed, ...unlisted, narrows])]);
  }

  explore([]);
  return [...found.values()].sort((a, b) => a.nmi - b.nmi);
}

function isOnRoute(from: Point, to: Point, closed: readonly Narrows[], narrows: Narrows): boolean {
  const [open, barred] = [closed, [...closed, narrows]].map(
    (each) => seaDistanceNmi(from, to, barriersOf(each)) ?? Infinity,
  );
  return barred > open + SAME_ROUTE_NMI;
}
