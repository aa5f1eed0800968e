import type { Step } from '../../model/plan.js';
import { type Decoded, Decoder } from '../voyage/decoder.js';
import { type CargoMoves, MIN_GAIN } from './cargo-moves.js';
import type { Consignment } from './consignment.js';
import { concernedLots, Manifest } from './manifest.js';
import { type Route, sameRoute } from './route.js';
import { type Allowed, sameSteps, type Ship } from './ship.js';

/** In the units of `Fleet.work`. */
const STUDY_WORK = 1500;
const PARCEL_WORK = 20;

/** One ship's problem while the rest of the fleet keeps its plan. */
export interface Study {
  ship: Ship;
  manifest: Manifest;
  decoder: Decoder;
  /** No other ship's plan enters its costs, so they are exact. */
  standsAlone: boolean;
}

/** Prices the ship's present order, and leaves any search to the caller. With `keepsRoutes`, no lot may leave its route. */
export function study(moves: CargoMoves, ship: Ship, allowed: Allowed, keepsRoutes = false): Study {
  const { changeCost } = moves.fleet;
  const voyage = ship.openVoyage(allowed);
  const manifest = new Manifest(moves, ship, voyage, keepsRoutes);
  const standsAlone =
    !moves.router.rebooks &&
    concernedLots(ship).every(({ booking, inForce }) => booking.rides.length === 1 && inForce.rides.length <= 1);
  const present = voyage.orderOf(ship.schedule.steps);
  const decoder = new Decoder({
    voyage,
    parcels: manifest.parcels,
    limitTeu: ship.limitTeu,
    inForce: voyage.hasChoice ? voyage.orderOf(ship.inForce.steps) : present,
    changeCost,
    isExact: standsAlone,
  });
  decoder.cost(present);
  moves.fleet.work += STUDY_WORK + PARCEL_WORK * manifest.parcels.length;
  return { ship, manifest, decoder, standsAlone };
}

/** A quick study of speeds alone, in which every lot keeps its route. */
export function speedStudy(moves: CargoMoves, ship: Ship): Study {
  return study(moves, ship, { speed: true, swap: false, skip: false }, true);
}

/** The best voyage that a decoder has seen. */
export function stepsOf({ best, voyage }: Decoder): Step[] | undefined {
  return best && voyage.stepsOf(best.order, best.knots);
}

/** Puts a decoded voyage into the plan. False if the plan already has it. */
export function adopt(
  moves: CargoMoves,
  { ship, manifest, decoder }: Study,
  { order, knots, landings }: Decoded,
): boolean {
  const steps = decoder.voyage.stepsOf(order, knots);
  const routes = moves.router.rebooks ? undefined : manifest.routesOf(landings);
  const keepsRoutes = [...(routes ?? [])].every(([{ route }, wished]) => route && sameRoute(route, wished));
  if (keepsRoutes && sameSteps(steps, ship.schedule.steps)) return false;
  for (const lot of resail(moves, new Map([[ship, steps]]), routes)) {
    if (moves.router.rebooks || lot.mayCharter) moves.improve(lot);
  }
  return true;
}

/** Gives ships new steps, and the lots that depend on them the best routes that are left. Returns those lots. */
export function resail(
  moves: CargoMoves,
  steps: ReadonlyMap<Ship, Step[]>,
  wished?: ReadonlyMap<Consignment, Route>,
): Consignment[] {
  const { fleet } = moves;
  const before = new Map<Consignment, Route | undefined>();
  const reluctant = new Set<Consignment>();
  for (const consignment of new Set([...steps.keys()].flatMap(concernedLots))) {
    before.set(consignment, consignment.route);
    if (moves.reluctance(consignment)) reluctant.add(consignment);
    fleet.assign(consignment, undefined);
  }
  for (const [ship, own] of steps) fleet.reschedule(ship, ship.scheduleOf(own));
  const lots = [...before.keys()];
  moves.place(lots, (lot) =>
    reluctant.has(lot) ? [before.get(lot), wished?.get(lot)] : [wished?.get(lot), before.get(lot)],
  );
  return lots;
}

/** Gives a ship the best speeds for the cargo that it now carries. */
export function retime(moves: CargoMoves, ship: Ship): void {
  if (ship.isFixed || !ship.nextStop) return;
  const steps = stepsOf(speedStudy(moves, ship).decoder);
  if (!steps || sameSteps(steps, ship.schedule.steps)) return;
  const mark = moves.fleet.mark();
  resail(moves, new Map([[ship, steps]]));
  if (moves.fleet.gainSince(mark) <= MIN_GAIN) moves.fleet.undo(mark);
}
