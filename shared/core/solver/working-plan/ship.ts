import { cached } from '../../../base/cached.js';
import { totalOf } from '../../model/cost.js';
import type { Step } from '../../model/formats/plan.js';
import { mayOmit, nearestSpeed, speedsUnder, substitutesFor } from '../../model/freedom.js';
import type { Call, Network, Port, Vessel } from '../../model/network.js';
import type { Calendars } from '../../model/rules/calendar.js';
import type { VoyageState } from '../../model/situation.js';
import { hasEnded, type SailedCall, type SailedVoyage, sailVoyage } from '../../model/voyage.js';
import { BreachPrices } from '../voyage/breach.js';
import { type Freedom, VoyageChoices } from '../voyage/choices.js';
import { OpenVoyage } from '../voyage/open-voyage.js';

/** The strategies that a search may use on a ship. */
export interface Allowed {
  speed: boolean;
  swap: boolean;
  skip: boolean;
  divert?: boolean;
  detour?: boolean;
}

/** A longer hold is taken to have used up all slack, so that it makes every later call and every lot aboard late. */
const SHORT_HOLD_HOURS = 24;

/** A call, as the plan under construction sails it. */
export class Stop {
  port: Port;
  /** Its place in the order sailed, or -1 if it is omitted. */
  order = -1;
  berthHours = NaN;
  departureHours = NaN;
  made = false;
  next: Stop | undefined = undefined;
  /** TEU on the sea leg into it. */
  aboardTeu = 0;
  /** What the routes handle here less what is booked. */
  extraTeu = 0;
  /** Estimates for the router: what the ship loses by each hour of holding off, and by each TEU more to handle. */
  holdCostPerHour = Infinity;
  longHoldCostPerHour = Infinity;
  workCostPerTeu = 0;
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

  holdCost(hours: number): number {
    if (hours <= SHORT_HOLD_HOURS) return hours * this.holdCostPerHour;
    return SHORT_HOLD_HOURS * this.holdCostPerHour + (hours - SHORT_HOLD_HOURS) * this.longHoldCostPerHour;
  }
}

/** What a ship's time is worth at a call. */
export type TimeWorth = Pick<Stop, 'holdCostPerHour' | 'longHoldCostPerHour' | 'workCostPerTeu'>;

/** Steps with their times and the vessel's own cost, as the reference model gives them. */
export interface Timetable {
  steps: Step[];
  stops: Stop[];
  calls: Pick<SailedCall, 'port' | 'berthHours' | 'departureHours' | 'extraTeu'>[];
  cost: number;
  /** What the search charges for the orders that it misses. */
  breachCost: number;
  /** By call still to be made, where the ship may hold. */
  worth: TimeWorth[] | undefined;
}

/** A vessel in play. */
export class Ship {
  readonly vessel: Vessel;
  readonly isFixed: boolean;
  /** It is not `fixed`, and its voyage has not ended. */
  readonly isAtWork: boolean;
  /** It can be asked to wait for cargo. */
  readonly mayHold: boolean;
  /** By `Call.ordinal`. */
  readonly stops: Stop[];
  readonly madeCount: number;
  timetable: Timetable = { steps: [], stops: [], calls: [], cost: 0, breachCost: 0, worth: undefined };
  /** The plan in force, mended where it broke a rule. */
  inForce = this.timetable;
  /** The timetable that the router's latest `OnwardBounds` were made from. */
  boundedTimetable: Timetable | undefined = undefined;
  /** The next call. Undefined once the last is made. */
  nextStop: Stop | undefined = undefined;
  /** Its capacity, or what is aboard now if that is more. */
  limitTeu: number;
  private touched: boolean | undefined = undefined;
  private prices: BreachPrices | undefined = undefined;
  private readonly openVoyages = new Map<number, OpenVoyage>();
  private readonly extraTeuAt = ({ ordinal }: Call): number => this.stops[ordinal].extraTeu;

