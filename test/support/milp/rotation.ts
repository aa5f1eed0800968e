import type { Call, Network, Vessel } from '../../../shared/core/model/network.js';
import { constant, minus, plus, type Programme, type Sum } from './programme.js';

export interface Leg {
  from: number;
  to: number;
  nmi: number;
  /** One binary for each speed. */
  speeds: { knots: number; chosen: Sum }[];
  sailed: Sum;
}

/** Which calls are made, in which order and at which speeds. Calls are numbered by their published position. */
export interface Rotation {
  legs: Leg[];
  kept: Sum[];
  /** `before[i][j]`: both are kept, and i is made first. */
  before: Sum[][];
  advanced: Sum[];
}

export interface Liberties {
  maySwap: boolean;
  mayOmit: (call: Call) => boolean;
}

const ONE = constant(1);

/** A path from the first call to the last. What the rules already settle is a constant, not a variable. */
export function addRotation(model: Programme, network: Network, vessel: Vessel, liberties: Liberties): Rotation {
  const { calls } = vessel;
  const last = calls.length - 1;
  const numbers = [...calls.keys()];
  const isInner = (i: number) => i > 0 && i < last;
  const kept = calls.map((call, i) => (isInner(i) && liberties.mayOmit(call) ? model.binary() : ONE));
  const carries = (i: number, j: number) =>
    vessel.lots.some(({ booking: [{ load, discharge }] }) => load === calls[i].id && discharge === calls[j].id);

  const before = calls.map(() => calls.map((): Sum => []));
  for (const j of numbers) {
    for (let i = 0; i < j; i++) {
      const both = bothOf(model, kept[i], kept[j]);
      if (liberties.maySwap && isInner(i) && isInner(j) && !carries(i, j)) {
        before[j][i] = model.binary();
        model.require(before[j][i], '<=', both);
      }
      before[i][j] = minus(both, before[j][i]);
    }
  }
  const inner = numbers.filter(isInner);
  for (const i of liberties.maySwap ? inner : []) {
    for (const j of inner.filter((j) => j > i)) {
      for (const k of inner.filter((k) => k > i && k !== j)) {
        model.require(plus(before[i][j], before[j][k], before[k][i]), '<=', constant(2));
      }
    }
  }

  const mustLieBetween = (i: number, j: number) =>
    numbers.some((k) => i < k && k < j && kept[k] === ONE && !before[k][i].length && !before[j][k].length);
  const legs: Leg[] = [];
  for (const from of numbers) {
    for (const to of numbers.filter((to) => before[from][to].length && !mustLieBetween(from, to))) {
      const speeds = vessel.speeds.map((knots) => ({ knots, chosen: model.binary() }));
      const sailed = plus(...speeds.map(({ chosen }) => chosen));
      legs.push({ from, to, nmi: network.distanceNmi(calls[from].port, calls[to].port), speeds, sailed });
      model.require(sailed, '<=', before[from][to]);
    }
  }
  const flow = (end: 'from' | 'to', i: number) => legs.flatMap((leg) => (leg[end] === i ? leg.sailed : []));
  for (const i of numbers) {
    if (i < last) model.require(flow('from', i), '=', kept[i]);
    if (i > 0) model.require(flow('to', i), '=', kept[i]);
  }

  const advanced = numbers.map((j) => {
    const overtakes = before[j].slice(0, j).filter((sum) => sum.length);
    if (overtakes.length < 2) return plus(...overtakes);
    const any = model.binary();
    for (const one of overtakes) model.require(any, '>=', one);
    model.require(any, '<=', plus(...overtakes));
    return any;
  });
  return { legs, kept, before, advanced };
}

export function bothOf(model: Programme, one: Sum, other: Sum): Sum {
  if (one === ONE || other === ONE) return one === ONE ? other : one;
  const both = model.real();
  model.require(both, '<=', one);
  model.require(both, '<=', other);
  model.require(both, '>=', minus(plus(one, other), ONE));
  return both;
}

export const isCertain = (sum: Sum) => sum === ONE;
