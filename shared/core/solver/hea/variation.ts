import type { Random } from '../../../base/random.js';
import type { OpenVoyage } from '../voyage/open-voyage.js';
import type { Chromosome } from './chromosome.js';

/** The child, a copy of one parent, treats a run of published calls as the other parent does. It needs repair. */
export function crossOver(child: Chromosome, donor: Chromosome, random: Random): void {
  const size = child.calls.length;
  const first = random.below(size);
  const last = first + random.below(size - first);
  for (let gene = child.kept - 1; gene >= 0; gene--) {
    if (child.calls[gene] >= first && child.calls[gene] <= last) child.omit(gene);
  }
  for (let gene = 0, to = 0; gene < donor.kept; gene++) {
    const call = donor.calls[gene];
    const own = child.geneOf(call);
    if (call >= first && call <= last) child.restore(own, to++);
    else if (own < child.kept) to = Math.max(to, own + 1);
  }
}

/** Exchanges two calls, as in the paper, or omits or restores one. It needs repair. */
export function mutate(child: Chromosome, voyage: OpenVoyage, random: Random): void {
  const gene = random.below(voyage.size);
  if (gene >= child.kept) child.restoreInTurn(gene);
  else if (voyage.omittable[child.calls[gene]] && (!voyage.maySwap || random.chance(0.5))) child.omit(gene);
  else child.exchange(gene, Math.min(child.kept - 1, gene + 1 + random.below(4)));
}
