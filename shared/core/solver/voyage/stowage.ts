import { isOverLimit } from '../../model/rules/capacity.js';
import { grown } from './grown.js';
import { Packing } from './packing.js';
import { ABOARD, FORBIDDEN, LEFT, type Parcel } from './parcel.js';
import type { Rotation } from './rotation.js';

/** The place of a call that the order omits. */
const OMITTED = -3;

/** What becomes of each parcel on one rotation, and what that adds to the rotation's costs. It is scratch space. */
export class Stowage {
  /** By parcel: the place at which it is discharged, or `LEFT`. */
  landedAt = new Int32Array(64);
  /** How far the cost of the last packing may be above the best. It is 0 unless room and lateness both matter. */
  maxExcessCost = 0;
  /** Then, the largest parcel that might better be left behind to make room. Otherwise -1. */
  undecided = -1;
  /** Whether the last packing ran out of steps, and whether it added charges that depend on time. */
  gaveUp = false;
  chargedLoading = false;

  private readonly packing = new Packing();
  private parcels: readonly Parcel[] = [];
  private placeOf = new Int32Array(64);
  private loadedAt = new Int32Array(64);
  /** By item of the packing: its parcel. */
  private cut = new Int32Array(64);
  private cutCount = 0;

  constructor(private readonly rotation: Rotation) {}

  /**
   * Charges the rotation for the parcels that ride as planned. Returns a lower bound on what the others cost, which is
   * Infinity if the order can't carry its cargo.
   */
  stow(parcels: readonly Parcel[], limitTeu: number): number {
    const { rotation, packing } = this;
    this.prepare(parcels);
    const { room } = packing;
    for (let index = 0; index < parcels.length; index++) {
      const parcel = parcels[index];
      let from = parcel.load === ABOARD ? ABOARD : this.placeOf[parcel.load];
      let to = parcel.loose ? OMITTED : this.placeOf[parcel.discharge];
      const isCut = from === OMITTED || to === OMITTED;
      if (parcel.flexible && (isCut || to < from)) {
        if (from === OMITTED || (to !== OMITTED && to < from)) from = this.twin(parcel.load, -1, from);
        if (from !== OMITTED && !parcel.loose && to < from) to = this.twin(parcel.discharge, from, to);
      }
      this.loadedAt[index] = from;
      this.landedAt[index] = LEFT;
      if (from !== OMITTED && to > from) {
        if (!this.ride(parcel, from, to, isCut ? parcel.leftCost : parcel.spareCost)) continue;
        this.landedAt[index] = to;
        room[from + 1] -= parcel.teu;
        room[to + 1] += parcel.teu;
      } else if (isCut && from !== OMITTED) this.cut[this.cutCount++] = index;
      else rotation.fixedCost += isCut ? parcel.leftCost : parcel.spareCost;
    }
    for (let place = 0, free = limitTeu; place < rotation.length; place++) room[place] = free += room[place];
    for (let place = 0; place < rotation.length; place++) {
      while (isOverLimit(0, room[place])) if (!this.shed(place)) return Infinity;
    }
    for (let item = 0; item < this.cutCount; item++) this.offer(this.cut[item]);
    return packing.leastCost();
  }

  /** Lands the cut parcels within the room left and charges the rotation. False if that costs `cutoff` or more. */
  land(cutoff: number): boolean {
    const { rotation, packing } = this;
    this.maxExcessCost = 0;
    this.undecided = -1;
    this.gaveUp = this.chargedLoading = false;
    if (!this.cutCount) return true;
    const cost = packing.solve(cutoff);
    const crowdingCost = Math.min(cost, cutoff) - packing.leastCost();
    this.gaveUp = packing.gaveUp;
    if (this.gaveUp) this.maxExcessCost = crowdingCost;
    if (cost === Infinity) return false;
    rotation.fixedCost += cost;
    let slipCost = 0;
    for (let item = 0; item < this.cutCount; item++) {
      const index = this.cut[item];
      const parcel = this.parcels[index];
      const from = this.loadedAt[index];
      const place = (this.landedAt[index] = packing.placeOf(item));
      if (place === LEFT || from === ABOARD) continue;
      // The packing saw the earliest berth. If the vessel is much later, the parcel is better left behind.
      const dueHours = Math.max(parcel.loadDueHours, rotation.firstBerth[from]);
      const margin = parcel.leftCost - parcel.landingCosts[rotation.call[place]] - this.earliestLoadCost(parcel, from);
      rotation.chargeLate(from, dueHours, parcel.lateLoadPerHour, margin);
      const mostCost = Math.min(margin, parcel.lateLoadPerHour * Math.max(0, rotation.lastBerth[from] - dueHours));
      this.chargedLoading ||= mostCost > 0;
      if (mostCost <= 0 || margin === Infinity || crowdingCost < 1e-6) continue;
      slipCost += mostCost;
      if (this.undecided < 0) this.undecided = index;
    }
    this.maxExcessCost = Math.max(this.maxExcessCost, Math.min(crowdingCost, slipCost));
    return true;
  }

