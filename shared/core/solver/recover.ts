import { InputError } from '../../base/errors.js';
import { evaluate } from '../model/evaluate.js';
import { STRATEGIES } from '../model/formats/strategies.js';
import type { Network } from '../model/network.js';
import type { Situation } from '../model/situation.js';
import { Descent } from './fleet-search/descent.js';
import { keepPlanInForce, wait } from './fleet-search/first-plan.js';
import { boundFleet } from './fleet-search/fleet-bound.js';
import type { Recovery, RecoveryControl, RecoveryOptions } from './options.js';
import { BookedRouter } from './routing/booked-router.js';
import { CargoMoves, MIN_GAIN } from './routing/cargo-moves.js';
import { NetworkRouter } from './routing/network-router.js';
import { SEARCHES } from './searches.js';
import { sameJourney } from './working-plan/journey.js';
import { WorkingPlan } from './working-plan/working-plan.js';

/** Finds the cheapest way for the vessels of a situation to carry on. See docs/algorithm.md. */
export function recover(
  network: Network,
  situation: Situation,
  options: RecoveryOptions = {},
  control: RecoveryControl = {},
): Recovery {
  const {
    strategies = STRATEGIES,
    algorithm = 'hea',
    seed = 1,
    minCallSaving = 0,
    minLotSaving = 0,
    keepCalls,
  } = options;
  let stopped = false;
  const shouldStop = (): boolean => (stopped ||= control.shouldStop?.() ?? false);
  const plan = new WorkingPlan(network, situation, minCallSaving);
  const booked = new CargoMoves(plan, new BookedRouter(), minLotSaving);
  const anywhere = new NetworkRouter(plan);

  keepPlanInForce(booked, anywhere);
  if (keepCalls) {
    for (const lot of plan.consignments) lot.locked ||= !!lot.journey && sameJourney(lot.journey, lot.inForce);
  } else {
    const mark = plan.mark();
    wait(booked, anywhere);
    if (algorithm === 'wait' ? plan.unrouted > mark.unrouted : plan.gainSince(mark) <= MIN_GAIN) plan.undo(mark);
  }

  const rebooks = strategies.includes('rebook');
  let bound: number | undefined;
  if (algorithm !== 'wait') {
    const search = SEARCHES[algorithm];
    if (!search) throw new InputError(`There is no algorithm "${algorithm}".`);
    const allowed = {
      speed: strategies.includes('speed'),
      swap: strategies.includes('swap') && !keepCalls,
      skip: strategies.includes('skip') && !keepCalls,
    };
    const settings = { allowed, search, seed, shouldStop };
    const onBookings = new Descent(booked, settings);
    onBookings.run();
    const mayMoveCargo = rebooks && !shouldStop() && plan.consignments.some(({ locked }) => !locked);
    if (mayMoveCargo) new Descent(new CargoMoves(plan, anywhere, minLotSaving), settings).run();
    // A proof that is cut short leaves the plan as it is, so it does not count as a stop.
    const isOutOfTime = (): boolean => stopped || (control.shouldStop?.() ?? false);
    const proves = (options.prove || algorithm === 'exact') && !keepCalls;
    if (proves) bound = boundFleet(plan, situation, onBookings.problems, isOutOfTime);
  }

  const decisions = plan.decisions();
  const total = plan.unrouted ? evaluate(network, situation, decisions).total : plan.predictedTotal();
  const recovery = { decisions, total, stopped, optimal: false };
  if (bound === undefined) return recovery;
  if (rebooks) return { ...recovery, boundWithoutRebooking: bound };
  // Each voyage is settled to the cent.
  const optimal = total - bound <= 2 * MIN_GAIN * plan.ships.length;
  return { ...recovery, optimal, bound: optimal ? total : bound };
}
