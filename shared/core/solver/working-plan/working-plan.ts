import { type Decisions, sameCalls, sameSteps } from '../../model/formats/plan.js';
import type { Network, Port } from '../../model/network.js';
import { limitTeuOf } from '../../model/rules/capacity.js';
import { type Calendars, calendarsOf } from '../../model/rules/calendar.js';
import type { Situation } from '../../model/situation.js';
import { tableCostOf } from '../voyage/decoder.js';
import { FORBIDDEN } from '../voyage/parcel.js';
import type { Consignment } from './consignment.js';
import { consignmentsOf } from './consignments-of.js';
import { type Journey, legsOf, sameJourney, sameRides, usesShip } from './journey.js';
import { legalStepsInForce } from './legal-steps.js';
import { Ship, type Stop, type Timetable } from './ship.js';

type Edit =
  { ship: Ship; timetable: Timetable } | { consignment: Consignment; journey: Journey | undefined; cost: number };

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
  /** Lots without a route. A plan is valid when there are none. */
  unrouted: number;
  /** Effort so far, counted so that a budget needs no clock. A unit is one stop that the router looks at. */
  work = 0;
  /** Cost and the penalties for changing calls, from an arbitrary zero. */
  private objective = 0;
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
    this.calendars = calendarsOf(network, situation.disruptions);
    this.ships = situation.voyages.map((state, index) => new Ship(network, this.calendars, state, index));
    for (const ship of this.ships) {
      ship.sail((ship.inForce = ship.timetableOf(legalStepsInForce(network, this.calendars, ship))));
    }
    this.consignments = consignmentsOf(network, this.ships, situation.lots);
    this.unrouted = this.consignments.length;
    this.riders = this.ships.map(() => []);
    this.claims = this.ships.map(() => []);
    for (const consignment of this.consignments) {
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

  stopsAt(port: Port): readonly Stop[] {
    if (!this.stopsByPort) {
      this.stopsByPort = [];
      for (const { stops } of this.ships) {
        for (const stop of stops) if (!stop.made) (this.stopsByPort[stop.port.index] ??= []).push(stop);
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

  /** Every lot whose route depends on the ship's times must have been taken off its route first. */
  setTimetable(ship: Ship, timetable: Timetable): void {
    const weight = ({ cost, steps }: Timetable): number =>
      cost + (sameCalls(steps, ship.inForce.steps) ? 0 : this.changeCost);
    this.edits.push({ ship, timetable: ship.timetable });
    this.objective += weight(timetable) - weight(ship.timetable);
    ship.sail(timetable);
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
      if ('ship' in change) change.ship.sail(change.timetable);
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

  /** Forgets the edits. No earlier mark can be returned to. */
  commit(): void {
    this.edits.length = 0;
  }

  /**
   * The total by the solver's own arithmetic: for each voyage, its cost in force plus what the tables make of the
   * change. The reference model must agree, and the live planner checks that it does.
   */
  predictedTotal(): number {
    let total = 0;
    for (const ship of this.ships) {
      const { timetable, inForce } = ship;
      total += inForce.cost;
      if (sameSteps(timetable.steps, inForce.steps)) continue;
      const voyage = ship.openVoyage({ speed: true, swap: false, skip: false });
      total += tableCostOf(voyage, timetable.steps) - tableCostOf(voyage, inForce.steps);
    }
    for (const { cost } of this.consignments) total += cost;
    return total;
  }

  decisions(): Decisions {
    const cargo = this.consignments
      .filter(({ booking, inForce, journey = inForce }) => !sameJourney(journey, booking))
      .sort((a, b) => a.lot.index - b.lot.index)
      .map(({ lot, inForce, journey = inForce }) => ({ id: lot.id, legs: legsOf(lot, journey) }));
    return { vessels: this.ships.map(({ vessel, timetable }) => ({ id: vessel.id, calls: timetable.steps })), cargo };
  }

  private claim(consignment: Consignment, { rides }: Journey): void {
    for (const { discharge } of rides) {
      const claims = this.claims[discharge.ship.index];
      if (claims[claims.length - 1] !== consignment) claims.push(consignment);
    }
  }

  private setRoute(consignment: Consignment, journey: Journey | undefined, cost: number): void {
    consignment.weigh(-1);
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
