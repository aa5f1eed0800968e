import { isOverLimit } from '../../model/rules/capacity.js';
import { grown } from './grown.js';
import { LEFT } from './parcel.js';

const MAX_NODES = 20_000;

/**
 * Where to land cut cargo. Each item has a few options, and one that is carried further needs room for longer, so the
 * cheapest may not fit: a multiple-choice knapsack, solved by branch and bound. It is scratch space.
 */
export class Packing {
  /** By place: TEU that can still be carried on the sea leg into it. */
  room = new Float64Array(64);
  items = 0;
  /** Whether the last `solve` ran out of steps before it had proved its answer. */
  gaveUp = false;

  private teu = new Float64Array(64);
  private from = new Int32Array(64);
  private firstOption = new Int32Array(65);
  private trial = new Int32Array(64);
  private chosen = new Int32Array(64);
  /** Each item's options, cheapest first. A dearer one is only listed if it lands earlier. */
  private optionPlace = new Int32Array(256);
  private optionCost = new Float64Array(256);
  private options = 0;
  private best = 0;
  private nodes = 0;

  clear(places: number): void {
    this.room = grown(this.room, places + 1);
    this.items = this.options = 0;
  }

  /** An item comes aboard at place `from`, or -1. Its options follow. */
  addItem(teu: number, from: number): void {
    const item = this.items++;
    if (this.items === this.teu.length) {
      this.teu = grown(this.teu, this.items + 1);
      this.from = grown(this.from, this.items + 1);
      this.trial = grown(this.trial, this.items + 1);
      this.chosen = grown(this.chosen, this.items + 1);
      this.firstOption = grown(this.firstOption, this.items + 2);
    }
    this.teu[item] = teu;
    this.from[item] = from;
    this.firstOption[item] = this.firstOption[item + 1] = this.options;
  }

  /** Options are offered by rising place, `LEFT` first. */
  addOption(place: number, cost: number): void {
    const first = this.firstOption[this.items - 1];
    if (cost >= (this.options > first ? this.optionCost[first] : Infinity)) return;
    this.optionPlace = grown(this.optionPlace, this.options + 1);
    this.optionCost = grown(this.optionCost, this.options + 1);
    for (let slot = this.options++; slot > first; slot--) {
      this.optionPlace[slot] = this.optionPlace[slot - 1];
      this.optionCost[slot] = this.optionCost[slot - 1];
    }
    this.optionPlace[first] = place;
    this.optionCost[first] = cost;
    this.firstOption[this.items] = this.options;
  }

  /** The cost if every item had room for its cheapest option. */
  leastCost(): number {
    let cost = 0;
    for (let item = 0; item < this.items; item++) {
      cost += this.firstOption[item] < this.firstOption[item + 1] ? this.optionCost[this.firstOption[item]] : Infinity;
    }
    return cost;
  }

  /** The least cost within the room, or Infinity if that is not below `cutoff`. Add large items first. */
  solve(cutoff: number): number {
    this.best = cutoff;
    this.nodes = 0;
    this.branch(0, 0);
    this.gaveUp = this.nodes > MAX_NODES;
    return this.best < cutoff ? this.best : Infinity;
  }

  /** Where `solve` landed an item, or `LEFT`. */
  placeOf(item: number): number {
    return this.optionPlace[this.chosen[item]];
  }

  private branch(item: number, cost: number): void {
    if (item === this.items) {
      if (cost >= this.best) return;
      this.best = cost;
      for (let each = 0; each < item; each++) this.chosen[each] = this.trial[each];
      return;
    }
    if (++this.nodes > MAX_NODES) return;
    let rest = 0;
    for (let later = item + 1; later < this.items; later++) {
      const option = this.cheapestFitting(later);
      if (option === this.firstOption[later + 1]) return;
      rest += this.optionCost[option];
    }
    for (let option = this.cheapestFitting(item); option < this.firstOption[item + 1]; option++) {
      if (cost + this.optionCost[option] + rest >= this.best - 1e-6) return;
      this.trial[item] = option;
      this.take(item, option, this.teu[item]);
      this.branch(item + 1, cost + this.optionCost[option]);
      this.take(item, option, -this.teu[item]);
    }
  }

  private cheapestFitting(item: number): number {
    const end = this.firstOption[item + 1];
    let option = this.firstOption[item];
    if (option === end) return end;
    let reach = this.from[item];
    while (reach < this.optionPlace[option] && !isOverLimit(this.teu[item], this.room[reach + 1])) reach++;
    while (option < end && this.optionPlace[option] > reach) option++;
    return option;
  }

  private take(item: number, option: number, teu: number): void {
    if (this.optionPlace[option] === LEFT) return;
    for (let place = this.from[item] + 1; place <= this.optionPlace[option]; place++) this.room[place] -= teu;
  }
}