  constructor(
    readonly network: Network,
    readonly calendars: Calendars,
    readonly state: VoyageState,
    /** Among the ships in play. */
    readonly index: number,
    private readonly touchedTest: (vessel: Vessel) => boolean,
  ) {
    this.vessel = network.vessel(state.vessel);
    this.isFixed = state.role === 'fixed';
    this.mayHold = network.terms.mayHold && !this.isFixed;
    this.stops = this.vessel.calls.map((call) => new Stop(this, call));
    this.limitTeu = this.vessel.capacityTeu;
    const made = state.progress?.made ?? [];
    this.madeCount = made.length;
    this.isAtWork = !this.isFixed && !hasEnded(this.vessel, made, state.inForce);
    for (const { id } of made) this.stops[network.call(id).ordinal].made = true;
  }

  get isTouched(): boolean {
    return (this.touched ??= this.touchedTest(this.vessel));
  }

  get breachPrices(): BreachPrices {
    return (this.prices ??= new BreachPrices(this.network, this.vessel));
  }

  /** Less what is barred to it. */
  within(allowed: Allowed): Allowed {
    const barred = this.state.orders?.barred;
    return barred ? { ...allowed, ...Object.fromEntries(barred.map((strategy) => [strategy, false])) } : allowed;
  }

  /** Whether a call at this place in its order, and at this port, has no sea leg into it. */
  startsAt(order: number, port: Port): boolean {
    return !order && port === this.vessel.calls[0].port && !this.state.progress?.underway;
  }

  choices(allowed: Allowed): VoyageChoices {
    return new VoyageChoices(this.network, this.calendars, this.state, this.freedomUnder(this.within(allowed)));
  }

  openVoyage(strategies: Allowed): OpenVoyage {
    const { network, calendars, vessel, state } = this;
    const allowed = this.within(strategies);
    const [swap, skip] = [allowed.swap && this.isTouched, allowed.skip && this.isTouched];
    const key = Number(allowed.speed) + 2 * Number(swap) + 4 * Number(skip);
    return cached(this.openVoyages, key, () => {
      const speeds = speedsUnder(vessel, state.orders);
      const own = allowed.speed ? speeds : [nearestSpeed(speeds, vessel.economicSpeed)];
      return new OpenVoyage(
        network,
        calendars,
        state,
        this.freedomUnder(allowed),
        own,
        state.progress?.appointments && this.breachPrices,
      );
    });
  }

  /** With the stays that the routes now give. */
  voyageBy(steps: readonly Step[]): SailedVoyage {
    return sailVoyage(this.network, this.calendars, this.vessel, steps, this.state.progress, this.extraTeuAt);
  }

  timetableOf(steps: Step[], { calls, cost } = this.voyageBy(steps), worth?: TimeWorth[]): Timetable {
    const { orders, progress } = this.state;
    const breachCost = orders?.ways || progress?.appointments ? this.breachPrices.ofCalls(calls, orders) : 0;
    return {
      steps,
      stops: calls.map(({ call }) => this.stops[call.ordinal]),
      calls,
      cost: totalOf(cost),
      breachCost,
      worth,
    };
  }

  /** Only `WorkingPlan` calls this, since it must count the cargo aboard again. */
  sail(timetable: Timetable): void {
    this.timetable = timetable;
    for (const stop of this.stops) {
      stop.order = -1;
      stop.port = stop.call.port;
      stop.berthHours = NaN;
      stop.next = undefined;
    }
    const { stops, calls, worth } = timetable;
    for (let order = 0; order < stops.length; order++) {
      const stop = stops[order];
      stop.order = order;
      stop.port = calls[order].port;
      stop.berthHours = calls[order].berthHours;
      stop.departureHours = calls[order].departureHours;
      stop.next = order + 1 < stops.length ? stops[order + 1] : undefined;
      if (!worth || order < this.madeCount) continue;
      stop.holdCostPerHour = worth[order - this.madeCount].holdCostPerHour;
      stop.longHoldCostPerHour = worth[order - this.madeCount].longHoldCostPerHour;
      stop.workCostPerTeu = worth[order - this.madeCount].workCostPerTeu;
    }
    this.nextStop = stops.at(this.madeCount);
  }

  private freedomUnder({ swap, skip, divert }: Allowed): Freedom {
    const { network, calendars, state } = this;
    return {
      maySwap: swap && this.isTouched,
      mayOmit: (call) => skip && this.isTouched && mayOmit(network, calendars, call, state),
      substitutesFor: (call) => (divert && this.isTouched ? substitutesFor(network, calendars, call, state) : []),
    };
  }
}
