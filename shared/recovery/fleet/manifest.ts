import { EPSILON_HOURS } from '../../model/time.js';
import { Course } from '../voyage/course.js';
import type { OpenVoyage } from '../voyage/open-voyage.js';
import { ABOARD, FORBIDDEN, LEFT, type Parcel } from '../voyage/parcel.js';
import type { CargoMoves } from './cargo-moves.js';
import type { Consignment } from './consignment.js';
import { onwardSteps } from './onward-steps.js';
import { type Route, sameRides, usesShip } from './route.js';
import type { Ship, Stop } from './ship.js';

/** How far another order of calls is taken to move a berth, when the connections around it are looked up. */
const REORDER_HOURS = 96;

const course = new Course();

/** The ride of a lot that a parcel stands for. */
interface Entry {
  parcel: Parcel;
  consignment: Consignment;
  template: Route;
  index: number;
}

/** The lots whose routes may have to change with a ship's schedule. */
export function concernedLots(ship: Ship): Consignment[] {
  const { riders, claims } = ship;
  return riders.concat(claims.filter(({ route }) => !route || (route.charter && !usesShip(ship, route))));
}

/** Describes a ship's cargo as parcels, by asking the router what each lot would cost if the ship let it down. */
export class Manifest {
  /** Largest first. */
  readonly parcels: Parcel[];
  private readonly entries: Entry[] = [];
  /** By published position: the call's number in the open voyage. */
  private readonly numbers: number[];

  constructor(
    private readonly moves: CargoMoves,
    private readonly ship: Ship,
    private readonly voyage: OpenVoyage,
    keepsRoutes = false,
  ) {
    this.numbers = ship.stops.map(({ call }) => voyage.calls.indexOf(call));
    const order = voyage.orderOf(ship.schedule.steps);
    course.lay(voyage, order, order.length);
    const reorders = voyage.hasChoice;
    for (const consignment of keepsRoutes ? ship.riders : concernedLots(ship)) {
      const template = keepsRoutes ? consignment.route : this.templateOf(consignment);
      if (!template) continue;
      const indexes: number[] = [];
      template.rides.forEach(
        ({ discharge }, index) => discharge.ship === ship && !discharge.made && indexes.push(index),
      );
      consignment.weigh(-1);
      for (const index of indexes) {
        const parcel = this.rigidParcel(consignment, template, index);
        if (!keepsRoutes && !consignment.locked && indexes.length === 1)
          this.loosen(parcel, consignment, template, index, reorders);
        this.entries.push({ parcel, consignment, template, index });
      }
      consignment.weigh(1);
    }
    this.entries.sort((a, b) => b.parcel.teu - a.parcel.teu || a.consignment.lot.index - b.consignment.lot.index);
    this.parcels = this.entries.map(({ parcel }) => parcel);
  }

  /** The routes that a decoder's landings stand for, where no rebooking is needed to tell. */
  routesOf(landings: readonly number[]): Map<Consignment, Route> {
    const routes = new Map<Consignment, Route>();
    this.entries.forEach(({ parcel, consignment, template, index }, entry) => {
      const landing = landings[entry];
      const before = template.rides.slice(0, index);
      if (landing === parcel.discharge && !parcel.loose) routes.set(consignment, template);
      else if (landing !== LEFT) {
        const ride = { load: template.rides[index].load, discharge: this.stopOf(landing) };
        routes.set(consignment, { rides: [...before, ride], charter: true });
      } else if (!index && parcel.load !== ABOARD) routes.set(consignment, { rides: before, charter: true });
    });
    return routes;
  }

  private stopOf(number: number): Stop {
    return this.ship.stops[this.voyage.calls[number].position];
  }

  /** The route to plan for: the booking if this ship alone stands in its way, and otherwise the present route. */
  private templateOf(consignment: Consignment): Route | undefined {
    const { ship } = this;
    const { route, booking, start, hasLeftBooking } = consignment;
    if (consignment.locked) return consignment.inForce;
    if (route && !route.charter) return route;
    if (!hasLeftBooking && !consignment.isCut(ship)) {
      const followsBooking = !route || sameRides(route.rides, booking.rides, route.rides.length - 1);
      const rides = booking.rides.filter(({ discharge }) => discharge.ship === ship && !discharge.made);
      const isReached = consignment.priceRides(booking.rides, booking.rides.indexOf(rides[0])) < Infinity;
      if (rides.length && (!route || (rides.length === 1 && isReached && (followsBooking || !usesShip(ship, route)))))
        return booking;
    }
    if (route || start.ship !== ship) return route;
    return {
      rides: [...start.rides, { load: start.load, discharge: ship.stops[ship.stops.length - 1] }],
      charter: true,
    };
  }

