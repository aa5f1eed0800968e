import type { Step } from '../../model/formats/plan.js';
import { isOverloaded } from '../routing/cargo-moves.js';
import type { Timekeeper } from '../timing/timekeeper.js';
import type { Calling, VoyageChoices } from '../voyage/choices.js';
import type { Consignment } from '../working-plan/consignment.js';
import { type Journey, sameJourney, stopsWorkedBy } from '../working-plan/journey.js';
import type { Ship, Stop, Timetable } from '../working-plan/ship.js';

/** Cargo that has gone another way is looked at again when its booked call berths this much sooner. */
const MUCH_SOONER_HOURS = 24;
/** The share of the router's estimate for other ships' time that is taken as certain, to give up early. */
const CERTAIN_BURDEN = 0.5;

/** The calls in a new order or at new ports, with no times yet. A leg that stays as it was keeps its way. */
export function draftOf(ship: Ship, voyage: VoyageChoices, { order, ports }: Calling): Timetable {
  const { steps, stops, calls, cost, breachCost } = ship.timetable;
  const { madeCount } = ship;
  const draft: Timetable = {
    steps: steps.slice(0, madeCount),
    stops: stops.slice(0, madeCount),
    calls: calls.slice(0, madeCount),
    cost,
    breachCost,
    worth: undefined,
  };
  for (const number of order) {
    const stop = ship.stops[voyage.calls[number].ordinal];
    const port = voyage.ports[number][ports?.[number] ?? 0];
    const isKept = stop.order >= 0;
    const isSameLeg = isKept && port === stop.port && draft.calls.at(-1)?.port === calls[stop.order - 1]?.port;
    const step: Step = { id: stop.call.id, via: isSameLeg ? steps[stop.order].via : undefined };
    const berthHours = isKept ? stop.berthHours : stop.call.arrivalHours;
    draft.steps.push(step);
    draft.stops.push(stop);
    draft.calls.push({ port, berthHours, departureHours: berthHours, extraTeu: stop.extraTeu });
  }
  return draft;
}

/** The present order and port choices of a ship's calls. */
export function callingOf(ship: Ship, voyage: VoyageChoices): Required<Calling> {
  const ports = voyage.calls.map(({ ordinal }, number) =>
    Math.max(0, voyage.ports[number].indexOf(ship.stops[ordinal].port)),
  );
  return { order: voyage.orderOf(ship.timetable.steps), ports };
}

/**
 * Gives ships new calls, times them, and finds routes for the cargo that this displaces, trying `wishes` first. The plan
 * is left to be settled. False if the change can't be made, or plainly adds more than `mostLoss`.
 */
