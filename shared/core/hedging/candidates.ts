import type { CallChoice } from '../model/formats/outlook.js';
import type { Decisions, Step } from '../model/formats/plan.js';
import type { Strategy } from '../model/formats/strategies.js';
import { isTouched, mayOmit, substitutesFor } from '../model/freedom.js';
import type { Call } from '../model/network.js';
import { waysTo } from '../model/rules/sea-leg.js';
import { waitingSteps, portOfStep } from '../model/voyage.js';
import { cheapest, type ExposedVoyage, orderOf, type Priced, stepsOf, withSteps } from './exposed-voyage.js';
import { choiceOf, type Exposure } from './exposures.js';
import type { Reopening, Reopenings } from './reopenings.js';

const SAME_COST = 0.01;

/** One order of calls, priced in each reopening with the speeds and routes that suit it. */
export class Candidate {
  readonly steps: Step[];
  private readonly fits = new Map<Reopening, Priced>();
  private last: Priced | undefined;

  constructor(
    private readonly exposed: ExposedVoyage,
    readonly seed: Decisions,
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

/** One vessel's exposed calls, and what it can do about them. */
export interface Weighing {
  exposed: ExposedVoyage;
  reopenings: Reopenings;
  exposures: Exposure[];
  candidates: Candidate[];
}

/**
 * The orders of calls worth weighing: the planned one first, the one in force, the best for an early, a middling and a
 * late end, and the plain ways to keep, move, divert and omit each exposed call, or to go round its passage.
 */
export function candidatesFor(
  exposed: ExposedVoyage,
  reopenings: Reopenings,
  exposures: readonly Exposure[],
  { inForce, plain }: { inForce: Step[] | undefined; plain: boolean | undefined },
): Candidate[] {
  const { network, vessel, state, planned, progress } = exposed;
  const candidates = new Map<string, Candidate>();
  const add = (plan: Decisions): string => {
    const order = orderOf(stepsOf(plan));
    if (!candidates.has(order)) candidates.set(order, new Candidate(exposed, plan));
    return order;
  };
  const lacks = (wanted: CallChoice, exposure: Exposure): boolean =>
    ![...candidates.values()].some(
      ({ seed }) => choiceOf(exposed.sail(seed, reopenings.announced), exposure) === wanted,
    );
  add(planned);
  const booked = exposed.onBookings(planned);
  if (inForce) add(withSteps(booked, inForce));

  // Rebooking makes a search several times dearer and seldom leads to another order. It is counted when orders are priced.
  const strategies = exposed.strategies.filter((strategy) => strategy !== 'rebook');
  const may = (strategy: Exclude<Strategy, 'rebook'>): boolean => strategies.includes(strategy);
  const bestAt = (share: number): string => add(exposed.search(booked, reopenings.at(share), strategies));
  const waiting = waitingSteps(network, vessel, progress);
  const plannedOrder = orderOf(stepsOf(planned));
  if (!plain && (may('swap') || may('skip'))) {
    // An order that is best at two ends is taken to be best between them. With no hold-up, that is the published one.
    if (bestAt(1) !== plannedOrder) bestAt(0.7);
    if (plannedOrder !== orderOf(waiting)) bestAt(0.1);
  }

  const latest = reopenings.at(1).calendars;
  for (const exposure of exposures) {
    const { call, passage } = exposure;
    const canChange = (wanted: CallChoice): boolean => lacks(wanted, exposure) && isTouched(network, latest, state);
    if (passage) {
      // Each way with the published calls, and with the planned ones, which the vessel can turn to for longest.
      for (const steps of [waiting, stepsOf(planned)])
        for (const other of byEachWay(exposed, steps, call).slice(0, may('detour') ? undefined : 1))
          add(exposed.fit(withSteps(booked, other), reopenings.at(1)).plan);
      continue;
    }
    if (lacks('keep', exposure)) add(withSteps(booked, waiting));
    const substitutes = may('divert') ? substitutesFor(network, latest, call, state) : [];
    for (const { code } of substitutes.length && canChange('divert') ? substitutes : []) {
      const diverted = waiting.map((step) => (step.id === call.id ? { ...step, port: code } : step));
      add(exposed.fit(withSteps(booked, diverted), reopenings.at(1)).plan);
    }
    if (may('skip') && canChange('omit') && mayOmit(network, latest, call, state)) {
      const without = stepsOf(planned).filter(({ id }) => id !== call.id);
      add(exposed.fit(withSteps(planned, without), reopenings.at(1)).plan);
    }
  }
  return [...candidates.values()];
}

/** The steps, once for each way on the leg that reaches the call or goes beyond it. The usual way is first. */
function byEachWay({ network, vessel, progress }: ExposedVoyage, steps: Step[], call: Call): Step[][] {
  const madeCount = progress.made.length;
  const place = steps.findIndex(({ id }, index) => index >= madeCount && network.call(id).ordinal >= call.ordinal);
  if (place < 0) return [];
  const from = place ? portOfStep(network, steps[place - 1]) : vessel.calls[0].port;
  const ways = waysTo(
    network,
    vessel,
    from,
    portOfStep(network, steps[place]),
    place === madeCount ? progress.underway : undefined,
  );
  return ways.map(({ via }, index) => steps.with(place, { ...steps[place], via: index ? via : undefined }));
}
