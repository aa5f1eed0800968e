import { isOverLimit } from '../../model/rules/capacity.js';
import type { OrderPricer } from '../voyage/choices.js';
import { ABOARD } from '../voyage/parcel.js';
import type { Chromosome } from './chromosome.js';

/** The correction step of Meng et al. (2023), Figure 3: makes a chromosome sailable with few changes. */
export class Repair {
  private readonly geneOf: Int32Array;

  constructor(private readonly decoder: OrderPricer) {
    this.geneOf = new Int32Array(decoder.voyage.size);
  }

  /** All three layers. */
  apply(chromosome: Chromosome): void {
    this.order(chromosome);
    // Each round undoes one swap, so the published order, which fits, is reached at the latest.
    for (let round = 0; round < chromosome.kept; round++) {
      const overloaded = this.fillLayers(chromosome);
      if (overloaded < 0 || !this.postponeLoading(chromosome, overloaded)) return;
    }
    this.fillLayers(chromosome);
  }

  /** Layer 1 alone: calls that must be kept or omitted are, pins hold, and cargo is loaded before it is discharged. */
  order(chromosome: Chromosome): void {
    const { calls } = chromosome;
    const { geneOf } = this;
    const { predecessors, voyage } = this.decoder;
    for (let gene = chromosome.kept; gene < calls.length; gene++) {
      if (!voyage.omittable[calls[gene]]) chromosome.restoreInTurn(gene);
    }
    for (let gene = chromosome.kept - 1; gene >= 0; gene--) if (voyage.orderedOut[calls[gene]]) chromosome.omit(gene);
    const { kept } = chromosome;
    for (let gene = 1; gene < kept; gene++) {
      let to = gene;
      while (to > 0 && voyage.section[calls[to - 1]] > voyage.section[calls[gene]]) to--;
      if (to < gene) chromosome.move(gene, to);
    }
    for (let gene = 0; gene < calls.length; gene++) geneOf[calls[gene]] = gene;
    // Routes in force can ask for a circle of calls, so the moves are counted.
    for (let gene = 0, movesLeft = kept * kept; gene < kept && movesLeft > 0;) {
      const before = predecessors[calls[gene]];
      let late = kept;
      for (let index = 0; index < before.length; index++) {
        if (geneOf[before[index]] > gene) late = Math.min(late, geneOf[before[index]]);
      }
      if (late === kept) {
        gene++;
        continue;
      }
      chromosome.move(late, gene);
      for (let moved = gene; moved <= late; moved++) geneOf[calls[moved]] = moved;
      movesLeft--;
    }
  }

  /** Fills layers 2 and 3. Returns the first gene after which the vessel is overloaded, or -1. */
  fillLayers({ calls, kept, handledTeu, disrupted }: Chromosome): number {
    const { geneOf } = this;
    const { voyage } = this.decoder;
    const { parcels, limitTeu } = this.decoder.problem;
    for (let gene = 0; gene < calls.length; gene++) {
      geneOf[calls[gene]] = gene;
      handledTeu[gene] = 0;
      disrupted[gene] = voyage.disrupted[calls[gene]] ? 1 : 0;
    }
    let aboardTeu = 0;
    for (let index = 0; index < parcels.length; index++) {
      const { load, discharge, teu, loose } = parcels[index];
      if (loose || geneOf[discharge] >= kept || (load !== ABOARD && geneOf[load] > geneOf[discharge])) continue;
      if (load === ABOARD) aboardTeu += teu;
      else handledTeu[geneOf[load]] += teu;
      handledTeu[geneOf[discharge]] -= teu;
    }
    for (let gene = 0; gene < kept; gene++) {
      if (isOverLimit((aboardTeu += handledTeu[gene]), limitTeu)) return gene;
    }
    return -1;
  }

  /** Moves the last advanced call that adds cargo before the overload behind the next call that it had overtaken. */
  private postponeLoading(chromosome: Chromosome, overloaded: number): boolean {
    const { calls, kept, handledTeu } = chromosome;
    for (let gene = overloaded; gene >= 0; gene--) {
      if (handledTeu[gene] <= 0) continue;
      for (let later = overloaded + 1; later < kept; later++) {
        if (calls[later] > calls[gene]) continue;
        chromosome.move(gene, later);
        this.order(chromosome);
        return true;
      }
    }
    return false;
  }
}
