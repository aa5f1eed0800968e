import { isShipLeg, type Leg } from '../formats/plan.js';
import type { Vessel } from '../network.js';

/** Sums of fractional TEU may be out by this much. */
const TEU_TOLERANCE = 1e-6;

export interface RoutedTeu {
  teu: number;
  legs: readonly Leg[];
}

/** The TEU aboard on the sea leg into each of a vessel's calls, as it sails them. Legs on other vessels are passed over. */
export function aboardTeu(calls: readonly { id: string }[], cargo: Iterable<RoutedTeu>): number[] {
  const places = new Map(calls.map(({ id }, place) => [id, place]));
  const aboard = calls.map(() => 0);
  for (const { teu, legs } of cargo) {
    for (const leg of legs) {
      if (!isShipLeg(leg)) continue;
      const [loaded, landed] = [leg.load === undefined ? -1 : places.get(leg.load), places.get(leg.discharge)];
      if (loaded === undefined || landed === undefined) continue;
      for (let place = loaded + 1; place <= landed; place++) aboard[place] += teu;
    }
  }
  return aboard;
}

/** The most that a plan may put aboard. What is there already was not planned, and can't be undone. */
export function limitTeuOf({ capacityTeu }: Vessel, alreadyAboardTeu: number): number {
  return Math.max(capacityTeu, alreadyAboardTeu);
}

export function isOverLimit(teu: number, limitTeu: number): boolean {
  return teu > limitTeu + TEU_TOLERANCE;
}