  private prepare(parcels: readonly Parcel[]): void {
    const { rotation, packing } = this;
    const { size } = rotation.voyage;
    this.parcels = parcels;
    this.cutCount = 0;
    if (parcels.length > this.cut.length) {
      this.cut = grown(this.cut, parcels.length);
      this.loadedAt = grown(this.loadedAt, parcels.length);
      this.landedAt = grown(this.landedAt, parcels.length);
    }
    this.placeOf = grown(this.placeOf, size);
    for (let number = 0; number < size; number++) this.placeOf[number] = OMITTED;
    packing.clear(rotation.length);
    for (let place = 0; place < rotation.length; place++) {
      this.placeOf[rotation.call[place]] = place;
      packing.room[place] = 0;
    }
  }

  /** The first place after `after` that calls at the same port as this call, or else `otherwise`. */
  private twin(number: number, after: number, otherwise: number): number {
    const { rotation } = this;
    const { calls } = rotation.voyage;
    for (let place = after + 1; place < rotation.length; place++) {
      if (calls[rotation.call[place]].port === calls[number].port) return place;
    }
    return otherwise;
  }

  /** False if the parcel is better left behind, at `otherCost`, however early the vessel is. */
  private ride(parcel: Parcel, from: number, to: number, otherCost: number): boolean {
    const { rotation } = this;
    const margin = otherCost - parcel.rideCost;
    if (margin < 0 || (from !== ABOARD && parcel.readyHours > rotation.lastBerth[from])) {
      rotation.fixedCost += margin < 0 ? otherCost : Math.min(otherCost, parcel.leftCost, FORBIDDEN);
      return false;
    }
    rotation.fixedCost += parcel.rideCost;
    if (from !== ABOARD) {
      rotation.chargeLate(from, parcel.loadDueHours, parcel.lateLoadPerHour, margin);
      rotation.chargeEarly(from, parcel.readyHours, parcel.missedCost);
    }
    rotation.chargeLate(to, parcel.dischargeDueHours, parcel.lateDischargePerHour, margin);
    for (let index = 0; index < parcel.thresholds.length; index++) {
      const { hours, cost } = parcel.thresholds[index];
      if (cost > 0) rotation.chargeLate(to, hours, Infinity, cost);
      else rotation.chargeEarly(to, hours, -cost);
    }
    return true;
  }

  /** Relieves an overloaded sea leg of the parcel that is cheapest to spare, for its size. */
  private shed(place: number): boolean {
    const { parcels, loadedAt, landedAt } = this;
    const { room } = this.packing;
    let chosen = -1;
    for (let index = 0, least = Infinity; index < parcels.length; index++) {
      if (loadedAt[index] >= place || landedAt[index] < place) continue;
      const { spareCost, rideCost, teu } = parcels[index];
      const costPerTeu = (spareCost - rideCost) / Math.min(teu, -room[place]);
      if (costPerTeu < least) [chosen, least] = [index, costPerTeu];
    }
    if (chosen < 0) return false;
    const { spareCost, rideCost, teu } = parcels[chosen];
    for (let leg = loadedAt[chosen] + 1; leg <= landedAt[chosen]; leg++) room[leg] += teu;
    landedAt[chosen] = LEFT;
    this.rotation.fixedCost += Math.max(0, spareCost - rideCost);
    return true;
  }

  private offer(index: number): void {
    const { rotation, packing } = this;
    const parcel = this.parcels[index];
    const from = this.loadedAt[index];
    packing.addItem(parcel.teu, from);
    packing.addOption(LEFT, parcel.leftCost);
    if (!parcel.landingCosts.length || (from !== ABOARD && parcel.readyHours > rotation.lastBerth[from])) return;
    const loadCost = from === ABOARD ? 0 : this.earliestLoadCost(parcel, from);
    for (let place = from + 1; place < rotation.length; place++) {
      packing.addOption(place, loadCost + parcel.landingCosts[rotation.call[place]]);
    }
  }

  private earliestLoadCost(parcel: Parcel, from: number): number {
    return parcel.lateLoadPerHour * Math.max(0, this.rotation.firstBerth[from] - parcel.loadDueHours);
  }
}
