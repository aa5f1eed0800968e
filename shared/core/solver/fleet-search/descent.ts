import { Random } from '../../../base/random.js';
import { type CargoMoves, MIN_GAIN } from '../routing/cargo-moves.js';
import type { Consignment } from '../working-plan/consignment.js';
import type { Ship } from '../working-plan/ship.js';
import type { Mark } from '../working-plan/working-plan.js';
import { Exploration } from './exploration.js';
import { giveWay } from './give-way.js';
import { applyDecoded, poseProblem, type SearchSettings, type ShipProblem } from './ship-moves.js';

const MAX_ROUNDS = 8;
/** Rounds in which orders of calls are searched, and not only speeds. */
const SEARCH_ROUNDS = 2;
/** Where a ship's costs are estimates, this many of its best orders are tried on the whole fleet. */
const TRIED_ORDERS = 4;

/** Rounds in which lots may push others out of their way, which takes many searches. */
const DISPLACING_ROUNDS = 2;

/**
 * Improves the fleet's plan ship by ship. A ship's search sees the others through the prices in its manifest; what it
 * proposes is then tried on the whole fleet, and kept only if the true total falls.
 */
export class Descent {
  /** The last problem that was posed for each ship. */
  readonly problems = new Map<Ship, ShipProblem>();
  private due = new Set<Ship>();

  constructor(
    private readonly moves: CargoMoves,
    private readonly settings: SearchSettings,
  ) {}

  run(): void {
    const { plan, router } = this.moves;
    const { allowed, shouldStop } = this.settings;
    const replanned = plan.ships.filter(({ state }) => state.role === 'replan');
    const candidates = [...new Set(replanned.flatMap((ship) => [...plan.claimsOn(ship), ...plan.ridersOf(ship)]))];
    // Rebooking opens nothing new to a ship that is on time and makes no connection, until cargo is moved.
    const isOpen = (ship: Ship): boolean =>
      ship.isTouched || plan.ridersOf(ship).some(({ journey }) => journey?.rides.length !== 1);
    this.due = new Set(router.rebooks ? replanned.filter(isOpen) : replanned);
    for (const lot of candidates) {
      if (!lot.locked && lot.isCut()) for (const { discharge } of lot.booking.rides) this.due.add(discharge.ship);
    }
    for (let round = 0; round < MAX_ROUNDS && this.due.size && !shouldStop(); round++) {
      if (router.rebooks) this.improveCargo(candidates, round);
      for (const ship of [...this.due]) {
        if (shouldStop()) break;
        this.due.delete(ship);
        if (!ship.isFixed && ship.nextStop) this.improveShip(ship, round);
        plan.commit();
      }
    }
    if (allowed.speed) for (const ship of replanned) if (ship.nextStop && !shouldStop()) giveWay(this.moves, ship);
    if (router.rebooks && !shouldStop()) {
      new Exploration(this.moves, this.settings, this.problems.values(), candidates).run();
    }
    for (const lot of plan.consignments) this.moves.returnToInForce(lot);
  }

  private improveCargo(candidates: readonly Consignment[], round: number): void {
    const { moves } = this;
    const { shouldStop } = this.settings;
    const mark = moves.plan.mark();
    moves.router.refreshBounds?.();
    for (const lot of candidates) if (!shouldStop()) moves.improve(lot);
    if (round < DISPLACING_ROUNDS) for (const lot of candidates) if (!shouldStop()) moves.displace(lot);
    this.noteRerouted(mark);
  }

  private improveShip(ship: Ship, round: number): void {
    const { moves } = this;
    const { plan } = moves;
    const { allowed, search, seed, shouldStop } = this.settings;
    const reorders = ship.state.role === 'replan' && round < SEARCH_ROUNDS;
    const found = poseProblem(moves, ship, reorders ? allowed : { speed: allowed.speed, swap: false, skip: false });
    const { decoder, standsAlone } = found;
    if (reorders) this.problems.set(ship, found);
    const presentCost = decoder.bestCost;
    const present = decoder.best;
    if (decoder.voyage.hasChoice) {
      decoder.cost(decoder.problem.inForce);
      decoder.cost([...decoder.voyage.calls.keys()]);
      search(decoder, new Random(seed, ship.vessel.index * MAX_ROUNDS + round), shouldStop);
    }
    const proposals = standsAlone
      ? [decoder.best]
      : decoder.priced
          .filter(({ cost }) => cost < presentCost)
          .sort((a, b) => a.cost - b.cost)
          .slice(0, TRIED_ORDERS)
          .map(({ order }) => decoder.decode(order))
          .concat(present);
    const start = plan.mark();
    const berthHours = ship.stops.map((stop) => stop.berthHours);
    for (const proposal of proposals) {
      const mark = plan.mark();
      if (proposal && applyDecoded(moves, found, proposal) && plan.gainSince(mark) <= MIN_GAIN) plan.undo(mark);
    }
    if (standsAlone || plan.gainSince(start) <= 0) return;
    this.noteRerouted(start);
    this.notePartners(ship, berthHours);
  }

  /** A ship that has gained or lost cargo may want other speeds. */
  private noteRerouted(mark: Mark): void {
    for (const ship of this.moves.plan.carriersSince(mark)) this.due.add(ship);
  }

  /** So may a ship that connects with a berth that has moved. */
  private notePartners(ship: Ship, berthHoursBefore: readonly number[]): void {
    for (const { journey, booking } of this.moves.plan.concernedLots(ship)) {
      const { rides } = journey && !journey.charter ? journey : booking;
      for (let index = 1; index < rides.length; index++) {
        const ends = [rides[index - 1].discharge, rides[index].load];
        const own = ends.find((stop) => stop?.ship === ship);
        const partner = ends.find((stop) => stop?.ship !== ship)?.ship;
        if (!own || !partner || Object.is(own.berthHours, berthHoursBefore[own.call.ordinal])) continue;
        if (partner.state.role === 'replan' || journey?.charter) this.due.add(partner);
      }
    }
  }
}