export function changeCalls(
  keeper: Timekeeper,
  drafts: ReadonlyMap<Ship, Timetable>,
  mostLoss = Infinity,
  wishes: ReadonlyMap<Consignment, Journey> = new Map(),
): boolean {
  const { plan, moves } = keeper;
  const ships = [...drafts.keys()];
  const mostObjective = plan.unrouted ? Infinity : plan.objective + mostLoss;
  const costsBefore = new Map<Consignment, number>();
  for (const ship of ships) for (const rider of plan.ridersOf(ship)) costsBefore.set(rider, rider.cost);
  const away = ships.flatMap((ship) => awayFrom(ship, plan.claimsOn(ship)));

  for (const [ship, draft] of drafts) plan.setTimetable(ship, draft);
  for (const rider of costsBefore.keys()) if (rider.price(rider.journey!) === Infinity) plan.assign(rider, undefined);
  for (const [lot, journey] of wishes) moveTo(keeper, lot, journey);
  for (const { lot, wasOpen } of away) {
    const isCheaper = (): boolean => !lot.journey || lot.price(lot.booking) <= lot.cost;
    if (!wasOpen && !wishes.has(lot) && isCheaper()) moveTo(keeper, lot, lot.booking);
  }
  for (const ship of ships) {
    if (!shedOverload(keeper, ship) || !keeper.retime(ship, { detour: true })) return false;
  }

  // A lot that is dearer than it was, or whose booked call has come nearer, may do better. That is the hope in what follows.
  const hopes = new Map<Consignment, number>();
  const hope = (lot: Consignment, leastCost: number): void => {
    if (lot.journey && !lot.locked && lot.cost > leastCost) hopes.set(lot, lot.cost - leastCost);
  };
  for (const [rider, cost] of costsBefore) hope(rider, Math.max(cost, rider.rerouteCost));
  for (const { lot, isNearer } of away) if (isNearer()) hope(lot, 0);
  const homeless = plan.unrouted ? plan.consignments.filter(({ journey }) => !journey) : [];
  let leastMore = 0;
  for (const { rerouteCost } of homeless) leastMore += rerouteCost;
  for (const gain of hopes.values()) leastMore -= gain;

  for (const lot of homeless.sort((a, b) => b.teu - a.teu)) {
    if (plan.objective + leastMore > mostObjective) return false;
    if (!moves.improve(lot) && !moves.displace(lot) && mostObjective < Infinity) return false;
    leastMore += (lot.journey ? CERTAIN_BURDEN * lot.burden(lot.journey) : 0) - lot.rerouteCost;
  }
  for (const [lot, gain] of [...hopes].sort(([, a], [, b]) => b - a)) {
    if (plan.objective + leastMore > mostObjective) return false;
    const burden = lot.journey ? lot.burden(lot.journey) : 0;
    if (moves.improve(lot)) leastMore += Math.min(0, lot.burden(lot.journey!) - burden);
    leastMore += gain;
  }
  return plan.objective + leastMore <= mostObjective;
}

interface Away {
  lot: Consignment;
  /** Its booking could have been followed. */
  wasOpen: boolean;
  /** Whether one of its booked calls on the ship has since been restored or moved, or berths much sooner. */
  isNearer: () => boolean;
}

/** The lots that are booked on a ship and go another way. */
function awayFrom(ship: Ship, claims: readonly Consignment[]): Away[] {
  const away: Away[] = [];
  for (const lot of claims) {
    if (lot.locked || lot.hasLeftBooking || !lot.journey || sameJourney(lot.journey, lot.booking)) continue;
    const booked = stopsWorkedBy(lot.booking)
      .filter((stop) => stop.ship === ship)
      .map((stop) => ({ stop, port: stop.port, berthHours: stop.berthHours }));
    const isNearer = (): boolean =>
      booked.some(
        ({ stop, port, berthHours }) =>
          stop.order >= 0 && (stop.port !== port || !(stop.berthHours > berthHours - MUCH_SOONER_HOURS)),
      );
    away.push({ lot, wasOpen: lot.price(lot.booking) < Infinity, isNearer });
  }
  return away;
}

/** If that route holds, has room and keeps no ship waiting. */
function moveTo({ plan }: Timekeeper, lot: Consignment, journey: Journey): void {
  if (lot.locked || lot.journey === journey) return;
  const cost = lot.price(journey);
  if (cost === Infinity || (journey.rides.length > 1 && lot.awaitedAt(journey))) return;
  lot.weigh(-1);
  const fits = lot.fits(journey);
  lot.weigh(1);
  if (fits) plan.assign(lot, journey, cost);
}

/** A new order can have more aboard at once. Guests go first, then the least lot that is enough, or else the largest. */
function shedOverload({ plan, moves }: Timekeeper, ship: Ship): boolean {
  for (let stop: Stop | undefined = ship.nextStop; stop; stop = stop.next) {
    while (isOverloaded(stop)) {
      const excessTeu = stop.aboardTeu - ship.limitTeu;
      const rank = ({ teu, start, lot }: Consignment): number =>
        (start.ship === ship ? 2 : ship.vessel.lots.includes(lot) ? 1 : 0) * ship.limitTeu * 2 +
        (teu >= excessTeu ? teu : 2 * ship.limitTeu - teu);
      const [shed] = moves.movableRidersInto(stop).sort((a, b) => rank(a) - rank(b));
      if (!shed) return false;
      plan.assign(shed, undefined);
    }
  }
  return true;
}
