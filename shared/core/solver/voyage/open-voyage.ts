import { cached } from '../../../base/cached.js';
import type { Step } from '../../model/formats/plan.js';
import { isFixture, nearestSpeed } from '../../model/freedom.js';
import type { Call, Network, Vessel } from '../../model/network.js';
import { isAdvanced, opensHours } from '../../model/rules/call-times.js';
import type { Calendars, Calendar } from '../../model/rules/calendar.js';
import { VoyageAccount } from '../../model/rules/voyage-account.js';
import { notStarted, type Progress, type VoyageState } from '../../model/situation.js';

/** What the rules and the allowed strategies leave a vessel free to choose. */
export interface Freedom {
  /** Knots, rising. */
  speeds: readonly number[];
  maySwap: boolean;
  mayOmit: (call: Call) => boolean;
}

const distanceTables = new WeakMap<Vessel, Float64Array>();

function distancesOf(network: Network, vessel: Vessel): Float64Array {
  return cached(distanceTables, vessel, ({ calls }) =>
    Float64Array.from(calls.flatMap((from) => calls.map((to) => network.distanceNmi(from.port, to.port)))),
  );
}

/**
 * What is left of one vessel's voyage, as tables that are compiled from the model's rules. The calls still to be made
 * are numbered from 0 in their published order, and an **order** lists the numbers of those that are kept, as they are
 * sailed.
 */
export class OpenVoyage {
  readonly vessel: Vessel;
  readonly calls: Call[];
  readonly size: number;
  /** Calls from this number up to the last but one can move. It is 1 until the voyage's first call is made. */
  readonly firstMovable: number;
  readonly maySwap: boolean;
  readonly omittable: boolean[];
  /** Pins split a voyage into sections, which an order must take in turn. Without `swap` each call is one. */
  readonly section: number[] = [];
  /** Whether there is more than one order to choose from. */
  readonly hasChoice: boolean;
  /** By call: whether its port has a disruption. */
  readonly disrupted: boolean[];
  readonly progress: Progress;

  readonly speeds: readonly number[];
  /** The speed for a leg on which speed makes no difference. */
  readonly usualSpeed: number;
  /** Waiting and light fuel. It is charged for the whole voyage and refunded at sea, so earlier is never dearer. */
  readonly costPerHour: number;
  /** By speed, after that refund. */
  readonly costPerNmi: number[];
  /** What an hour must be worth for the next speed up to pay. It rises, since fuel is convex in sailing time. */
  readonly hourPrices: number[];
  readonly leastCostPerNmi: number;
  readonly lateCallPerHour: number;
  readonly advanceCost: number;
  /** What it would cost to omit every call. */
  readonly omitAllCost: number;
  /** What keeping each call costs at any time, against omitting it. */
  readonly keepCost: number[];
  /** By the lowest number kept: the made calls that count as advanced because that call is still to come. */
  readonly pastAdvanceCost: number[];

  private readonly calendars: Calendar[];
  /** By call, two entries: in its turn, and advanced. */
  private readonly opens: number[];
  private readonly distances: Float64Array;
  private readonly startNmi: number[];

  constructor(network: Network, calendars: Calendars, state: VoyageState, freedom: Freedom) {
    const vessel = (this.vessel = network.vessel(state.vessel));
    this.progress = state.progress ?? notStarted(vessel);
    const made = this.progress.made.map(({ id }) => network.call(id));
    const calls = (this.calls = vessel.calls.filter((call) => !made.includes(call)));
    this.size = calls.length;
    this.firstMovable = made.length ? 0 : 1;
    this.maySwap = freedom.maySwap;
    this.omittable = calls.map(freedom.mayOmit);
    let section = 0;
    for (const call of calls) {
      const alone = !freedom.maySwap || isFixture(call, state.orders);
      this.section.push(alone ? ++section : section);
      if (alone) section++;
    }
    this.hasChoice = this.omittable.includes(true) || new Set(this.section).size < this.size;
    this.calendars = calls.map(({ port }) => calendars(port));
    this.disrupted = this.calendars.map(({ disrupted }) => disrupted);
    this.opens = calls.flatMap((call) => [opensHours(call, false), opensHours(call, true)]);

    this.distances = distancesOf(network, vessel);
    const here = made.at(-1);
    this.startNmi = calls.map(({ port }) => {
      return here ? (this.progress.underway?.toGoNmi[port.code] ?? network.distanceNmi(here.port, port)) : 0;
    });

    const account = (): VoyageAccount => new VoyageAccount(network, vessel);
    const speeds = (this.speeds = freedom.speeds);
    this.usualSpeed = nearestSpeed(speeds, vessel.economicSpeed);
    this.costPerHour = account().idle(1).total;
    this.costPerNmi = speeds.map((knots) => account().sail(1, knots).total - this.costPerHour / knots);
    this.hourPrices = speeds
      .slice(1)
      .map(
        (faster, slower) => (this.costPerNmi[slower + 1] - this.costPerNmi[slower]) / (1 / speeds[slower] - 1 / faster),
      );
    this.leastCostPerNmi = Math.min(...this.costPerNmi);
    this.lateCallPerHour = account().berthLate(1).total;
    this.advanceCost = account().advanceCall().total;
    const omitCost = account().omitCalls(1).total;
    this.omitAllCost = omitCost * this.size;
    this.keepCost = calls.map(({ port, stayHours }) => {
      return account().payDues(port).idle(stayHours, stayHours).total - this.costPerHour * stayHours - omitCost;
    });
    const inTurn = made.filter((_, index) => !isAdvanced(made, index));
    this.pastAdvanceCost = calls.map(
      ({ ordinal }) => this.advanceCost * inTurn.filter((call) => call.ordinal > ordinal).length,
    );
  }

  opensHours(call: number, advanced: boolean): number {
    return this.opens[2 * call + Number(advanced)];
  }

  /** `timesAtCall`, without its allocation: the berth of a vessel that is ready at `readyHours`. */
  berthHours(call: number, readyHours: number, notBeforeHours = readyHours): number {
    if (this.disrupted[call]) return this.calendars[call].berthHours(readyHours, notBeforeHours);
    return Math.max(readyHours, notBeforeHours);
  }

  departureHours(call: number, berthHours: number, stayHours = this.calls[call].stayHours): number {
    return this.disrupted[call] ? this.calendars[call].departureHours(berthHours, stayHours) : berthHours + stayHours;
  }

  /** `from` is -1 for where the vessel is now. */
  nmi(from: number, to: number): number {
    if (from < 0) return this.startNmi[to];
    return this.distances[this.calls[from].ordinal * this.vessel.calls.length + this.calls[to].ordinal];
  }

  /** The order that steps sail, made calls apart. */
  orderOf(steps: readonly Step[]): number[] {
    return steps.slice(this.progress.made.length).map(({ id }) => this.calls.findIndex((call) => call.id === id));
  }

  /** The whole voyage, made calls first. */
  stepsOf(order: readonly number[], knots: readonly number[]): Step[] {
    const steps = this.progress.made.map(({ id, speed }): Step => (speed === undefined ? { id } : { id, speed }));
    order.forEach((number, place) => {
      const { id } = this.calls[number];
      steps.push(steps.length ? { id, speed: knots[place] } : { id });
    });
    return steps;
  }
}
