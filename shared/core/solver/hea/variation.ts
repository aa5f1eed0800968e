import type { Random } from '../../../base/random.js';
import type { VoyageChoices } from '../voyage/choices.js';
import type { Chromosome } from './chromosome.js';

const DIVERT_CHANCE = 0.35;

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
  for (let call = first; call <= last; call++) child.ports[call] = donor.ports[call];
}

/** Exchanges two calls, as in the paper, or omits, restores or diverts one. Returns that call. It needs repair. */
export function mutate(
  child: Chromosome,
  voyage: VoyageChoices,
  random: Random,
  gene = random.below(voyage.size),
): number {
  const call = child.calls[gene];
  const portCount = voyage.ports[call].length;
  const diverts = portCount > 1 && random.chance(DIVERT_CHANCE);
  if (diverts) child.ports[call] = (child.ports[call] + 1 + random.below(portCount - 1)) % portCount;
  if (gene >= child.kept) child.restoreInTurn(gene);
  else if (diverts) return call;
  else if (voyage.omittable[call] && (!voyage.maySwap || random.chance(0.5))) child.omit(gene);
  else child.exchange(gene, Math.min(child.kept - 1, gene + 1 + random.below(4)));
  return call;
}
