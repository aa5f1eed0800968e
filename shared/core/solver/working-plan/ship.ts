import { cached } from '../../../base/cached.js';
import { totalOf } from '../../model/cost.js';
import type { Step } from '../../model/formats/plan.js';
import { isTouched, mayOmit, nearestSpeed, speedsUnder } from '../../model/freedom.js';
import type { Call, Network, Port, Vessel } from '../../model/network.js';
import type { Calendars } from '../../model/rules/calendar.js';
import type { VoyageState } from '../../model/situation.js';
import { sailVoyage } from '../../model/voyage.js';
import { OpenVoyage } from '../voyage/open-voyage.js';

/** The strategies that a search may use on a ship. */
export interface Allowed {
  speed: boolean;
  swap: boolean;
  skip: boolean;
}

/** A call, as the plan under construction sails it. */
export class Stop {
  readonly port: Port;
  /** Its place in the order sailed, or -1 if it is omitted. */
  order = -1;
  berthHours = NaN;
  made = false;
  next: Stop | undefined = undefined;
  /** TEU on the sea leg into it. */
  aboardTeu = 0;
  /** The router's notes: the search that last came here, and at what cost. */
  search = 0;
  reachedCost = 0.5;
  /** Its index in the router's latest `OnwardBounds`. */
  boundsIndex = -1;

  constructor(
    readonly ship: Ship,
    readonly call: Call,
  ) {
    this.port = call.port;
  }
}

/** Steps with their times and the vessel's own cost, as the reference model gives them. */
export interface Timetable {
  steps: Step[];
  stops: Stop[];
  berthHours: number[];
  cost: number;
}

/** A vessel in play. */
export class Ship {
  readonly vessel: Vessel;
  readonly isFixed: boolean;
  /** By `Call.ordinal`. */
  readonly stops: Stop[];
  readonly madeCount: number;
  timetable: Timetable = { steps: [], stops: [], berthHours: [], cost: 0 };
  /** The plan in force, mended where it broke a rule. */
  inForce = this.timetable;
  /** The timetable that the router's latest `OnwardBounds` were made from. */
  boundedTimetable: Timetable | undefined = undefined;
  /** The next call. Undefined once the last is made. */
  nextStop: Stop | undefined = undefined;
  /** Its capacity, or what is aboard now if that is more. */
  limitTeu: number;
  private readonly openVoyages = new Map<number, OpenVoyage>();
  private touched: boolean | undefined = undefined;

  constructor(
    readonly network: Network,
    private readonly calendars: Calendars,
    readonly state: VoyageState,
    /** Among the ships in play. */
    readonly index: number,
  ) {
    this.vessel = network.vessel(state.vessel);
    this.isFixed = state.role === 'fixed';
    this.stops = this.vessel.calls.map((call) => new Stop(this, call));
    this.limitTeu = this.vessel.capacityTeu;
    const made = state.progress?.made ?? [];
    this.madeCount = made.length;
    for (const { id } of made) this.stops[network.call(id).ordinal].made = true;
  }

  get isTouched(): boolean {
    return (this.touched ??= isTouched(this.network, this.calendars, this.state));
  }

  openVoyage(allowed: Allowed): OpenVoyage {
    const { network, calendars, vessel, state } = this;
    const [swap, skip] = [allowed.swap && this.isTouched, allowed.skip && this.isTouched];
    const key = Number(allowed.speed) + 2 * Number(swap) + 4 * Number(skip);
    return cached(this.openVoyages, key, () => {
      const speeds = speedsUnder(vessel, state.orders);
      return new OpenVoyage(network, calendars, state, {
        speeds: allowed.speed ? speeds : [nearestSpeed(speeds, vessel.economicSpeed)],
        maySwap: swap,
        mayOmit: (call) => skip && mayOmit(network, calendars, call, state),
      });
    });
  }

  timetableOf(steps: Step[]): Timetable {
    const { calls, cost } = sailVoyage(this.network, this.calendars, this.vessel, steps, this.state.progress);
    return {
      steps,
      stops: calls.map(({ call }) => this.stops[call.ordinal]),
      berthHours: calls.map(({ berthHours }) => berthHours),
      cost: totalOf(cost),
    };
  }

  /** The lots that ride it must have been taken off first. */
  sail(timetable: Timetable): void {
    this.timetable = timetable;
    for (const stop of this.stops) {
      stop.order = -1;
      stop.berthHours = NaN;
      stop.next = undefined;
      stop.aboardTeu = 0;
    }
    timetable.stops.forEach((stop, order) => {
      stop.order = order;
      stop.berthHours = timetable.berthHours[order];
      stop.next = timetable.stops.at(order + 1);
    });
    this.nextStop = timetable.stops.at(this.madeCount);
  }
}
