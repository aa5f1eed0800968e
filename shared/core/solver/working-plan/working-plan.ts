import { type Decisions, sameCalls, sameSteps } from '../../model/formats/plan.js';
import { touchedTestOf } from '../../model/freedom.js';
import type { Network, Port } from '../../model/network.js';
import { type Calendars, calendarsOf } from '../../model/rules/calendar.js';
import { limitTeuOf } from '../../model/rules/capacity.js';
import { extraTeuOf, withoutDust } from '../../model/rules/cargo-work.js';
import type { Situation } from '../../model/situation.js';
import { tableCostOf } from '../voyage/decoder.js';
import { FORBIDDEN } from '../voyage/parcel.js';
import { BerthBook } from './berth-book.js';
import type { Consignment } from './consignment.js';
import { consignmentsOf } from './consignments-of.js';
import { marketOf } from './hiring.js';
import { type Journey, sameJourney, sameRides, usesShip } from './journey.js';
import { legalStepsInForce } from './legal-steps.js';
import { Ship, type Stop, type Timetable } from './ship.js';

type Edit =
  | { ship: Ship; timetable: Timetable }
  | { consignment: Consignment; journey: Journey | undefined; cost: number }
  | { repriced: Consignment; cost: number };

/** A moment that the plan can be measured against, or taken back to. */
export interface Mark {
  changes: number;
  objective: number;
  unrouted: number;
}

const ASSIGNMENT_WORK = 10;

/** The plan under construction: a timetable for each ship and a route for each lot. Every change can be undone. */
export class WorkingPlan {
  readonly calendars: Calendars;
  readonly ships: Ship[];
  readonly consignments: Consignment[];
  /** Whether berths, stays and holds tie each ship's times to the cargo and to other ships, as in version 2. */
  readonly isTied: boolean;
  /** As `Situation.strands`. */
  readonly strands: boolean;
  readonly berths: BerthBook;
  /** In a tied plan, the ships that have gained or lost cargo since they were last timed. */
  readonly unsettled = new Set<Ship>();
  /** Lots without a route. A plan is valid when there are none. */
  unrouted: number;
  /** Effort so far, counted so that a budget needs no clock. A unit is one stop that the router looks at. */
  work = 0;
  /** Cost and the penalties for changing calls and missing orders, from an arbitrary zero. */
  objective = 0;
  private readonly edits: Edit[] = [];
  /** These two are by `Ship.index`. */
  private readonly riders: Consignment[][];
  private readonly claims: Consignment[][];
  private stopsByPort: Stop[][] | undefined;

  /** Ships start on their plans in force, and lots without a route. */
  constructor(
    readonly network: Network,
    situation: Situation,
    readonly changeCost: number,
  ) {
    const calendars = (this.calendars = calendarsOf(network, situation.disruptions));
    const isTouched = touchedTestOf(network, calendars, situation.voyages);
    const extraTeuAt = extraTeuOf(network, situation.lots);
    this.isTied = network.terms.mayHold;
    this.strands = situation.strands ?? false;
    this.ships = situation.voyages.map((state, index) => new Ship(network, calendars, state, index, isTouched));
    for (const ship of this.ships) {
      if (this.isTied) for (const stop of ship.stops) stop.extraTeu = extraTeuAt(stop.call);
      ship.sail((ship.inForce = ship.timetableOf(legalStepsInForce(ship))));
    }
    this.berths = new BerthBook(this.isTied ? this.ships : []);
    this.consignments = consignmentsOf(marketOf(network, calendars, situation.nowHours), this.ships, situation.lots);
    this.unrouted = this.consignments.length;
    this.riders = this.ships.map(() => []);
    this.claims = this.ships.map(() => []);
    for (const consignment of this.consignments) {
      consignment.mayStrand = this.strands;
      this.countWork(consignment, consignment.inForce, -1);
      this.claim(consignment, consignment.booking);
      if (consignment.inForce !== consignment.booking) this.claim(consignment, consignment.inForce);
    }
    for (const ship of this.ships) {
      if (!ship.madeCount) continue;
      const aboardTeu = this.claimsOn(ship).reduce((sum, { start, teu }) => sum + (start.ship === ship ? teu : 0), 0);
      ship.limitTeu = limitTeuOf(ship.vessel, aboardTeu);
    }
  }

