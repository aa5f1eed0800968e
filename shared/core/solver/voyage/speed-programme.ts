import type { CostToGo } from './cost-to-go.js';
import { grown } from './grown.js';
import { Labels } from './labels.js';
import type { Rotation } from './rotation.js';

/** Costs closer than this are equal. */
export const COST_TOLERANCE = 1e-3;

/** Chooses the speeds of a rotation by dynamic programming over (time, cost) labels, pruned by the cost to go. */
export class SpeedProgramme {
  /** By place: an index into the voyage's speeds, from the last run that found a voyage. */
  speed = new Int32Array(64);
  /** Whether the last `solve` dropped labels that might have won. */
  thinned = false;
  private readonly labels = new Labels();

  constructor(
    private readonly rotation: Rotation,
    private readonly toGo: CostToGo,
  ) {}

  /** Takes the most promising speed on each leg, and returns what that adds to the rotation's fixed cost. */
  dive(): number {
    const { rotation, toGo } = this;
    const { speeds, costPerNmi, costPerHour, progress } = rotation.voyage;
    this.speed = grown(this.speed, rotation.length);
    let hours = progress.freeAtHours;
    let cost = 0;
    for (let place = 0; place < rotation.length; place++) {
      const nmi = rotation.nmi[place];
      const leftHours = hours;
      const leftCost = cost;
      let best = Infinity;
      for (let speed = 0, previous = Infinity; speed < (nmi > 0 ? speeds.length : 1); speed++) {
        const reachedHours = leftHours + nmi / speeds[speed];
        const sailed = leftCost + nmi * costPerNmi[speed];
        const least = sailed + toGo.fromArrival(place, reachedHours);
        if (least >= best && least > previous) break;
        previous = least;
        const berthHours = rotation.berthHours(place, reachedHours);
        const departureHours = rotation.departureHours(place, berthHours);
        const charged = sailed + rotation.chargeAt(place, berthHours);
        const promise = charged + toGo.fromDeparture(place, departureHours);
        if (promise >= best) continue;
        best = promise;
        hours = departureHours;
        cost = charged;
        this.speed[place] = speed;
      }
    }
    return cost + costPerHour * (hours - progress.freeAtHours);
  }

  /** What these speeds, by place, add to the rotation's fixed cost. */
  costAt(knots: readonly number[]): number {
    const { rotation } = this;
    const { speeds, costPerNmi, costPerHour, progress } = rotation.voyage;
    let hours = progress.freeAtHours;
    let cost = 0;
    for (let place = 0; place < rotation.length; place++) {
      const nmi = rotation.nmi[place];
      const berthHours = rotation.berthHours(place, hours + nmi / knots[place]);
      cost += nmi * costPerNmi[speeds.indexOf(knots[place])] + rotation.chargeAt(place, berthHours);
      hours = rotation.departureHours(place, berthHours);
    }
    return cost + costPerHour * (hours - progress.freeAtHours);
  }

  /** The least that speeds add to the fixed cost, or Infinity if that is not below `cutoff`. */
  solve(cutoff: number, maxLabels: number): number {
    const { rotation, labels } = this;
    this.thinned = false;
    labels.count = 0;
    labels.add(rotation.voyage.progress.freeAtHours, 0, 0, -1, 0);
    labels.advance(0, true);
    for (let place = 0; place < rotation.length; place++) {
      if (labels.frontSize > maxLabels) {
        labels.thin(maxLabels);
        this.thinned = true;
      }
      const first = labels.count;
      for (let index = 0; index < labels.frontSize; index++) this.extend(labels.front[index], place, cutoff);
      if (labels.count === first) return Infinity;
      labels.advance(first, place >= rotation.lastEarlyCharge);
    }
    let best = labels.front[0];
    for (let index = 1; index < labels.frontSize; index++) {
      if (labels.promise[labels.front[index]] < labels.promise[best]) best = labels.front[index];
    }
    for (let place = rotation.length - 1, label = best; place >= 0; place--, label = labels.parent[label]) {
      this.speed[place] = labels.speed[label];
    }
    return labels.promise[best];
  }

  private extend(label: number, place: number, cutoff: number): void {
    const { rotation, toGo, labels } = this;
    const { speeds, costPerNmi } = rotation.voyage;
    const nmi = rotation.nmi[place];
    const leftHours = labels.hours[label];
    const leftCost = labels.cost[label];
    for (let speed = 0, previous = Infinity; speed < (nmi > 0 ? speeds.length : 1); speed++) {
      const reachedHours = leftHours + nmi / speeds[speed];
      const sailed = leftCost + nmi * costPerNmi[speed];
      const least = sailed + toGo.fromArrival(place, reachedHours);
      // The bound is convex in the speed, so once it has risen past the cutoff it stays there.
      if (least >= cutoff && least > previous) return;
      previous = least;
      if (least >= cutoff) continue;
      const berthHours = rotation.berthHours(place, reachedHours);
      const departureHours = rotation.departureHours(place, berthHours);
      const charged = sailed + rotation.chargeAt(place, berthHours);
      const promise = charged + toGo.fromDeparture(place, departureHours);
      if (promise < cutoff) labels.add(departureHours, charged, promise, label, speed);
    }
  }
}
