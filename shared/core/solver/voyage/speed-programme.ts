import type { CostToGo } from './cost-to-go.js';
import type { Course } from './course.js';
import { grown } from './grown.js';
import { Labels } from './labels.js';

/** Costs closer than this are equal. */
export const COST_TOLERANCE = 1e-3;

/** Chooses the speeds of a course by dynamic programming over (time, cost) labels, pruned by the cost to go. */
export class SpeedProgramme {
  /** By place: an index into its leg's speeds, from the last run that found a voyage. */
  speed = new Int32Array(64);
  /** Whether the last `solve` dropped labels that might have won. */
  thinned = false;
  private readonly labels = new Labels();

  constructor(
    private readonly course: Course,
    private readonly toGo: CostToGo,
  ) {}

  /** Takes the most promising speed on each leg, and returns what that adds to the course's fixed cost. */
  dive(): number {
    const { course, toGo } = this;
    const { costPerHour, startHours } = course;
    this.speed = grown(this.speed, course.length);
    let hours = startHours;
    let cost = 0;
    for (let place = 0; place < course.length; place++) {
      const { speeds, costPerNmi } = course.seaRates[place];
      const nmi = course.nmi[place];
      const leftHours = hours;
      const leftCost = cost;
      let best = Infinity;
      for (let speed = 0, previous = Infinity; speed < (nmi > 0 ? speeds.length : 1); speed++) {
        const reachedHours = leftHours + nmi / speeds[speed] + course.lostHours[place];
        const sailed = leftCost + nmi * costPerNmi[speed];
        const least = sailed + toGo.fromArrival(place, reachedHours);
        if (least >= best && least > previous) break;
        previous = least;
        const berthHours = course.berthAfter(place, leftHours, speeds[speed]);
        if (berthHours === Infinity) continue;
        const departureHours = course.departureHours(place, berthHours);
        const charged = sailed + course.chargeAt(place, berthHours) + course.surcharge;
        const promise = charged + toGo.fromDeparture(place, departureHours);
        if (promise >= best) continue;
        best = promise;
        hours = departureHours;
        cost = charged;
        this.speed[place] = speed;
      }
    }
    return cost + costPerHour * (hours - startHours);
  }

  /** The best speeds that `maxLabels` can find, if they add less than `cutoff`. Returns what they add, or more than that. */
  choose(cutoff: number, maxLabels: number): number {
    const bound = this.toGo.build(this.course);
    if (bound >= cutoff) return bound;
    const dived = this.dive();
    const worthFinding = Math.min(dived, cutoff) - COST_TOLERANCE;
    return bound < worthFinding ? Math.min(dived, this.solve(worthFinding, maxLabels)) : dived;
  }

  /** What these speeds, by place, add to the course's fixed cost. */
  costAt(knots: readonly number[]): number {
    const { course } = this;
    const { costPerHour, startHours } = course;
    let hours = startHours;
    let cost = 0;
    for (let place = 0; place < course.length; place++) {
      const { speeds, costPerNmi } = course.seaRates[place];
      const nmi = course.nmi[place];
      const berthHours = course.berthAfter(place, hours, knots[place]);
      cost += nmi * costPerNmi[speeds.indexOf(knots[place])] + course.chargeAt(place, berthHours) + course.surcharge;
      hours = course.departureHours(place, berthHours);
    }
    return cost + costPerHour * (hours - startHours);
  }

  /** The least that speeds add to the fixed cost, or Infinity if that is not below `cutoff`. */
  solve(cutoff: number, maxLabels: number): number {
    const { course, labels } = this;
    this.thinned = false;
    labels.count = 0;
    labels.add(course.startHours, 0, 0, -1, 0);
    labels.advance(0, true);
    for (let place = 0; place < course.length; place++) {
      if (labels.frontSize > maxLabels) {
        labels.thin(maxLabels);
        this.thinned = true;
      }
      const first = labels.count;
      for (let index = 0; index < labels.frontSize; index++) this.extend(labels.front[index], place, cutoff);
      if (labels.count === first) return Infinity;
      labels.advance(first, place >= course.lastEarlyCharge);
    }
    let best = labels.front[0];
    for (let index = 1; index < labels.frontSize; index++) {
      if (labels.promise[labels.front[index]] < labels.promise[best]) best = labels.front[index];
    }
    for (let place = course.length - 1, label = best; place >= 0; place--, label = labels.parent[label]) {
      this.speed[place] = labels.speed[label];
    }
    return labels.promise[best];
  }

  private extend(label: number, place: number, cutoff: number): void {
    const { course, toGo, labels } = this;
    const { speeds, costPerNmi } = course.seaRates[place];
    const nmi = course.nmi[place];
    const leftHours = labels.hours[label];
    const leftCost = labels.cost[label];
    for (let speed = 0, previous = Infinity; speed < (nmi > 0 ? speeds.length : 1); speed++) {
      const reachedHours = leftHours + nmi / speeds[speed] + course.lostHours[place];
      const sailed = leftCost + nmi * costPerNmi[speed];
      const least = sailed + toGo.fromArrival(place, reachedHours);
      // The bound is convex in the speed, so once it has risen past the cutoff it stays there.
      if (least >= cutoff && least > previous) return;
      previous = least;
      if (least >= cutoff) continue;
      const berthHours = course.berthAfter(place, leftHours, speeds[speed]);
      if (berthHours === Infinity) continue;
      const departureHours = course.departureHours(place, berthHours);
      const charged = sailed + course.chargeAt(place, berthHours) + course.surcharge;
      const promise = charged + toGo.fromDeparture(place, departureHours);
      if (promise < cutoff) labels.add(departureHours, charged, promise, label, speed);
    }
  }
}
