import { Random } from '../../../base/random.js';
import { sameSteps } from '../../model/formats/plan.js';
import { Chromosome } from '../hea/chromosome.js';
import { evolve } from '../hea/evolve.js';
import { Repair } from '../hea/repair.js';
import { CargoMoves } from '../routing/cargo-moves.js';
import type { CargoRouter } from '../routing/cargo-router.js';
import type { Consignment } from '../working-plan/consignment.js';
import { legalWaitingSteps } from '../working-plan/legal-steps.js';
import type { Ship } from '../working-plan/ship.js';
import { applyDecoded, poseProblem, resail } from './ship-moves.js';

const MAX_RESCUES = 3;

/** Routes every lot under the timetables in force, keeping the routes in force that hold. */
export function keepPlanInForce(booked: CargoMoves, anywhere: CargoRouter): void {
  booked.place(booked.plan.consignments, ({ inForce }) => [inForce]);
  booked.releaseUnrouted();
  rescue(booked, anywhere);
}

/** Puts every `replan` ship on its published calls at economic speed. */
export function wait(booked: CargoMoves, anywhere: CargoRouter): void {
  const ships = booked.plan.ships.filter(({ state }) => state.role === 'replan');
  const steps = ships.map((ship) => [ship, legalWaitingSteps(ship)] as const);
  resail(booked, new Map(steps.filter(([ship, own]) => !sameSteps(own, ship.timetable.steps))));
  rescue(booked, anywhere);
}

/**
 * What has really happened can leave a lot with no route that the strategies allow. A valid plan matters more than
 * they do, so ever larger changes are tried until it has one.
 */
function rescue(booked: CargoMoves, anywhere: CargoRouter): void {
  const { plan } = booked;
  const free = new CargoMoves(plan, anywhere, 0);
  const reroute = (moves: CargoMoves): void =>
    moves.place(
      plan.consignments.filter(({ journey }) => !journey),
      () => [],
    );
  const intrude = (intrusion: Consignment['intrusion']): void => {
    for (const consignment of plan.consignments) if (!consignment.journey) consignment.intrusion = intrusion;
    reroute(free);
  };
  // Where lots are stranded rather than rerouted, no call changes for their sake either.
  const reorder = (moves: CargoMoves, searches: boolean): unknown => plan.strands || resequence(moves, searches);
  const remedies = [
    () => reroute(free),
    () => reorder(booked, false),
    () => intrude('spare'),
    () => plan.consignments.forEach((consignment) => consignment.journey ?? free.reclaim(consignment)),
    () => intrude('any'),
    () => reorder(booked, true),
    () => reorder(free, true),
  ];
  for (let round = 0; round < MAX_RESCUES; round++) {
    const { unrouted } = plan;
    for (const remedy of remedies) if (plan.unrouted) remedy();
    if (plan.unrouted === unrouted) return;
  }
}

function resequence(moves: CargoMoves, searches: boolean): void {
  const { plan } = moves;
  const isAtFault = (ship: Ship): boolean => plan.claimsOn(ship).some(({ journey }) => !journey);
  for (const ship of plan.ships.filter((ship) => !ship.isFixed && ship.nextStop && isAtFault(ship))) {
    if (!isAtFault(ship)) continue;
    const found = poseProblem(moves, ship, { speed: true, swap: true, skip: true });
    const { decoder } = found;
    const { size } = decoder.voyage;
    const mended = new Chromosome(size).adopt(decoder.voyage.orderOf(ship.timetable.steps));
    new Repair(decoder).apply(mended);
    if (searches && decoder.voyage.hasChoice) evolve(decoder, new Random(0), () => false);
    const orders = [mended.order, decoder.voyage.orderOf(legalWaitingSteps(ship))];
    if (searches)
      orders.push(
        ...decoder.priced
          .toSorted((a, b) => a.cost - b.cost)
          .slice(0, 8)
          .map(({ order }) => order),
      );
    for (const order of orders) {
      const decoded = decoder.decode(order);
      const mark = plan.mark();
      if (decoded) applyDecoded(moves, found, decoded);
      if (plan.unrouted < mark.unrouted) break;
      plan.undo(mark);
    }
  }
}
