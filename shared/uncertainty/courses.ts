import { isTouched, mayOmit } from '../model/freedom.js';
import type { Call, Network } from '../model/network.js';
import type { Decisions, Step } from '../model/plan.js';
import { waitingSteps } from '../model/voyage.js';
import { cheapest, type Dilemma, orderOf, type Priced, stepsOf, withSteps } from './dilemma.js';
import type { Exposure, Outcome, Outcomes } from './outcomes.js';

export type Kind = 'keep' | 'swap' | 'omit';

const SAME_COST = 0.01;

/** One order of calls, priced in each outcome with the speeds and routes that suit it. */
export class Course {
  readonly steps: Step[];
  private readonly fits = new Map<Outcome, Priced>();
  private last: Priced | undefined;

  constructor(
    private readonly dilemma: Dilemma,
    private readonly seed: Decisions,
  ) {
    this.steps = stepsOf(seed);
  }

  in(outcome: Outcome): Priced {
    let priced = this.fits.get(outcome);
    if (priced) return priced;
    const { dilemma, last } = this;
    const carriedOver = dilemma.price(last?.plan ?? this.seed, outcome);
    // A plan that costs the same in two outcomes does not feel the difference between them.
    const isUnmoved = last && Math.abs(carriedOver.cost - last.cost) < SAME_COST;
    priced = isUnmoved ? carriedOver : cheapest([dilemma.fit(this.seed, outcome), carriedOver]);
    if (priced.cost < Infinity) this.last = priced;
    this.fits.set(outcome, priced);
    return priced;
  }
}

/** What some steps do with a call. */
export function kindOf(network: Network, steps: readonly Step[], call: Call, madeCount: number): Kind {
  const place = steps.findIndex(({ id }) => id === call.id);
  if (place < 0) return 'omit';
  const crosses = ({ id }: Step, index: number): boolean =>
    index >= madeCount && index < place !== network.call(id).position < call.position;
  return steps.some(crosses) ? 'swap' : 'keep';
}

/**
 * The orders of calls worth weighing: the planned one first, the one in force, the best for an early, a middling and a
 * late end, and the plain ways to keep, move and omit each exposed call.
 */
export function coursesFor(
  dilemma: Dilemma,
  outcomes: Outcomes,
  exposures: readonly Exposure[],
  inForce: Step[] | undefined,
): Course[] {
  const { network, vessel, state, planned, progress } = dilemma;
  const courses = new Map<string, Course>();
  const add = (plan: Decisions): string => {
    const order = orderOf(stepsOf(plan));
    if (!courses.has(order)) courses.set(order, new Course(dilemma, plan));
    return order;
  };
  const kind = (steps: readonly Step[], call: Call): Kind => kindOf(network, steps, call, progress.made.length);
  const lacks = (wanted: Kind, call: Call): boolean =>
    ![...courses.values()].some(({ steps }) => kind(steps, call) === wanted);
  add(planned);
  const booked = dilemma.onBookings(planned);
  if (inForce) add(withSteps(booked, inForce));

  // Rebooking makes a search several times dearer and seldom leads to another order. It is counted when orders are priced.
  const strategies = dilemma.strategies.filter((strategy) => strategy !== 'rebook');
  const [maySwap, maySkip] = [strategies.includes('swap'), strategies.includes('skip')];
  const bestAt = (share: number): string => add(dilemma.search(booked, outcomes.at(share), strategies));
  const waiting = waitingSteps(vessel, progress);
  const plannedOrder = orderOf(stepsOf(planned));
  if (maySwap || maySkip) {
    // An order that is best at two ends is taken to be best between them. With no hold-up, that is the published one.
    if (bestAt(1) !== plannedOrder) bestAt(0.7);
    if (plannedOrder !== orderOf(waiting)) bestAt(0.1);
  }

  const latest = outcomes.at(1).calendars;
  for (const { call } of exposures) {
    if (lacks('keep', call)) add(withSteps(booked, waiting));
    if (maySkip && lacks('omit', call) && isTouched(network, latest, state) && mayOmit(network, latest, call, state)) {
      const without = stepsOf(planned).filter(({ id }) => id !== call.id);
      add(dilemma.fit(withSteps(planned, without), outcomes.at(1)).plan);
    }
  }
  return [...courses.values()];
}
