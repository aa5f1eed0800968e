import { cached } from '../../base/cached.js';
import { carryLot, lookupIn, mayCharter } from '../model/carriage.js';
import { totalOf } from '../model/cost.js';
import { decisionsInForce, lotsInPlay, routesOf, withLotsOutOfPlay } from '../model/decisions.js';
import { type Decisions, isCharter, type Step } from '../model/formats/plan.js';
import { STRATEGIES, type Strategy } from '../model/formats/strategies.js';
import type { Lot, Network, Vessel } from '../model/network.js';
import { extraTeuOf } from '../model/rules/cargo-work.js';
import { hasLeftBooking } from '../model/rules/onward.js';
import { notStarted, type Progress, type Situation, type VoyageState, type LotState } from '../model/situation.js';
import { type SailedVoyage, sailVoyage } from '../model/voyage.js';
import type { RecoveryControl, RecoveryOptions } from '../solver/options.js';
import { recover } from '../solver/recover.js';
import type { Reopening } from './reopenings.js';

/** Decisions for a vessel and its surroundings, with their cost in one reopening: Infinity if they fail in it. */
export interface Priced {
  plan: Decisions;
  cost: number;
}

/** More than any change of calls saves. Unlike `keepCalls`, it holds the calls and leaves the cargo free. */
const HOLD_CALLS = 1e10;
/** With more lots than this, those whose route holds keep it when an order is priced, which halves the work. */
const MOST_FREE_LOTS = 24;

export const stepsOf = (plan: Decisions): Step[] => plan.vessels[0].calls;
export const orderOf = (steps: readonly Step[]): string =>
  JSON.stringify(steps.map(({ id, port, via }) => [id, port, via]));
export const cheapest = (candidates: readonly Priced[]): Priced =>
  candidates.reduce((best, other) => (other.cost < best.cost ? other : best));

export function withSteps(plan: Decisions, calls: Step[]): Decisions {
  return { ...plan, vessels: plan.vessels.with(0, { id: plan.vessels[0].id, calls }) };
}

/** Searches and prices one vessel's plans under any reopening, while the rest of the fleet keeps its calls. */
export class ExposedVoyage {
  readonly vessel: Vessel;
  readonly state: VoyageState;
  readonly progress: Progress;
  readonly lots: Lot[];
  readonly strategies: readonly Strategy[];
  /** The part of the fleet's plan that it starts from. */
  readonly planned: Decisions;
  private readonly lotStates: Map<string, LotState>;
  private readonly fixedVoyages = new Map<Reopening, Map<Vessel, SailedVoyage>>();

  /** `situation` is from `surroundingsOf`. */
  constructor(
    readonly network: Network,
    private readonly situation: Situation,
    private readonly options: RecoveryOptions,
    private readonly control: RecoveryControl,
  ) {
    this.state = situation.voyages[0];
    this.vessel = network.vessel(this.state.vessel);
    this.progress = this.state.progress ?? notStarted(this.vessel);
    this.lots = lotsInPlay(network, situation);
    this.strategies = options.strategies ?? STRATEGIES;
    this.lotStates = new Map(situation.lots.map((state) => [state.id, state]));
    this.planned = decisionsInForce(network, situation);
  }

  sail(plan: Decisions, reopening: Reopening, progress = this.progress): SailedVoyage {
    const { network, vessel } = this;
    return sailVoyage(network, reopening.calendars, vessel, stepsOf(plan), progress, extraTeuOf(network, plan.cargo));
  }

  /** The best plan with any order of calls that these strategies lead to. */
  search(from: Decisions, reopening: Reopening, strategies: readonly Strategy[]): Decisions {
    return this.recover(from, reopening, this.progress, { strategies, minCallSaving: 0 });
  }

