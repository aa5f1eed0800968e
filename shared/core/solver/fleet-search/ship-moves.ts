import { sameSteps, type Step } from '../../model/formats/plan.js';
import { Manifest } from '../manifest/manifest.js';
import { type CargoMoves, MIN_GAIN } from '../routing/cargo-moves.js';
import { type Decoded, Decoder, type VoyageSearch } from '../voyage/decoder.js';
import type { Consignment } from '../working-plan/consignment.js';
import { type Journey, sameJourney } from '../working-plan/journey.js';
import type { Allowed, Ship } from '../working-plan/ship.js';

/** In the units of `WorkingPlan.work`. */
const PROBLEM_WORK = 1500;
const PARCEL_WORK = 20;

export interface SearchSettings {
  allowed: Allowed;
  search: VoyageSearch;
  seed: number;
  shouldStop: () => boolean;
}

/** One ship's problem while the rest of the fleet keeps its plan. */
export interface ShipProblem {
  ship: Ship;
  manifest: Manifest;
  decoder: Decoder;
  /** No other ship's plan enters its costs, so they are exact. */
  standsAlone: boolean;
}

/** Prices the ship's present order, and leaves any search to the caller. With `keepsRoutes`, no lot may leave its route. */
export function poseProblem(moves: CargoMoves, ship: Ship, allowed: Allowed, keepsRoutes = false): ShipProblem {
  const { changeCost } = moves.plan;
  const voyage = ship.openVoyage(allowed);
  const manifest = new Manifest(moves, ship, voyage, keepsRoutes);
  const standsAlone =
    !moves.router.rebooks &&
    moves.plan
      .concernedLots(ship)
      .every(({ booking, inForce }) => booking.rides.length === 1 && inForce.rides.length <= 1);
  const present = voyage.orderOf(ship.timetable.steps);
  const decoder = new Decoder({
    voyage,
    parcels: manifest.parcels,
    limitTeu: ship.limitTeu,
    inForce: voyage.hasChoice ? voyage.orderOf(ship.inForce.steps) : present,
    changeCost,
    isExact: standsAlone,
  });
  decoder.cost(present);
  moves.plan.work += PROBLEM_WORK + PARCEL_WORK * manifest.parcels.length;
  return { ship, manifest, decoder, standsAlone };
}

/** A quick problem of speeds alone, in which every lot keeps its route. */
export function poseSpeedProblem(moves: CargoMoves, ship: Ship): ShipProblem {
  return poseProblem(moves, ship, { speed: true, swap: false, skip: false }, true);
}

/** The best voyage that a decoder has seen. */
export function bestStepsOf({ best, voyage }: Decoder): Step[] | undefined {
  return best && voyage.stepsOf(best.order, best.knots);
}

/** Puts a decoded voyage into the plan. False if the plan already has it. */
export function applyDecoded(
  moves: CargoMoves,
  { ship, manifest, decoder }: ShipProblem,
  { order, knots, landings }: Decoded,
): boolean {
  const steps = decoder.voyage.stepsOf(order, knots);
  const routes = moves.router.rebooks || moves.plan.strands ? undefined : manifest.routesOf(landings);
  const keepsRoutes = [...(routes ?? [])].every(([{ journey }, wished]) => journey && sameJourney(journey, wished));
  if (keepsRoutes && sameSteps(steps, ship.timetable.steps)) return false;
  for (const lot of resail(moves, new Map([[ship, steps]]), routes)) {
    if (moves.router.rebooks || lot.mayCharter) moves.improve(lot);
  }
  return true;
}

/** Gives ships new steps, and the lots that depend on them the best routes that are left. Returns those lots. */
export function resail(
  moves: CargoMoves,
  steps: ReadonlyMap<Ship, Step[]>,
  wished?: ReadonlyMap<Consignment, Journey>,
): Consignment[] {
  const { plan } = moves;
  const before = new Map<Consignment, Journey | undefined>();
  const reluctant = new Set<Consignment>();
  for (const consignment of new Set([...steps.keys()].flatMap((ship) => plan.concernedLots(ship)))) {
    before.set(consignment, consignment.journey);
    if (moves.reluctance(consignment)) reluctant.add(consignment);
    plan.assign(consignment, undefined);
  }
  for (const [ship, own] of steps) plan.setTimetable(ship, ship.timetableOf(own));
  const lots = [...before.keys()];
  moves.place(lots, (lot) =>
    reluctant.has(lot) ? [before.get(lot), wished?.get(lot)] : [wished?.get(lot), before.get(lot)],
  );
  return lots;
}

/** Gives a ship the best speeds for the cargo that it now carries. */
export function retime(moves: CargoMoves, ship: Ship): void {
  if (ship.isFixed || !ship.nextStop) return;
  const steps = bestStepsOf(poseSpeedProblem(moves, ship).decoder);
  if (!steps || sameSteps(steps, ship.timetable.steps)) return;
  const mark = moves.plan.mark();
  resail(moves, new Map([[ship, steps]]));
  if (moves.plan.gainSince(mark) <= MIN_GAIN) moves.plan.undo(mark);
}