  /** Lots that are routed on what is left of a ship's voyage. */
  ridersOf(ship: Ship): readonly Consignment[] {
    return this.riders[ship.index];
  }

  /** Lots whose booking or route in force uses a ship. */
  claimsOn(ship: Ship): readonly Consignment[] {
    return this.claims[ship.index];
  }

  /** The lots whose routes may have to change with a ship's timetable. */
  concernedLots(ship: Ship): Consignment[] {
    const isElsewhere = ({ journey }: Consignment): boolean =>
      !journey || (journey.charter && !usesShip(ship, journey));
    return this.ridersOf(ship).concat(this.claimsOn(ship).filter(isElsewhere));
  }

  /** The stops still to be made that are at a port, or that could be diverted to it. */
  stopsAt(port: Port): readonly Stop[] {
    if (!this.stopsByPort) {
      this.stopsByPort = [];
      for (const { stops } of this.ships) {
        for (const stop of stops.filter(({ made }) => !made)) {
          for (const { index } of [stop.call.port, ...stop.call.port.alternates])
            (this.stopsByPort[index] ??= []).push(stop);
        }
      }
    }
    return this.stopsByPort[port.index] ?? [];
  }

  /** Gives a lot a route, or with `undefined` takes its route away. */
  assign(
    consignment: Consignment,
    journey: Journey | undefined,
    cost = journey ? consignment.price(journey) : 0,
  ): void {
    const before = consignment.journey ? consignment.cost : 0;
    this.edits.push({ consignment, journey: consignment.journey, cost: before });
    this.work += ASSIGNMENT_WORK;
    this.objective += cost - before;
    this.unrouted += Number(!journey) - Number(!consignment.journey);
    this.setRoute(consignment, journey, cost);
  }

  /** For a lot that keeps its route while times on it change. */
  reprice(consignment: Consignment, cost: number): void {
    if (cost === consignment.cost) return;
    this.edits.push({ repriced: consignment, cost: consignment.cost });
    this.objective += cost - consignment.cost;
    consignment.cost = cost;
  }

  /** The lots that ride the ship stay on it. The caller must price them again, or take them off. */
  setTimetable(ship: Ship, timetable: Timetable): void {
    const weight = ({ cost, breachCost, steps }: Timetable): number =>
      cost + breachCost + (sameCalls(steps, ship.inForce.steps) ? 0 : this.changeCost);
    this.edits.push({ ship, timetable: ship.timetable });
    this.objective += weight(timetable) - weight(ship.timetable);
    this.sail(ship, timetable);
  }

  /** The objective, with a lot that has no route counted as worse than any cost. */
  get score(): number {
    return this.objective + this.unrouted * FORBIDDEN;
  }

  mark(): Mark {
    return { changes: this.edits.length, objective: this.objective, unrouted: this.unrouted };
  }

  gainSince({ objective, unrouted }: Mark): number {
    return objective - this.objective + (unrouted - this.unrouted) * FORBIDDEN;
  }

  undo({ changes, objective, unrouted }: Mark): void {
    while (this.edits.length > changes) {
      const change = this.edits.pop()!;
      if ('ship' in change) this.sail(change.ship, change.timetable);
      else if ('repriced' in change) change.repriced.cost = change.cost;
      else this.setRoute(change.consignment, change.journey, change.cost);
    }
    this.objective = objective;
    this.unrouted = unrouted;
  }

  /** The lots whose route is not what it was at the mark, with what it was. */
  reroutedSince({ changes }: Mark): Map<Consignment, Journey | undefined> {
    const before = new Map<Consignment, Journey | undefined>();
    for (let index = this.edits.length - 1; index >= changes; index--) {
      const change = this.edits[index];
      if ('consignment' in change) before.set(change.consignment, change.journey);
    }
    for (const [consignment, journey] of before) {
      if (journey && consignment.journey && sameJourney(journey, consignment.journey)) before.delete(consignment);
    }
    return before;
  }