  /** The same calls, with the speeds and cargo routes that suit the reopening. `progress` may hold more calls made. */
  fit(from: Decisions, reopening: Reopening, progress = this.progress): Priced {
    const strategies = this.strategies.filter((strategy) => strategy === 'speed' || strategy === 'rebook');
    const plan = this.recover(from, reopening, progress, {
      strategies,
      minCallSaving: HOLD_CALLS,
      keepCalls: this.lots.length > MOST_FREE_LOTS,
    });
    // A vessel that this reopening leaves untouched is put back on its published calls, which is not what was asked.
    return this.price(orderOf(stepsOf(plan)) === orderOf(stepsOf(from)) ? plan : from, reopening, progress);
  }

  /** By the reference model. Fixed vessels' own costs are left out, since no choice here changes them. */
  price(plan: Decisions, reopening: Reopening, progress = this.progress): Priced {
    const { network } = this;
    const voyages = this.sailFixed(reopening);
    const extraTeuAt = extraTeuOf(network, plan.cargo);
    let cost = 0;
    this.situation.voyages.forEach((state, index) => {
      if (state.role === 'fixed') return;
      const vessel = network.vessel(state.vessel);
      const steps = plan.vessels[index].calls;
      const voyage = sailVoyage(
        network,
        reopening.calendars,
        vessel,
        steps,
        index ? state.progress : progress,
        extraTeuAt,
      );
      voyages.set(vessel, voyage);
      cost += totalOf(voyage.cost);
    });
    const times = lookupIn(network, (vessel) => voyages.get(vessel)!);
    const legsOf = routesOf(plan);
    for (const lot of this.lots) {
      const legs = legsOf(lot);
      const carriage = carryLot(network, reopening.calendars, lot, legs, times);
      const chartersFreely =
        legs.some(isCharter) && !this.lotStates.get(lot.id)?.settled && !mayCharter(network, lot, legs, times);
      if (carriage.broken.length || chartersFreely) return { plan, cost: Infinity };
      cost += totalOf(carriage.cost);
    }
    return { plan, cost };
  }

  /** With the vessel's own lots back on their bookings, as far as what has happened allows. */
  onBookings(plan: Decisions): Decisions {
    const made = new Set(this.situation.voyages.flatMap(({ progress }) => progress?.made.map(({ id }) => id) ?? []));
    const isMade = (id: string): boolean => made.has(id);
    const cargo = plan.cargo.filter(({ id, legs }) => {
      const lot = this.network.lot(id);
      const { settled, hauled } = this.lotStates.get(id) ?? {};
      if (settled || hauled || !this.vessel.lots.includes(lot)) return true;
      return hasLeftBooking(lot.booking, legs, isMade);
    });
    return { ...plan, cargo };
  }

  private sailFixed(reopening: Reopening): Map<Vessel, SailedVoyage> {
    return cached(this.fixedVoyages, reopening, ({ calendars }) => {
      const extraTeuAt = extraTeuOf(this.network, this.situation.lots);
      const voyages = this.situation.voyages
        .filter(({ role }) => role === 'fixed')
        .map(({ vessel, inForce, progress }) =>
          sailVoyage(this.network, calendars, this.network.vessel(vessel), inForce!, progress, extraTeuAt),
        );
      return new Map(voyages.map((voyage) => [voyage.vessel, voyage]));
    });
  }

  private recover(
    from: Decisions,
    { disruptions }: Reopening,
    progress: Progress,
    options: RecoveryOptions,
  ): Decisions {
    const situation: Situation = {
      ...this.situation,
      disruptions,
      voyages: this.situation.voyages.map((state, index) => ({
        ...state,
        inForce: from.vessels[index].calls,
        progress: index ? state.progress : progress,
      })),
      lots: from.cargo.map((route) => ({ ...this.lotStates.get(route.id), ...route })),
    };
    const { seed, minLotSaving } = this.options;
    const { decisions } = recover(this.network, situation, { seed, minLotSaving, ...options }, this.control);
    // A lot that `from` has moved onto fixed vessels alone is out of the search, and keeps its route.
    return withLotsOutOfPlay(this.network, situation, decisions);
  }
}
