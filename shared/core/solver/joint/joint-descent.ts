import { cached } from '../../../base/cached.js';
import { Random } from '../../../base/random.js';
import { publishedFiguresOf } from '../../model/evaluate.js';
import { sameCalls } from '../../model/formats/plan.js';
import { Chromosome } from '../hea/chromosome.js';
import { MIN_GAIN } from '../routing/cargo-moves.js';
import type { Timekeeper } from '../timing/timekeeper.js';
import type { OrderSearch, VoyageChoices } from '../voyage/choices.js';
import type { Ship } from '../working-plan/ship.js';
import { cutAndRun, improveRoutes, movableLotsOf, stopWaitingForCargo, tryRunnersUp } from './cargo-passes.js';
import { TrialPricer } from './trial-pricer.js';

const MAX_ROUNDS = 3;
/** The last timing keeps so many labels at a call that it seldom drops one. */
const FINAL_LABELS = 400;
/** Catching a window or a berth saves about a day at most, so a cut and run that costs more is not tried. */
const CUT_SAVES_HOURS = 24;

export interface JointSettings {
  /** Searches one ship's calls. */
  search: OrderSearch;
  seed: number;
  shouldStop: () => boolean;
}

/** Improves a tied plan ship by ship. Every step is judged by the whole fleet's true cost. */
export class JointDescent {
  /** The ships that an event concerns, and that may change their calls. */
  readonly movers: Ship[];
  private readonly choices = new Map<Ship, VoyageChoices>();

  constructor(
    readonly keeper: Timekeeper,
    private readonly settings: JointSettings,
  ) {
    this.movers = keeper.plan.ships.filter((ship) => ship.isAtWork && ship.state.role === 'replan' && ship.isTouched);
  }

  run(): void {
    // Speeds and ways come first, so that no ship's calls are chosen against the others' wait plans.
    for (const ship of this.keeper.plan.ships) {
      if (ship.isAtWork && ship.state.role === 'replan' && !this.settings.shouldStop()) this.improveTimes(ship);
    }
    this.improveCalls(this.movers);
    this.tidy();
  }

  /** Searches these ships' calls in turn, the dearest first, and again while they change. */
  improveCalls(ships: readonly Ship[]): void {
    const { plan } = this.keeper;
    const { seed, shouldStop } = this.settings;
    let due = ships.toSorted((a, b) => this.excessCostOf(b) - this.excessCostOf(a));
    for (let round = 0; round < MAX_ROUNDS && due.length; round++) {
      const changed = due.filter((ship) => {
        if (shouldStop()) return false;
        const { steps } = ship.timetable;
        this.searchCalls(ship, new Random(seed, ship.vessel.index * MAX_ROUNDS + round));
        this.improveRest(ship);
        plan.commit();
        return !sameCalls(steps, ship.timetable.steps);
      });
      due = round || !changed.length ? changed : due;
    }
  }

  choicesOf(ship: Ship): VoyageChoices {
    return cached(this.choices, ship, () => ship.choices(this.keeper.allowed));
  }

  pricerOf(ship: Ship): TrialPricer {
    return new TrialPricer(this.keeper, ship, this.choicesOf(ship));
  }

  /** What a ship and the lots booked on it cost beyond the published plan. */
  excessCostOf(ship: Ship): number {
    let cost = ship.timetable.cost - publishedFiguresOf(ship.network, ship.vessel).cost.total;
    for (const lot of this.keeper.plan.claimsOn(ship)) if (lot.lot.vessel === ship.vessel) cost += lot.cost;
    return cost;
  }

  /** All but its calls: its ways, speeds and holds, and its cargo's routes. */
  improveRest(ship: Ship): void {
    const { keeper } = this;
    improveRoutes(keeper, movableLotsOf(keeper, ship));
    this.improveTimes(ship);
  }

  /** Tries a cut and run at each call. */
  cutCalls(ship: Ship): void {
    for (const stop of ship.timetable.stops.slice(ship.madeCount)) {
      const hourCost = stop.workCostPerTeu * (stop.port.teuPerHour ?? 0);
      cutAndRun(this.keeper, stop, CUT_SAVES_HOURS * Math.max(hourCost, stop.next?.holdCostPerHour ?? 0));
    }
  }

  /** Lets every ship and lot that has left its plan take up what the others have freed. */
  tidy(): void {
    const { keeper } = this;
    const { plan } = keeper;
    for (let round = 0, gain = Infinity; round < MAX_ROUNDS && gain > MIN_GAIN; round++) {
      const mark = plan.mark();
      for (const ship of plan.ships) {
        if (this.settings.shouldStop()) return;
        if (!ship.isAtWork) continue;
        improveRoutes(keeper, movableLotsOf(keeper, ship), { displaces: true });
        if (this.hasMoved(ship)) this.improveTimes(ship);
      }
      gain = plan.gainSince(mark);
    }
  }

  /** The last word on a plan, with speeds chosen more finely than a search can afford. */
  finish(): void {
    const { keeper } = this;
    keeper.labels = FINAL_LABELS;
    for (const ship of this.movers) if (!this.settings.shouldStop()) this.cutCalls(ship);
    this.tidy();
    const mark = keeper.plan.mark();
    for (const lot of keeper.plan.consignments) if (!this.settings.shouldStop()) tryRunnersUp(keeper, lot);
    if (keeper.plan.gainSince(mark) > MIN_GAIN) this.tidy();
  }

  /** A `support` ship that has not been asked for anything keeps its times, though better ones might be found. */
  private hasMoved(ship: Ship): boolean {
    const { timetable, inForce, state } = ship;
    return (
      state.role === 'replan' || timetable.steps !== inForce.steps || timetable.steps.some((step) => step.notBefore)
    );
  }

  private searchCalls(ship: Ship, random: Random): void {
    const pricer = this.pricerOf(ship);
    const { voyage } = pricer;
    if (!voyage.hasChoice) return;
    tryPlainCallings(pricer);
    this.settings.search(pricer, random, this.settings.shouldStop);
  }

  private improveTimes(ship: Ship): void {
    const { keeper } = this;
    const mayDetour = this.movers.includes(ship);
    // A change of way must save more than a change of speed, where the plan in force is favoured.
    if (!mayDetour || keeper.plan.changeCost) keeper.attempt(() => keeper.retime(ship));
    if (mayDetour) keeper.attempt(() => keeper.retime(ship, { detour: true }));
    stopWaitingForCargo(keeper, ship);
    // It may be holding for a berth, or hurrying to be gone before another ship comes.
    const meetsOthers = ship.timetable.stops.some(({ port, made }) => !made && port.berths < Infinity);
    if (ship.isTouched && meetsOthers) keeper.attempt(() => keeper.retime(ship, { cutsIn: true }));
  }
}

/**
 * What a scheduler would try first: the published order, with one disrupted call at another port or omitted. A ship that
 * has taken to several swaps could not get there by moving one call at a time.
 */
function tryPlainCallings(pricer: TrialPricer): void {
  const { size, disrupted, omittable, ports } = pricer.voyage;
  const published = (): Chromosome => new Chromosome(size);
  published().evaluate(pricer, pricer.bestCost);
  for (let call = 0; call < size; call++) {
    for (let port = omittable[call] ? 0 : 1; disrupted[call] && port < ports[call].length; port++) {
      const trial = published();
      trial.ports.set(pricer.best.ports);
      trial.ports[call] = port;
      if (!port) trial.omit(call);
      trial.evaluate(pricer, pricer.bestCost);
    }
  }
}