  /** The ships that have gained or lost cargo since the mark. */
  carriersSince(mark: Mark): Set<Ship> {
    const ships = new Set<Ship>();
    for (const [{ journey }, before] of this.reroutedSince(mark)) {
      const [rides, others] = [journey?.rides ?? [], before?.rides ?? []];
      for (const [index, { discharge }] of [...rides.entries(), ...others.entries()]) {
        if (!discharge.made && !sameRides(rides, others, index + 2)) ships.add(discharge.ship);
      }
    }
    return ships;
  }

  /** From now on, the lots that are on their routes in force keep them. */
  lockRoutesInForce(): void {
    for (const lot of this.consignments) lot.locked ||= !!lot.journey && sameJourney(lot.journey, lot.inForce);
  }

  /** Forgets the edits. No earlier mark can be returned to. */
  commit(): void {
    this.edits.length = 0;
  }

  /**
   * The total by the solver's own arithmetic: for each voyage that has tables, its cost in force plus what they make of
   * the change. The reference model must agree, and the live planner checks that it does.
   */
  predictedTotal(): number {
    let total = 0;
    for (const ship of this.ships) {
      const { timetable, inForce } = ship;
      total += (this.isTied ? timetable : inForce).cost;
      if (this.isTied || sameSteps(timetable.steps, inForce.steps)) continue;
      const voyage = ship.openVoyage({ speed: true, swap: false, skip: false });
      total += tableCostOf(voyage, timetable.steps) - tableCostOf(voyage, inForce.steps);
    }
    for (const { cost } of this.consignments) total += cost;
    return total;
  }

  decisions(): Decisions {
    const cargo = this.consignments
      .filter((consignment) => !consignment.isBooked(consignment.journey ?? consignment.inForce))
      .sort((a, b) => a.lot.index - b.lot.index)
      .map((consignment) => ({
        id: consignment.lot.id,
        legs: consignment.legsOf(consignment.journey ?? consignment.inForce),
      }));
    return { vessels: this.ships.map(({ vessel, timetable }) => ({ id: vessel.id, calls: timetable.steps })), cargo };
  }

  private sail(ship: Ship, timetable: Timetable): void {
    const { stops } = ship.timetable;
    const riders = this.riders[ship.index];
    const isReordered =
      stops.length !== timetable.stops.length || stops.some((stop, at) => stop !== timetable.stops[at]);
    this.berths.note(ship, timetable);
    if (!isReordered && riders.length) return ship.sail(timetable);
    for (const rider of riders) rider.weigh(-1);
    ship.sail(timetable);
    for (const stop of ship.stops) stop.aboardTeu = 0;
    for (const rider of riders) rider.weigh(1);
  }

  /** Adds a route's loads and discharges to the work at its stops (1), or takes them off (-1). */
  countWork({ teu }: Consignment, journey: Journey | undefined, sign: 1 | -1): void {
    if (!this.isTied || !journey) return;
    for (const { load, discharge } of journey.rides) {
      if (load) load.extraTeu = withoutDust(load.extraTeu + sign * teu);
      discharge.extraTeu = withoutDust(discharge.extraTeu + sign * teu);
      this.unsettled.add(discharge.ship);
    }
  }

  private claim(consignment: Consignment, { rides }: Journey): void {
    for (const { discharge } of rides) {
      const claims = this.claims[discharge.ship.index];
      if (claims[claims.length - 1] !== consignment) claims.push(consignment);
    }
  }

  private setRoute(consignment: Consignment, journey: Journey | undefined, cost: number): void {
    consignment.weigh(-1);
    this.countWork(consignment, consignment.journey, -1);
    this.countWork(consignment, journey, 1);
    for (const { discharge } of consignment.journey?.rides ?? []) {
      const riders = this.riders[discharge.ship.index];
      const index = riders.lastIndexOf(consignment);
      if (index < 0) continue;
      riders[index] = riders[riders.length - 1];
      riders.pop();
    }
    consignment.journey = journey;
    consignment.cost = cost;
    consignment.weigh(1);
    for (const { discharge } of journey?.rides ?? []) {
      const riders = this.riders[discharge.ship.index];
      if (!discharge.made && riders.at(-1) !== consignment) riders.push(consignment);
    }
  }
}
