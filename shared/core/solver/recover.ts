import { InputError } from '../../base/errors.js';
import { evaluate } from '../model/evaluate.js';
import type { Decisions } from '../model/formats/plan.js';
import { STRATEGIES, type Strategy } from '../model/formats/strategies.js';
import type { Network } from '../model/network.js';
import type { Situation } from '../model/situation.js';
import { Descent } from './fleet-search/descent.js';
import { keepPlanInForce, wait } from './fleet-search/first-plan.js';
import { boundFleet } from './fleet-search/fleet-bound.js';
import type { ShipProblem } from './fleet-search/ship-moves.js';
import { evolve } from './hea/evolve.js';
import { type JointSearch, recoverJointly } from './joint/recover-jointly.js';
import { ALGORITHMS, type Recovery, type RecoveryControl, type RecoveryOptions } from './options.js';
import { BookedRouter } from './routing/booked-router.js';
import { CargoMoves, MIN_GAIN } from './routing/cargo-moves.js';
import { NetworkRouter } from './routing/network-router.js';
import { StandInRouter } from './routing/stand-in-router.js';
import { SEARCHES } from './searches.js';
import type { VoyageSearch } from './voyage/decoder.js';
import type { Allowed, Ship } from './working-plan/ship.js';
import { WorkingPlan } from './working-plan/working-plan.js';

/** Finds the cheapest way for the vessels of a situation to carry on. See docs/algorithm.md. */
export function recover(
  network: Network,
  situation: Situation,
  options: RecoveryOptions = {},
  control: RecoveryControl = {},
): Recovery {
  const { strategies = STRATEGIES, algorithm = 'hea', seed = 1, keepCalls = false, without } = options;
  if (!ALGORITHMS.includes(algorithm)) throw new InputError(`There is no algorithm "${algorithm}".`);
  let stopped = false;
  const shouldStop = (): boolean => (stopped ||= control.shouldStop?.() ?? false);
  const blankPlan = (): WorkingPlan => new WorkingPlan(network, situation, options.minCallSaving ?? 0);
  const mayChange = (strategy: Strategy): boolean => strategies.includes(strategy) && !keepCalls;
  const allowed: Allowed = {
    speed: strategies.includes('speed'),
    swap: mayChange('swap'),
    skip: mayChange('skip'),
    divert: mayChange('divert'),
    detour: mayChange('detour'),
  };
  const search = { algorithm, allowed, rebooks: strategies.includes('rebook'), keepCalls, seed, shouldStop, without };
  const minLotSaving = options.minLotSaving ?? 0;

  let plan: WorkingPlan;
  let waiting: Decisions | undefined;
  let bound: number | undefined;
  if (network.terms.mayHold) {
    const movesOn = (own: WorkingPlan): CargoMoves =>
      new CargoMoves(own, own.strands ? new StandInRouter() : new NetworkRouter(own, search.rebooks), minLotSaving);
    ({ plan, waiting } = recoverJointly(() => movesOn(blankPlan()), search));
  } else {
    plan = blankPlan();
    const problems = recoverByTables(plan, minLotSaving, search);
    // A proof that is cut short leaves the plan as it is, so it does not count as a stop.
    const isOutOfTime = (): boolean => stopped || (control.shouldStop?.() ?? false);
    const proves = (options.prove || algorithm === 'exact') && !keepCalls;
    if (problems && proves) bound = boundFleet(plan, situation, problems, isOutOfTime);
  }

  const decisions = plan.decisions();
  const total = plan.unrouted ? evaluate(network, situation, decisions).total : plan.predictedTotal();
  const recovery = { decisions, total, stopped, optimal: false, ...(waiting && !stopped && { waiting }) };
  if (bound === undefined) return recovery;
  if (search.rebooks) return { ...recovery, boundWithoutRebooking: bound };
  // Each voyage is settled to the cent.
  const optimal = total - bound <= 2 * MIN_GAIN * plan.ships.length;
  return { ...recovery, optimal, bound: optimal ? total : bound };
}

/** Searches ship by ship, each in its own tables. Returns the problems that were posed without rebooking, if any were. */
function recoverByTables(
  plan: WorkingPlan,
  minLotSaving: number,
  { algorithm, allowed, rebooks, keepCalls, seed, shouldStop, without }: JointSearch & { rebooks: boolean },
): ReadonlyMap<Ship, ShipProblem> | undefined {
  const booked = new CargoMoves(plan, new BookedRouter(plan.strands), minLotSaving);
  const anywhere = new NetworkRouter(plan);
  keepPlanInForce(booked, anywhere);
  if (keepCalls) {
    plan.lockRoutesInForce();
  } else {
    const mark = plan.mark();
    wait(booked, anywhere);
    if (algorithm === 'wait' ? plan.unrouted > mark.unrouted : plan.gainSince(mark) <= MIN_GAIN) plan.undo(mark);
  }
  if (algorithm === 'wait') return undefined;
  const search: VoyageSearch = without ? (...voyage) => evolve(...voyage, without) : SEARCHES[algorithm];
  const settings = { allowed, search, seed, shouldStop };
  const onBookings = new Descent(booked, settings);
  onBookings.run();
  // A stand-in may cost less than a route that holds after all, and is still no route.
  if (plan.strands) for (const lot of plan.consignments) booked.returnToInForce(lot, Infinity);
  const mayMoveCargo = rebooks && !plan.strands && !shouldStop() && plan.consignments.some(({ locked }) => !locked);
  if (mayMoveCargo) new Descent(new CargoMoves(plan, anywhere, minLotSaving), settings).run();
  return onBookings.problems;
}
