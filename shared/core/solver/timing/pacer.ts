import { cached } from '../../../base/cached.js';
import { EPSILON_HOURS } from '../../../base/time.js';
import { sameVia, type Step } from '../../model/formats/plan.js';
import { holdUntil } from '../../model/rules/berths.js';
import { ON_TIME_HOURS } from '../../model/rules/call-times.js';
import { publishedVoyageOf } from '../../model/wait-plan.js';
import type { Way } from '../../model/ways.js';
import { CostToGo } from '../voyage/cost-to-go.js';
import { SpeedProgramme } from '../voyage/speed-programme.js';
import { legalWays } from '../working-plan/legal-steps.js';
import type { Ship, Timetable } from '../working-plan/ship.js';
import type { WorkingPlan } from '../working-plan/working-plan.js';
import { CargoTerms } from './cargo-terms.js';
import { ShipPrices } from './ship-prices.js';
import { timeWorthOf } from './time-worth.js';
import { TimedCourse } from './timed-course.js';

export interface Pace {
  /** It may leave its scheduled speeds, and its present ways. */
  speed: boolean;
  detour: boolean;
  /** It takes the berths that suit it, and ships that can give way must then do so. */
  cutsIn: boolean;
  /** The most labels that the speed programme keeps at a call. */
  labels: number;
}

/** In the units of `WorkingPlan.work`. */
const PACE_WORK = 1500;

// Pacing is synchronous and never nested, so all pacers share their scratch space.
const course = new TimedCourse();
const toGo = new CostToGo();
const programme = new SpeedProgramme(course, toGo);

/** Chooses a ship's ways, speeds and holds for its present calls and cargo, while the other ships keep their times. */
export class Pacer {
  private readonly prices = new Map<Ship, ShipPrices>();

  constructor(private readonly plan: WorkingPlan) {}

  /** Undefined if one of its legs has no way. Every lot that rides it must have a route that holds. */
  timetableFor(ship: Ship, pace: Pace): Timetable | undefined {
    const { plan } = this;
    const { steps, stops } = ship.timetable;
    const legs = stops
      .slice(ship.madeCount)
      .map(({ call, port, order }) =>
        legalWays(ship, order ? stops[order - 1].port : ship.vessel.calls[0].port, port, call, order),
      );
    const options = legs.map(({ legal }) => legal);
    const [prices, cargo] = [this.pricesOf(ship), new CargoTerms(ship, plan.ridersOf(ship))];
    plan.work += PACE_WORK;
    if (options.some(({ length }) => !length) || !course.prepare(ship, prices, cargo, plan.berths, pace.cutsIn))
      return undefined;
    const ways = options.map(
      (legal, place) => legal.find(({ via }) => sameVia(via, steps[ship.madeCount + place].via)) ?? legal[0],
    );
    const paced = steps.slice(0, ship.madeCount);
    if (ways.length) {
      const knots = this.keepsSchedule(ship, ways) ? scheduledKnots(ways) : choose(ways, options, pace);
      paced.push(...stepsOf(ship, ways, legs, knots));
    }
    const voyage = ship.voyageBy(paced);
    return ship.timetableOf(paced, voyage, timeWorthOf(voyage, prices, cargo));
  }

  /** Its present timetable, with what its time is worth. */
  appraised(ship: Ship): Timetable {
    const { steps } = ship.timetable;
    const voyage = ship.voyageBy(steps);
    const worth = timeWorthOf(voyage, this.pricesOf(ship), new CargoTerms(ship, this.plan.ridersOf(ship)));
    return ship.timetableOf(steps, voyage, worth);
  }

  private pricesOf(ship: Ship): ShipPrices {
    return cached(this.prices, ship, () => new ShipPrices(ship));
  }

  /** The published schedule stands: a ship that nothing touches speeds up only if it would otherwise fall behind it. */
  private keepsSchedule(ship: Ship, ways: readonly Way[]): boolean {
    if (ship.isTouched) return false;
    course.lay(ways, false);
    const published = publishedVoyageOf(ship.network, ship.vessel).voyage.calls;
    return ways.every((_, place) => {
      const { berthHours } = published[ship.timetable.stops[ship.madeCount + place].call.ordinal];
      return course.firstBerth[place] <= berthHours + (ship.state.progress ? ON_TIME_HOURS : EPSILON_HOURS);
    });
  }
}

function scheduledKnots(ways: readonly Way[]): number[] {
  return ways.map((_, place) => course.seaRates[place].speeds[0]);
}

/** Changes `ways` to the best of `options`, one leg at a time, and returns the speeds. It leaves the course laid for them. */
function choose(ways: Way[], options: readonly (readonly Way[])[], { speed, detour, labels }: Pace): number[] {
  const boundOf = (some: readonly Way[]): number => (course.lay(some, speed), toGo.build(course) + course.fixedCost);
  const rivals: { place: number; way: Way; bound: number }[] = [];
  for (let place = 0; detour && place < ways.length; place++) {
    if (options[place].length < 2) continue;
    const bounds = options[place].map((way) => ({ place, way, bound: boundOf(ways.with(place, way)) }));
    const [best, ...others] = bounds.sort((a, b) => a.bound - b.bound);
    ways[place] = best.way;
    rivals.push(...others);
  }
  let [knots, cost, isLaid] = [[] as number[], Infinity, false];
  function offer(some: readonly Way[]): boolean {
    course.lay(some, speed);
    const found = course.fixedCost + programme.choose(cost - course.fixedCost, labels);
    isLaid = found < cost;
    if (isLaid) [knots, cost] = [some.map((_, place) => course.seaRates[place].speeds[programme.speed[place]]), found];
    return isLaid;
  }
  offer(ways);
  for (const { place, way, bound } of rivals) if (bound < cost && offer(ways.with(place, way))) ways[place] = way;
  if (!isLaid) course.lay(ways, speed);
  return knots;
}

/** The steps still to be made, with the holds that these speeds need. */
function stepsOf(ship: Ship, ways: readonly Way[], legs: readonly { usual: Way }[], knots: readonly number[]): Step[] {
  let leftHours = course.startHours;
  return ways.map((way, place) => {
    const { call, port, order } = ship.timetable.stops[ship.madeCount + place];
    const berthHours = course.berthAfter(place, leftHours, knots[place]);
    const isHeld = berthHours > course.berthUnheld(place, leftHours, knots[place]);
    leftHours = course.departureHours(place, berthHours);
    const step: Step = { id: call.id };
    if (!ship.startsAt(order, port)) step.speed = knots[place];
    if (port !== call.port) step.port = port.code;
    if (way !== legs[place].usual) step.via = way.via;
    if (isHeld) step.notBefore = holdUntil(berthHours);
    return step;
  });
}