  /** A parcel that must ride as planned, and make its connections. */
  private rigidParcel(consignment: Consignment, { rides, charter }: Route, index: number): Parcel {
    const { lot, connectionHours } = consignment;
    const { load, discharge } = rides[index];
    const isAboard = !load || load.made;
    const delivers = index === rides.length - 1 && !charter;
    const landed = index ? rides[index - 1].discharge : undefined;
    const onward = rides.at(index + 1)?.load;
    const readyHours = landed ? landed.berthHours + connectionHours : lot.loadWindow.fromHours;
    const thresholds = [];
    if (onward) thresholds.push({ hours: onward.berthHours - connectionHours + EPSILON_HOURS / 2, cost: FORBIDDEN });
    const mustComeOff = load?.made && discharge === this.ship.stops.at(-1);
    if (delivers && !mustComeOff && lot.dischargeWindow.fromHours > discharge.call.cargoOpensHours) {
      thresholds.push({ hours: lot.dischargeWindow.fromHours, cost: -FORBIDDEN });
    }
    return {
      teu: lot.teu,
      load: isAboard ? ABOARD : this.numbers[load.call.position],
      discharge: this.numbers[discharge.call.position],
      rideCost: 0,
      loadDueHours: lot.loadWindow.untilHours,
      lateLoadPerHour: index ? 0 : consignment.lateLoadPerHour,
      dischargeDueHours: lot.dischargeWindow.untilHours,
      lateDischargePerHour: delivers ? consignment.lateDeliveryPerHour : 0,
      readyHours: isAboard || Number.isNaN(readyHours) ? -Infinity : readyHours - EPSILON_HOURS / 2,
      missedCost: FORBIDDEN,
      thresholds: thresholds.filter(({ hours }) => !Number.isNaN(hours)),
      spareCost: Infinity,
      leftCost: Infinity,
      landingCosts: [],
      loose: false,
      flexible: false,
    };
  }

  /** Prices the other things that the ship could do with a parcel. */
  private loosen(parcel: Parcel, consignment: Consignment, template: Route, index: number, reorders: boolean): void {
    const { ship, voyage } = this;
    const { router } = this.moves;
    const { start, booking, spent } = consignment;
    const { load, discharge } = template.rides[index];
    const isAboard = parcel.load === ABOARD;
    const isBooked = sameRides(template.rides, booking.rides, index + 1);
    const isCut = consignment.hasLeftBooking || consignment.isCut(isBooked ? ship : undefined);
    const mayGo = (stop?: Stop): boolean => {
      return !!stop && !stop.made && (stop.order < 0 || voyage.omittable[this.numbers[stop.call.position]]);
    };
    const cuts = (stop?: Stop): boolean =>
      isCut || booking.rides.some((ride) => ride.load === stop || ride.discharge === stop);
    const elsewhere = (mayCharter: boolean): number => {
      router.find(consignment, { from: start, mayCharter, cutoff: Infinity, avoid: ship, ignoreRoom: false });
      return spent + router.cost;
    };
    const before = consignment.priceRides(template.rides, index);
    parcel.rideCost = (before < Infinity ? before : 0) + (!index && isAboard ? consignment.lateLoadCost(load) : 0);
    parcel.flexible = router.rebooks;
    parcel.loose = isCut && template.charter && index === template.rides.length - 1 && (reorders || !router.rebooks);

    if (!isAboard) {
      if (router.rebooks || isCut) parcel.spareCost = elsewhere(isCut) + this.moves.reluctance(consignment);
      const canBeCut = index > 0 || parcel.loose || mayGo(load) || mayGo(discharge);
      parcel.leftCost = canBeCut && (cuts(load) || cuts(discharge)) ? elsewhere(true) : parcel.spareCost;
    }
    const landedAt = (stop: Stop): Route['rides'] => [...template.rides.slice(0, index), { load, discharge: stop }];
    if (parcel.loose || mayGo(discharge)) {
      const mayCharter = cuts(discharge);
      parcel.landingCosts = voyage.calls.map((_, number) => {
        const stop = this.stopOf(number);
        const hours = this.likelyHours(stop);
        if (number === parcel.load) return Infinity;
        if (stop.port === consignment.lot.destination) {
          return router.rebooks && parcel.loose ? parcel.rideCost + consignment.lateDeliveryCost(hours) : Infinity;
        }
        const from = consignment.landedBy(landedAt(stop), hours);
        const cutoff = parcel.leftCost - parcel.rideCost;
        router.find(consignment, { from, mayCharter, cutoff, avoid: ship, ignoreRoom: false });
        return parcel.rideCost + router.cost;
      });
    }

    const nowHours = this.likelyHours(discharge);
    let likelyCost = consignment.lateDeliveryCost(nowHours);
    if (!parcel.loose && (index < template.rides.length - 1 || template.charter)) {
      const place = discharge.order - ship.madeCount;
      const slackHours = reorders || place < 0 ? REORDER_HOURS : 0;
      const steps = onwardSteps(router, consignment, {
        rides: landedAt(discharge),
        firstHours: (place < 0 ? nowHours : course.firstBerth[place]) - slackHours,
        lastHours: (place < 0 ? nowHours : course.lastBerth[place]) + slackHours,
        nowHours,
        cutHours: isCut
          ? -Infinity
          : ((isBooked && booking.rides.at(index + 1)?.load?.berthHours) || Infinity) - consignment.connectionHours,
        cap: Math.min(FORBIDDEN, parcel.spareCost - parcel.rideCost),
      });
      parcel.rideCost += steps.firstCost;
      parcel.thresholds = steps.thresholds;
      likelyCost = steps.nowCost - steps.firstCost;
    }
    const missedCost = index ? Math.min(parcel.leftCost, parcel.spareCost) : parcel.spareCost;
    parcel.missedCost = Math.min(FORBIDDEN, missedCost - parcel.rideCost - likelyCost);
  }

  /** An omitted call is taken to be restored in its turn. */
  private likelyHours(stop: Stop): number {
    if (stop.order >= 0) return stop.berthHours;
    const previous = this.ship.stops.findLast(({ order, call }) => order >= 0 && call.position < stop.call.position);
    const delayHours = previous ? Math.max(0, previous.berthHours - previous.call.arrivalHours) : 0;
    const hours = Math.max(stop.call.arrivalHours + delayHours, this.voyage.progress.freeAtHours);
    return this.moves.fleet.calendars(stop.port).berthHours(hours);
  }
}
