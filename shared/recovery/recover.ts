import { InputError } from '../errors.js';
import { evaluate } from '../model/evaluate.js';
import type { Network } from '../model/network.js';
import type { Situation } from '../model/situation.js';
import { boundFleet } from './exact/proof.js';
import { BookedRouter } from './fleet/booked-router.js';
import { CargoMoves, MIN_GAIN } from './fleet/cargo-moves.js';
import { Descent } from './fleet/descent.js';
import { keepPlanInForce, wait } from './fleet/first-plan.js';
import { Fleet } from './fleet/fleet.js';
import { NetworkRouter } from './fleet/network-router.js';
import { sameRoute } from './fleet/route.js';
import { type Recovery, type RecoveryControl, type RecoveryOptions, STRATEGIES } from './options.js';
import { SEARCHES } from './searches.js';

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
  const fleet = new Fleet(network, situation, minCallSaving);
  const booked = new CargoMoves(fleet, new BookedRouter(), minLotSaving);
  const anywhere = new NetworkRouter(fleet);

  keepPlanInForce(booked, anywhere);
  if (keepCalls) {
    for (const lot of fleet.consignments) lot.locked ||= !!lot.route && sameRoute(lot.route, lot.inForce);
  } else {
    const mark = fleet.mark();
    wait(booked, anywhere);
    if (algorithm === 'wait' ? fleet.unrouted > mark.unrouted : fleet.gainSince(mark) <= MIN_GAIN) fleet.undo(mark);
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
    const mayMoveCargo = rebooks && !shouldStop() && fleet.consignments.some(({ locked }) => !locked);
    if (mayMoveCargo) new Descent(new CargoMoves(fleet, anywhere, minLotSaving), settings).run();
    // A proof that is cut short leaves the plan as it is, so it does not count as a stop.
    const isOutOfTime = (): boolean => stopped || (control.shouldStop?.() ?? false);
    const proves = (options.prove || algorithm === 'exact') && !keepCalls;
    if (proves) bound = boundFleet(fleet, situation, onBookings.studies, isOutOfTime);
  }

  const decisions = fleet.decisions();
  const total = fleet.unrouted ? evaluate(network, situation, decisions).total : fleet.total;
  const recovery = { decisions, total, stopped, optimal: false };
  if (bound === undefined) return recovery;
  if (rebooks) return { ...recovery, boundWithoutRebooking: bound };
  // Each voyage is settled to the cent.
  const optimal = total - bound <= 2 * MIN_GAIN * fleet.ships.length;
  return { ...recovery, optimal, bound: optimal ? total : bound };
}
