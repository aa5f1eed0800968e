import type { Random } from '../../../base/random.js';
import type { OrderPricer } from '../voyage/choices.js';
import type { Chromosome } from './chromosome.js';

/** The rest of the time any call will do: a late vessel has no disrupted call, and a delay is felt far downstream. */
const DISRUPTED_SHARE = 0.5;

/** The gene around which to change a chromosome, chosen by its third layer. */
export function pickFocus({ calls, disrupted }: Chromosome, { voyage }: OrderPricer, random: Random): number {
  const anyDisrupted = random.chance(DISRUPTED_SHARE);
  let focus = -1;
  for (let gene = 0, seen = 0; anyDisrupted && gene < calls.length; gene++) {
    if (disrupted[gene] && random.below(++seen) === 0) focus = gene;
  }
  return focus >= 0 ? focus : voyage.firstMovable + random.below(calls.length - voyage.firstMovable);
}
