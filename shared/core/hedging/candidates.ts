import type { CallChoice } from '../model/formats/outlook.js';
import type { Decisions, Step } from '../model/formats/plan.js';
import { haveChangedPlaces, isTouched, mayOmit, substitutesFor } from '../model/freedom.js';
import type { Call, Network } from '../model/network.js';
import { waitingSteps } from '../model/voyage.js';
import { cheapest, type ExposedVoyage, orderOf, type Priced, stepsOf, withSteps } from './exposed-voyage.js';
import type { Exposure, Reopening, Reopenings } from './reopenings.js';

const SAME_COST = 0.01;

/** One order of calls, priced in each reopening with the speeds and routes that suit it. */
export class Candidate {
  readonly steps: Step[];
  private readonly fits = new Map<Reopening, Priced>();
  private last: Priced | undefined;

  constructor(
    private readonly exposed: ExposedVoyage,
    private readonly seed: Decisions,
  ) {
    this.steps = stepsOf(seed);
  }

  in(reopening: Reopening): Priced {
    let priced = this.fits.get(reopening);
    if (priced) return priced;
    const { exposed, last } = this;
    const carriedOver = exposed.price(last?.plan ?? this.seed, reopening);
    // A plan that costs the same in two reopenings does not feel the difference between them.
    const isUnmoved = last && Math.abs(carriedOver.cost - last.cost) < SAME_COST;
    priced = isUnmoved ? carriedOver : cheapest([exposed.fit(this.seed, reopening), carriedOver]);
    if (priced.cost < Infinity) this.last = priced;
    this.fits.set(reopening, priced);
    return priced;
  }
}

/** What some steps do with a call. */
export function choiceOf(network: Network, steps: readonly Step[], call: Call, madeCount: number): CallChoice {
  const place = steps.findIndex(({ id }) => id === call.id);
  if (place < 0) return 'omit';
  if (steps[place].port !== undefined) return 'divert';
  const crosses = ({ id }: Step, index: number): boolean =>
    index >= madeCount && haveChangedPlaces(call, place, network.call(id), index);
  return steps.some(crosses) ? 'swap' : 'keep';
}

/**
 * The orders of calls worth weighing: the planned one first, the one in force, the best for an early, a middling and a
 * late end, and the plain ways to keep, move, divert and omit each exposed call.
 */
export function candidatesFor(
  exposed: ExposedVoyage,
  reopenings: Reopenings,
  exposures: readonly Exposure[],
  inForce: Step[] | undefined,
): Candidate[] {
  const { network, vessel, state, planned, progress } = exposed;
  const candidates = new Map<string, Candidate>();
  const add = (plan: Decisions): string => {
    const order = orderOf(stepsOf(plan));
    if (!candidates.has(order)) candidates.set(order, new Candidate(exposed, plan));
    return order;
  };
  const kind = (steps: readonly Step[], call: Call): CallChoice => choiceOf(network, steps, call, progress.made.length);
  const lacks = (wanted: CallChoice, call: Call): boolean =>
    ![...candidates.values()].some(({ steps }) => kind(steps, call) === wanted);
  add(planned);
  const booked = exposed.onBookings(planned);
  if (inForce) add(withSteps(booked, inForce));

  // Rebooking makes a search several times dearer and seldom leads to another order. It is counted when orders are priced.
  const strategies = exposed.strategies.filter((strategy) => strategy !== 'rebook');
  const [maySwap, maySkip, mayDivert] = (['swap', 'skip', 'divert'] as const).map((each) => strategies.includes(each));
  const bestAt = (share: number): string => add(exposed.search(booked, reopenings.at(share), strategies));
  const waiting = waitingSteps(network, vessel, progress);
  const plannedOrder = orderOf(stepsOf(planned));
  if (maySwap || maySkip) {
    // An order that is best at two ends is taken to be best between them. With no hold-up, that is the published one.
    if (bestAt(1) !== plannedOrder) bestAt(0.7);
    if (plannedOrder !== orderOf(waiting)) bestAt(0.1);
  }

  const latest = reopenings.at(1).calendars;
  for (const { call } of exposures) {
    if (lacks('keep', call)) add(withSteps(booked, waiting));
    const canChange = (wanted: CallChoice): boolean => lacks(wanted, call) && isTouched(network, latest, state);
    const substitutes = mayDivert ? substitutesFor(network, latest, call, state) : [];
    for (const { code } of substitutes.length && canChange('divert') ? substitutes : []) {
      const diverted = waiting.map((step) => (step.id === call.id ? { ...step, port: code } : step));
      add(exposed.fit(withSteps(booked, diverted), reopenings.at(1)).plan);
    }
    if (maySkip && canChange('omit') && mayOmit(network, latest, call, state)) {
      const without = stepsOf(planned).filter(({ id }) => id !== call.id);
      add(exposed.fit(withSteps(planned, without), reopenings.at(1)).plan);
    }
  }
  return [...candidates.values()];
}
