import { Chromosome } from '../hea/chromosome.js';
import { evolve } from '../hea/evolve.js';
import { Repair } from '../hea/repair.js';
import { Random } from '../random.js';
import { CargoMoves } from './cargo-moves.js';
import type { Consignment } from './consignment.js';
import type { Fleet } from './fleet.js';
import { legalWaitingSteps } from './legal-steps.js';
import type { Router } from './router.js';
import { sameSteps, type Ship } from './ship.js';
import { adopt, resail, study } from './ship-moves.js';

const MAX_RESCUES = 3;

/** Routes every lot under the schedules in force, keeping the routes in force that hold. */
export function keepPlanInForce(booked: CargoMoves, anywhere: Router): void {
  booked.place(booked.fleet.consignments, ({ inForce }) => [inForce]);
  rescue(booked, anywhere);
}

/** Puts every `replan` ship on its published calls at economic speed. */
export function wait(booked: CargoMoves, anywhere: Router): void {
  const ships = booked.fleet.ships.filter(({ state }) => state.role === 'replan');
  const steps = ships.map((ship) => [ship, legalWaitingSteps(ship)] as const);
  resail(booked, new Map(steps.filter(([ship, own]) => !sameSteps(own, ship.schedule.steps))));
  rescue(booked, anywhere);
}

/**
 * What has really happened can leave a lot with no route that the strategies allow. A valid plan matters more than
 * they do, so ever larger changes are tried until it has one.
 */
function rescue(booked: CargoMoves, anywhere: Router): void {
  const { fleet } = booked;
  const free = new CargoMoves(fleet, anywhere, 0);
  const reroute = (moves: CargoMoves): void =>
    moves.place(
      fleet.consignments.filter(({ route }) => !route),
      () => [],
    );
  const intrude = (intrusion: Consignment['intrusion']): void => {
    for (const consignment of fleet.consignments) if (!consignment.route) consignment.intrusion = intrusion;
    reroute(free);
  };
  const remedies = [
    () => reroute(free),
    () => reschedule(booked, false),
    () => intrude('spare'),
    () => fleet.consignments.forEach((consignment) => consignment.route ?? free.reclaim(consignment)),
    () => intrude('any'),
    () => reschedule(booked, true),
    () => reschedule(free, true),
  ];
  for (let round = 0; round < MAX_RESCUES; round++) {
    const { unrouted } = fleet;
    for (const remedy of remedies) if (fleet.unrouted) remedy();
    if (fleet.unrouted === unrouted) return;
  }
}

function reschedule(moves: CargoMoves, searches: boolean): void {
  const { fleet } = moves;
  for (const ship of shipsAtFault(fleet)) {
    if (!ship.claims.some(({ route }) => !route)) continue;
    const found = study(moves, ship, { speed: true, swap: true, skip: true });
    const { decoder } = found;
    const { size } = decoder.voyage;
    const mended = new Chromosome(size).adopt(decoder.voyage.orderOf(ship.schedule.steps));
    new Repair(decoder).apply(mended);
    if (searches && decoder.voyage.hasChoice) evolve(decoder, new Random(0), () => false);
    const orders = [[...mended.calls.subarray(0, mended.kept)], [...Array(size).keys()]];
    if (searches)
      orders.push(
        ...decoder.priced
          .toSorted((a, b) => a.cost - b.cost)
          .slice(0, 8)
          .map(({ order }) => order),
      );
    for (const order of orders) {
      const decoded = decoder.decode(order);
      const mark = fleet.mark();
      if (decoded) adopt(moves, found, decoded);
      if (fleet.unrouted < mark.unrouted) break;
      fleet.undo(mark);
    }
  }
}

function shipsAtFault({ ships }: Fleet): Ship[] {
  return ships.filter(({ isFixed, nextStop, claims }) => !isFixed && nextStop && claims.some(({ route }) => !route));
}
