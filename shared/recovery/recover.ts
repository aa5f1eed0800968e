import { InputError } from '../errors.js';
import { evaluate } from '../model/evaluate.js';
import type { Network } from '../model/network.js';
import type { Situation } from '../model/situation.js';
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

  if (algorithm !== 'wait') {
    const search = SEARCHES[algorithm];
    if (!search) throw new InputError(`There is no algorithm "${algorithm}".`);
    const allowed = {
      speed: strategies.includes('speed'),
      swap: strategies.includes('swap') && !keepCalls,
      skip: strategies.includes('skip') && !keepCalls,
    };
    const settings = { allowed, search, seed, shouldStop };
    new Descent(booked, settings).run();
    if (strategies.includes('rebook')) new Descent(new CargoMoves(fleet, anywhere, minLotSaving), settings).run();
  }

  const decisions = fleet.decisions();
  return { decisions, total: fleet.unrouted ? evaluate(network, situation, decisions).total : fleet.total, stopped };
}
