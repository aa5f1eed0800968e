import { EPSILON_HOURS } from '../../../base/time.js';
import { opensHours } from '../../model/rules/call-times.js';
import { lateDeliveryPerHour, lateLoadingPerHour } from '../../model/rules/lot-cost.js';
import { deliverableHours, lastLandingHours, readyHoursOf } from '../../model/rules/onward.js';
import type { CargoMoves } from '../routing/cargo-moves.js';
import type { OpenVoyage } from '../voyage/open-voyage.js';
import { ABOARD, FORBIDDEN, LEFT, type Parcel, type Threshold } from '../voyage/parcel.js';
import type { Consignment } from '../working-plan/consignment.js';
import { type Journey, type Ride, sameRides, usesShip } from '../working-plan/journey.js';
import type { Ship } from '../working-plan/ship.js';
import { Alternatives, type ManifestEntry, ridesTo } from './alternatives.js';

/** A ship's cargo, as the parcels that its decoder sees. */
export class Manifest {
  /** Largest first. */
  readonly parcels: Parcel[];
  private readonly entries: ManifestEntry[] = [];
  /** By `Call.ordinal`: the call's number in the open voyage. */
  private readonly numbers: number[];

  constructor(
    moves: CargoMoves,
    private readonly ship: Ship,
    private readonly voyage: OpenVoyage,
    keepsRoutes = false,
  ) {
    this.numbers = ship.stops.map(({ call }) => voyage.calls.indexOf(call));
    const alternatives = keepsRoutes ? undefined : new Alternatives(moves, ship, voyage);
    const isOwn = ({ discharge }: Ride): boolean => discharge.ship === ship && !discharge.made;
    for (const consignment of keepsRoutes ? moves.plan.ridersOf(ship) : moves.plan.concernedLots(ship)) {
      const template = keepsRoutes ? consignment.journey : this.templateOf(consignment);
      template?.rides.forEach((ride, index) => {
        if (!isOwn(ride)) return;
        const entry = { parcel: this.rigidParcel(consignment, template, index), consignment, template, index };
        this.entries.push(entry);
        // Two rides on one ship can't be priced apart, so they stay as they are.
        if (!alternatives || consignment.locked || template.rides.some((other) => other !== ride && isOwn(other)))
          return;
        consignment.weigh(-1);
        alternatives.price(entry);
        consignment.weigh(1);
      });
    }
    this.entries.sort((a, b) => b.parcel.teu - a.parcel.teu || a.consignment.lot.index - b.consignment.lot.index);
    this.parcels = this.entries.map(({ parcel }) => parcel);
  }

  /** The routes that a decoder's landings stand for, where no rebooking is needed to tell. */
  routesOf(landings: readonly number[]): Map<Consignment, Journey> {
    const routes = new Map<Consignment, Journey>();
    this.entries.forEach((entry, number) => {
      const { parcel, consignment, template, index } = entry;
      const landing = landings[number];
      if (landing === parcel.discharge && !parcel.loose) {
        routes.set(consignment, template);
      } else if (landing !== LEFT) {
        routes.set(consignment, {
          rides: ridesTo(entry, this.ship.stops[this.voyage.calls[landing].ordinal]),
          charter: true,
        });
      } else if (!index && parcel.load !== ABOARD) {
        routes.set(consignment, { rides: [], charter: true });
      }
    });
    return routes;
  }

  /** The route to plan for: the booking if this ship alone stands in its way, and otherwise the present route. */
  private templateOf(consignment: Consignment): Journey | undefined {
    const { ship } = this;
    const { journey, booking, start, hasLeftBooking } = consignment;
    if (consignment.locked) return consignment.lockedRoute;
    if (journey && !journey.charter) return journey;
    if (!hasLeftBooking && !consignment.isCut(ship)) {
      const followsBooking = !journey || sameRides(journey.rides, booking.rides, journey.rides.length - 1);
      const rides = booking.rides.filter(({ discharge }) => discharge.ship === ship && !discharge.made);
      const isReached = consignment.priceRides(booking.rides, booking.rides.indexOf(rides[0])) < Infinity;
      if (
        rides.length &&
        (!journey || (rides.length === 1 && isReached && (followsBooking || !usesShip(ship, journey))))
      )
        return booking;
    }
    if (journey || start.ship !== ship) return journey;
    return {
      rides: [...start.rides, { load: start.load, discharge: ship.stops[ship.stops.length - 1] }],
      charter: true,
    };
  }

  /** A parcel that must ride as planned, and make its connections. */
  private rigidParcel(consignment: Consignment, { rides, charter }: Journey, index: number): Parcel {
    const { lot, network } = consignment;
    const { load, discharge } = rides[index];
    const isAboard = !load || load.made;
    const delivers = index === rides.length - 1 && !charter;
    const landed = index ? rides[index - 1].discharge : undefined;
    const onward = rides.at(index + 1)?.load;
    const readyHours = readyHoursOf(network, lot, landed?.berthHours);
    const thresholds: Threshold[] = [];
    if (onward && onward.order >= 0)
      thresholds.push({ hours: lastLandingHours(network, onward.berthHours) + EPSILON_HOURS / 2, cost: FORBIDDEN });
    const deliveryHours = delivers ? deliverableHours(lot, discharge.call, load?.made ?? false) : -Infinity;
    // No berth comes before the call opens, advanced or not.
    if (deliveryHours > opensHours(discharge.call, true)) thresholds.push({ hours: deliveryHours, cost: -FORBIDDEN });
    return {
      teu: lot.teu,
      load: isAboard ? ABOARD : this.numbers[load.call.ordinal],
      discharge: this.numbers[discharge.call.ordinal],
      rideCost: 0,
      loadDueHours: lot.loadWindow.untilHours,
      lateLoadPerHour: index ? 0 : lateLoadingPerHour(network, lot),
      dischargeDueHours: lot.dischargeWindow.untilHours,
      lateDischargePerHour: delivers ? lateDeliveryPerHour(network, lot) : 0,
      readyHours: isAboard || Number.isNaN(readyHours) ? -Infinity : readyHours - EPSILON_HOURS / 2,
      missedCost: FORBIDDEN,
      thresholds,
      spareCost: Infinity,
      leftCost: Infinity,
      landingCosts: [],
      loose: false,
      flexible: false,
    };
  }
}
