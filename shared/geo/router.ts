// Joins two positions over the chart, and remembers what makes the next question quick. No answer depends on that.
import { type Access, accessFrom } from './access.js';
import type { Arc } from './arc-index.js';
import { isBarred } from './barriers.js';
import type { Chart } from './chart.js';
import { inSight, isAfloat } from './coast.js';
import { Destination, type FirstMark, GATE, type Shortlist } from './destination.js';
import type { Point } from './sphere.js';
import { arcNmi, NMI, toVector, type Vector } from './vector.js';

const MAX_DESTINATIONS = 256;
const MAX_CELLS = 20_000;
const SHORTLISTS_PER_CELL = 4;
/** Space is cut into cubes of this side, so two positions in one are within `CELL_SPAN_NMI` of each other. */
const CELL_NMI = 16;
const CELL_SPAN_NMI = 28;
const SAME_GATE_NMI = 0.1;

export interface ShortestPath {
  nmi: number;
  turningPoints: () => Vector[];
}

/** Looks a key up, making its value if need be, and forgets the key that has gone longest without use. */
function recall<T>(cache: Map<string, T>, limit: number, key: string, make: () => T): T {
  const value = cache.has(key) ? (cache.get(key) as T) : make();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > limit) cache.delete(cache.keys().next().value!);
  return value;
}

export class SeaRouter {
  private readonly destinations = new Map<string, Destination | undefined>();
  private readonly cells = new Map<string, Shortlist[]>();

  constructor(readonly chart: Chart) {}

  shortestPath(from: Point, to: Point, barriers: readonly Point[][] = []): ShortestPath | undefined {
    const key = barriers.reduce((text, [end]) => `${text} ${end.lat},${end.lon}`, `${to.lat},${to.lon}`);
    const destination = recall(this.destinations, MAX_DESTINATIONS, key, () => {
      const berth = toVector(to);
      const access = accessFrom(this.chart, berth, isAfloat(this.chart.coast, berth));
      const arcs = barriers.map(([a, b]): Arc => [toVector(a), toVector(b)]);
      return access && new Destination(this.chart, access, arcs);
    });
    if (!destination) return undefined;
    const position = toVector(from);
    // Sight of a position known to be afloat saves asking the whole chart whether this one is.
    const known = this.shortlistFor(position, destination, key);
    const start = accessFrom(this.chart, position, known !== undefined || isAfloat(this.chart.coast, position));
    if (!start) return undefined;
    const end = destination.access;
    if (this.shareHarbour(start, end) && !destination.isBarred(start.gate, GATE)) {
      return { nmi: arcNmi(start.position, end.position), turningPoints: () => [start.position, end.position] };
    }

    let best = start.afloat ? this.firstMarkAtSea(start.gate, destination, key, known) : undefined;
    for (const mark of inOneReach(start, end) ? [GATE] : start.reach) {
      const nmi = destination.nmiVia(start.gate, mark);
      if (nmi < (best?.nmi ?? Infinity) && !destination.isBarred(start.gate, mark)) best = { mark, nmi };
    }
    if (!best) return undefined;
    const { mark, nmi } = best;
    return {
      nmi: start.gateNmi + nmi + end.gateNmi,
      turningPoints: () => [start.position, start.gate, ...destination.wayFrom(mark), end.position],
    };
  }

  /** Two places ashore by the same bit of water: a ship on her way in to the berth does not first put to sea again. */
  private shareHarbour(a: Access, b: Access): boolean {
    if (a.gateNmi === 0 || b.gateNmi === 0 || arcNmi(a.gate, b.gate) > a.gateNmi + b.gateNmi) return false;
    return arcNmi(a.gate, b.gate) < SAME_GATE_NMI || inOneReach(a, b) || inSight(this.chart.coast, a.gate, b.gate);
  }

  private shortlistFor(p: Vector, { barriers }: Destination, key: string): Shortlist | undefined {
    return this.cells
      .get(cellKey(p, key))
      ?.find(({ centre }) => inSight(this.chart.coast, p, centre) && !isBarred(barriers, p, centre));
  }

  private firstMarkAtSea(from: Vector, to: Destination, key: string, known?: Shortlist): FirstMark | undefined {
    known ??= this.shortlistFor(from, to, key);
    const first = known && to.firstMarkFrom(from, known);
    if (first) return first;
    const shortlist = to.shortlistAt(from, CELL_SPAN_NMI);
    if (!shortlist) return undefined;
    const shortlists = recall(this.cells, MAX_CELLS, cellKey(from, key), () => []);
    if (shortlists.unshift(shortlist) > SHORTLISTS_PER_CELL) shortlists.pop();
    return to.firstMarkFrom(from, shortlist);
  }
}

function cellKey({ x, y, z }: Vector, destinationKey: string): string {
  const side = CELL_NMI * NMI;
  return `${Math.floor(x / side)} ${Math.floor(y / side)} ${Math.floor(z / side)} ${destinationKey}`;
}

function inOneReach(a: Access, b: Access): boolean {
  return a.reach.length > 0 && a.reach[0] === b.reach[0];
}
