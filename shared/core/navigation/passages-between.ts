// Which passages a vessel must have come through, from one position to the next.
import { endOf, footOn, type Narrows, type NarrowsEnd, nmiWithin, otherEnd } from '../../geo/narrows.js';
import { barriersOf } from '../../geo/route-through.js';
import { seaDistanceNmi } from '../../geo/sea-route.js';
import { greatCircleNmi, type Point } from '../../geo/sphere.js';
import type { Network } from '../model/network.js';
import { chartedPassages } from './passage-sites.js';

export interface Hop {
  from: Point;
  to: Point;
  /** The most that there was time to sail. */
  mostNmi: number;
  /** The passages that it was meant to take next. */
  planned: readonly string[];
}

/** The end of a passage that is nearer by sea. */
export function sideOf(network: Network, narrows: Narrows, point: Point): NarrowsEnd {
  const barriers = barriersOf([...chartedPassages(network).values()]);
  const [start, end] = ([0, 1] as const).map((end) =>
    nmiWithin(narrows, point) === undefined
      ? (seaDistanceNmi(point, endOf(narrows, end), barriers) ?? Infinity)
      : greatCircleNmi(point, endOf(narrows, end)),
  );
  if (start === Infinity && end === Infinity) return footOn(narrows, point).alongNmi < narrows.nmi / 2 ? 0 : 1;
  return start <= end ? 0 : 1;
}

/** Through those planned, as far as that is possible in the time. Otherwise by the shortest way. */
export function passagesBetween(network: Network, { from, to, mostNmi, planned }: Hop): string[] {
  const charted = chartedPassages(network);
  const directNmi = greatCircleNmi(from, to);
  const isInReach = ({ path, nmi, waitingNmi }: Narrows): boolean =>
    greatCircleNmi(from, path[0]) + greatCircleNmi(path[0], to) <=
    Math.max(mostNmi, directNmi) + 2 * (nmi + waitingNmi);
  const near = [...charted].filter(([, narrows]) => isInReach(narrows));
  if (!near.length) return [];

  // Every distance is asked toward the end of a passage, since a route to a new destination is slow.
  const barriers = barriersOf([...charted.values()]);
  const toEndNmi = (point: Point, end: Point): number => seaDistanceNmi(point, end, barriers) ?? Infinity;
  const ends = near.flatMap(([, narrows]) => [endOf(narrows, 0), endOf(narrows, 1)]);
  // Without a passage, it has sailed at least as far as it has come nearer to any place, or gone further from it.
  const gains = ends.map((end) => Math.abs(toEndNmi(from, end) - toEndNmi(to, end)) || 0);
  const found = [{ via: [] as string[], nmi: Math.max(directNmi, ...gains) }];
  function extend(at: Point, via: string[], sofarNmi: number): void {
    for (const [id, narrows] of near.filter(([id]) => !via.includes(id))) {
      for (const entrance of [0, 1] as NarrowsEnd[]) {
        const exit = endOf(narrows, otherEnd(entrance));
        const nmi = sofarNmi + toEndNmi(at, endOf(narrows, entrance)) + narrows.nmi;
        if (nmi + greatCircleNmi(exit, to) >= found[0].nmi) continue;
        found.push({ via: [...via, id], nmi: nmi + toEndNmi(to, exit) });
        extend(exit, [...via, id], nmi);
      }
    }
  }
  extend(from, [], 0);
  found.sort((a, b) => a.nmi - b.nmi || 0);
  const ahead = planned.filter((id) => charted.has(id));
  const asPlanned = found.find(({ via }) => via.every((id, index) => id === ahead[index]));
  return (asPlanned && asPlanned.nmi <= mostNmi ? asPlanned : found[0]).via;
}
