import type { Random } from '../../../base/random.js';
import type { OrderPricer } from '../voyage/choices.js';
import { COST_TOLERANCE } from '../voyage/speed-programme.js';
import { Chromosome } from './chromosome.js';
import { pickFocus } from './focus.js';
import { forEachMove, REACH } from './moves.js';
import type { Repair } from './repair.js';

const MOST_DISTURBED = 5;

/** Large neighbourhood search around the disrupted calls (Meng et al. 2023, §5.6). */
export class Neighbourhood {
  private readonly trial: Chromosome;
  private readonly bestTrial: Chromosome;
  /** The costs of orders that no single move improves. */
  private readonly settled = new Set<number>();

  constructor(
    private readonly decoder: OrderPricer,
    private readonly repair: Repair,
    private readonly random: Random,
    private readonly shouldStop: () => boolean,
  ) {
    this.trial = new Chromosome(decoder.voyage.size);
    this.bestTrial = new Chromosome(decoder.voyage.size);
  }

  /** Undoes or redraws the decisions on the calls published around a focus, and then rebuilds. */
  search(chromosome: Chromosome): Chromosome {
    const { decoder, random } = this;
    const { size, omittable, maySwap } = decoder.voyage;
    const count = 2 + random.below(MOST_DISTURBED - 1);
    const first = Math.max(0, chromosome.calls[pickFocus(chromosome, decoder, random)] - random.below(count));
    const skipShare = random.below(3) / 2;
    const shuffles = maySwap && random.chance(0.5);
    for (let call = first; call < Math.min(size, first + count); call++) {
      if (chromosome.geneOf(call) < chromosome.kept) chromosome.omit(chromosome.geneOf(call));
      if (omittable[call] && random.chance(skipShare)) continue;
      chromosome.restoreInTurn(chromosome.geneOf(call));
      const gene = chromosome.geneOf(call);
      if (shuffles) chromosome.move(gene, Math.max(0, gene - random.below(count)));
    }
    this.repair.apply(chromosome);
    chromosome.evaluate(decoder);
    return this.descendAmong(chromosome, first - REACH, first + count + REACH, -1);
  }

  /**
   * Reverses the decision to keep or omit a call, and lets the others adapt before it may be reversed again. An omission
   * often pays only together with a swap, or in place of another.
   */
  overturn(chromosome: Chromosome, call: number): Chromosome {
    const gene = chromosome.geneOf(call);
    if (gene < chromosome.kept) chromosome.omit(gene);
    else chromosome.restoreInTurn(gene);
    this.repair.apply(chromosome);
    chromosome.evaluate(this.decoder);
    this.adaptTo(chromosome, call, REACH);
    return chromosome.cost < this.decoder.bestCost + COST_TOLERANCE ? this.descend(chromosome) : chromosome;
  }

  /** Lets the calls published near one adapt to what has been done with it, which stays so. */
  adaptTo(chromosome: Chromosome, call: number, reach: number): Chromosome {
    return this.descendAmong(chromosome, call - reach, call + reach, call);
  }

  /** Gives each call in turn its best place and port, or omits it, until none has a better. */
  descend(chromosome: Chromosome): Chromosome {
    return this.descendAmong(chromosome, 0, Infinity, -1);
  }

  /** The same for the calls numbered `from` to `to`, of which `held` stays kept or omitted, and at its port. */
  private descendAmong(chromosome: Chromosome, from: number, to: number, held: number): Chromosome {
    const { size, firstMovable, fixedAtEnd } = this.decoder.voyage;
    const first = Math.max(firstMovable, from);
    const count = Math.min(size - 1 - fixedAtEnd, to) - first + 1;
    let turn = this.random.below(count);
    for (let unmoved = 0; unmoved < count && !this.settled.has(chromosome.cost); turn++) {
      if (this.shouldStop()) return chromosome;
      const call = first + (turn % count);
      unmoved = this.replace(chromosome, call, call === held) ? 0 : unmoved + 1;
    }
    const triedAll = held < 0 && count === size - fixedAtEnd - firstMovable;
    if (triedAll && chromosome.cost < Infinity) this.settled.add(chromosome.cost);
    this.repair.fillLayers(chromosome);
    return chromosome;
  }

  private replace(chromosome: Chromosome, call: number, isHeld: boolean): boolean {
    const { trial, bestTrial } = this;
    if (isHeld && chromosome.geneOf(call) >= chromosome.kept) return false;
    bestTrial.cost = chromosome.cost;
    forEachMove(this.decoder.voyage, chromosome, call, trial, this.consider, { isHeld });
    if (bestTrial.cost === chromosome.cost) return false;
    chromosome.copy(bestTrial);
    return true;
  }

  private readonly consider = (): void => {
    const cutoff = this.bestTrial.cost - COST_TOLERANCE;
    this.repair.order(this.trial);
    if (this.trial.evaluate(this.decoder, cutoff) < cutoff) this.bestTrial.copy(this.trial);
  };
}
