import type { Chromosome } from '../hea/chromosome.js';

/**
 * Pheromone on the legs of one voyage, on keeping and on omitting each call, and on its ports. As in the MAX–MIN Ant System, a trail
 * starts full and never fades below a floor, so that no choice is lost for good.
 */
export class Trails {
  private readonly legs: Float64Array;
  private readonly keeping: Float64Array;
  private readonly omitting: Float64Array;
  private readonly calling: Float64Array;
  private readonly floor: number;

  constructor(
    private readonly size: number,
    mostPorts: number,
  ) {
    this.calling = new Float64Array(mostPorts * size).fill(1);
    this.legs = new Float64Array((size + 1) * size).fill(1);
    this.keeping = new Float64Array(size).fill(1);
    this.omitting = new Float64Array(size).fill(1);
    this.floor = 1 / (2 * size);
  }

  /** `from` is -1 for where the vessel is now. */
  leg(from: number, to: number): number {
    return this.legs[(from + 1) * this.size + to];
  }

  /** The trail for omitting a call, as a multiple of that for keeping it. */
  omissionOdds(call: number): number {
    return this.omitting[call] / this.keeping[call];
  }

  /** The trail for making a call at a substitute port, as a multiple of that for its own. */
  diversionOdds(call: number, port: number): number {
    return this.calling[port * this.size + call] / this.calling[call];
  }

  /** Every trail loses a share, and the choices of one ant gain it. */
  reinforce({ calls, ports, kept }: Chromosome, share: number): void {
    for (const trails of [this.legs, this.keeping, this.omitting, this.calling]) {
      for (let index = 0; index < trails.length; index++) {
        trails[index] = Math.max(this.floor, trails[index] * (1 - share));
      }
    }
    for (let gene = 0; gene < calls.length; gene++) {
      (gene < kept ? this.keeping : this.omitting)[calls[gene]] += share;
      this.calling[ports[calls[gene]] * this.size + calls[gene]] += share;
      if (gene < kept) this.legs[(gene ? calls[gene - 1] + 1 : 0) * this.size + calls[gene]] += share;
    }
  }
}
