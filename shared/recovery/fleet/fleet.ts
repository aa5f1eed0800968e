import type { Network, Port } from '../../model/network.js';
import type { Decisions } from '../../model/plan.js';
import { type Calendars, calendarsOf } from '../../model/port-calendar.js';
import type { Situation } from '../../model/situation.js';
import { FORBIDDEN } from '../voyage/parcel.js';
import type { Consignment } from './consignment.js';
import { consignmentsOf } from './consignments-of.js';
import { legalStepsInForce } from './legal-steps.js';
import { legsOf, type Route, sameRides, sameRoute } from './route.js';
import { sameCalls, type Schedule, Ship, type Stop } from './ship.js';

type Change = { ship: Ship; schedule: Schedule } | { consignment: Consignment; route: Route | undefined; cost: number };

/** A moment that the fleet can be measured against, or taken back to. */
export interface Mark {
  changes: number;
  objective: number;
  unrouted: number;
}

const ASSIGNMENT_WORK = 10;

/** The plan under construction: a schedule for each ship and a route for each lot. Every change can be undone. */
export class Fleet {
  readonly calendars: Calendars;
  readonly ships: Ship[];
  readonly consignments: Consignment[];
  /** Lots without a route. A plan is valid when there are none. */
  unrouted: number;
  /** Effort so far, counted so that a budget needs no clock. A unit is one stop that the router looks at. */
  work = 0;
  /** Cost and the penalties for changing calls, from an arbitrary zero. */
  private objective = 0;
  private readonly journal: Change[] = [];
  private stopsByPort: Stop[][] | undefined;

  /** Ships start on their plans in force, and lots without a route. */
  constructor(
    readonly network: Network,
    situation: Situation,
    readonly changeCost: number,
  ) {
    this.calendars = calendarsOf(situation.disruptions);
    this.ships = situation.voyages.map((state) => new Ship(network, this.calendars, state));
    for (const ship of this.ships) {
      ship.sail((ship.inForce = ship.scheduleOf(legalStepsInForce(network, this.calendars, ship))));
    }
    this.consignments = consignmentsOf(network, this.ships, situation.lots);
    this.unrouted = this.consignments.length;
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
  assign(consignment: Consignment, route: Route | undefined, cost = route ? consignment.price(route) : 0): void {
    const before = consignment.route ? consignment.cost : 0;
    this.journal.push({ consignment, route: consignment.route, cost: before });
    this.work += ASSIGNMENT_WORK;
    this.objective += cost - before;
    this.unrouted += Number(!route) - Number(!consignment.route);
    setRoute(consignment, route, cost);
  }

  /** Every lot whose route depends on the ship's times must have been taken off its route first. */
  reschedule(ship: Ship, schedule: Schedule): void {
    const weight = ({ cost, steps }: Schedule): number =>
      cost + (sameCalls(steps, ship.inForce.steps) ? 0 : this.changeCost);
    this.journal.push({ ship, schedule: ship.schedule });
    this.objective += weight(schedule) - weight(ship.schedule);
    ship.sail(schedule);
  }

  mark(): Mark {
    return { changes: this.journal.length, objective: this.objective, unrouted: this.unrouted };
  }

  gainSince({ objective, unrouted }: Mark): number {
    return objective - this.objective + (unrouted - this.unrouted) * FORBIDDEN;
  }

  undo({ changes, objective, unrouted }: Mark): void {
    while (this.journal.length > changes) {
      const change = this.journal.pop()!;
      if ('ship' in change) change.ship.sail(change.schedule);
      else setRoute(change.consignment, change.route, change.cost);
    }
    this.objective = objective;
    this.unrouted = unrouted;
  }

  /** The lots whose route is not what it was at the mark, with what it was. */
  reroutedSince({ changes }: Mark): Map<Consignment, Route | undefined> {
    const before = new Map<Consignment, Route | undefined>();
    for (let index = this.journal.length - 1; index >= changes; index--) {
      const change = this.journal[index];
      if ('consignment' in change) before.set(change.consignment, change.route);
    }
    for (const [consignment, route] of before) {
      if (route && consignment.route && sameRoute(route, consignment.route)) before.delete(consignment);
    }
    return before;
  }

  /** The ships that have gained or lost cargo since the mark. */
  carriersSince(mark: Mark): Set<Ship> {
    const ships = new Set<Ship>();
    for (const [{ route }, before] of this.reroutedSince(mark)) {
      const [rides, others] = [route?.rides ?? [], before?.rides ?? []];
      for (const [index, { discharge }] of [...rides.entries(), ...others.entries()]) {
        if (!discharge.made && !sameRides(rides, others, index + 2)) ships.add(discharge.ship);
      }
    }
    return ships;
  }

  /** Frees the journal. No earlier mark can be returned to. */
  commit(): void {
    this.journal.length = 0;
  }

  get total(): number {
    let total = 0;
    for (const { schedule } of this.ships) total += schedule.cost;
    for (const { cost } of this.consignments) total += cost;
    return total;
  }

  decisions(): Decisions {
    const cargo = this.consignments
      .filter(({ booking, inForce, route = inForce }) => !sameRoute(route, booking))
      .sort((a, b) => a.lot.index - b.lot.index)
      .map(({ lot, inForce, route = inForce }) => ({ id: lot.id, legs: legsOf(lot, route) }));
    return { vessels: this.ships.map(({ vessel, schedule }) => ({ id: vessel.id, calls: schedule.steps })), cargo };
  }
}

function setRoute(consignment: Consignment, route: Route | undefined, cost: number): void {
  consignment.weigh(-1);
  for (const { discharge } of consignment.route?.rides ?? []) {
    const { riders } = discharge.ship;
    const index = riders.lastIndexOf(consignment);
    if (index < 0) continue;
    riders[index] = riders[riders.length - 1];
    riders.pop();
  }
  consignment.route = route;
  consignment.cost = cost;
  consignment.weigh(1);
  for (const { discharge } of route?.rides ?? []) {
    const { riders } = discharge.ship;
    if (!discharge.made && riders.at(-1) !== consignment) riders.push(consignment);
  }
}
