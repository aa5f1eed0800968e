import { checkPlan } from '../model/checks/check-plan.js';
import { withInForce, withLotsOutOfPlay } from '../model/decisions.js';
import type { Outlook } from '../model/formats/outlook.js';
import type { Decisions, Step } from '../model/formats/plan.js';
import { STRATEGIES } from '../model/formats/strategies.js';
import type { Network } from '../model/network.js';
import type { Situation, VoyageState } from '../model/situation.js';
import { waitingSteps } from '../model/voyage.js';
import type { RecoveryControl, RecoveryOptions } from '../solver/options.js';
import { recover } from '../solver/recover.js';
import { candidatesFor, type Weighing } from './candidates.js';
import { hedgesFor } from './commitment.js';
import { ExposedVoyage, orderOf, stepsOf } from './exposed-voyage.js';
import { type Exposure, exposuresOf } from './exposures.js';
import { outlookOn, type Reporting } from './outlook.js';
import { Reopenings } from './reopenings.js';
import { surroundingsOf, withPart } from './surroundings.js';
import type { UncertainEnd } from './uncertain-ends.js';

/** What is not known, and what to say of it. Plain JSON, like the situation. */
export interface Uncertainty {
  ends: UncertainEnd[];
  nowHours: number;
  /** Absent: no outlooks are wanted. */
  reporting?: Reporting;
}

export interface Weighed {
  decisions: Decisions;
  /** By vessel id, for each exposed vessel that there was time for. */
  outlooks: Record<string, Outlook[]>;
  /** By vessel id, for those that start on another plan than the best for the announced ends: the expected saving. */
  savings: Record<string, number>;
  /** Time ran out before every exposed vessel was weighed. */
  stopped: boolean;
}

/**
 * Takes the best plan for the announced ends. Where an end is hedged, it changes the next move of each exposed vessel if
 * another has a lower expected cost. Then it reports on what each can do. See docs/uncertainty.md.
 */
export function weigh(
  network: Network,
  situation: Situation,
  best: Decisions,
  { ends, nowHours, reporting }: Uncertainty,
  options: RecoveryOptions = {},
  control: RecoveryControl = {},
): Weighed {
  const { keepCalls, algorithm, strategies = STRATEGIES, minCallSaving = 0 } = options;
  const reopeningsOf = (some: UncertainEnd[]): Reopenings =>
    new Reopenings(network, situation.disruptions, some, nowHours);
  let decisions = best;
  let stopped = false;
  const shouldStop = (): boolean => (stopped ||= control.shouldStop?.() ?? false);
  const stepsIn = (plan: Decisions, vessel: string): Step[] => plan.vessels.find(({ id }) => id === vessel)!.calls;
  const exposuresIn = (reopenings: Reopenings, state: VoyageState): Exposure[] =>
    exposuresOf(network, reopenings, state, stepsIn(decisions, state.vessel));

  const hedged = reopeningsOf(keepCalls || algorithm === 'wait' ? [] : ends.filter((end) => end.hedged));
  const all = reporting ? reopeningsOf(ends) : hedged;
  const movers = all.ends.length ? situation.voyages.filter(({ role }) => role !== 'fixed') : [];
  const dueHours = new Map(movers.map((state) => [state, exposuresIn(all, state).at(0)?.call.arrivalHours]));
  const isExposed = (state: VoyageState): boolean => dueHours.get(state) !== undefined;
  const helpers = strategies.includes('rebook') ? movers.filter((state) => !isExposed(state)) : [];
  // If time runs out, those that must choose soonest have been served.
  const atRisk = movers
    .filter((state) => state.role === 'replan' && isExposed(state))
    .sort((a, b) => dueHours.get(a)! - dueHours.get(b)!);
  const help = { free: new Set(helpers.map(({ vessel }) => vessel)), exposedCount: atRisk.length };

  function weighingOf(state: VoyageState, reopenings: Reopenings): Weighing | undefined {
    const exposures = exposuresIn(reopenings, state);
    if (!exposures.length || shouldStop()) return undefined;
    const surroundings = surroundingsOf(network, situation, decisions, exposures, help);
    const exposed = new ExposedVoyage(network, surroundings, options, control);
    return {
      reopenings,
      exposures,
      exposed,
      candidates: candidatesFor(exposed, reopenings, exposures, { inForce: state.inForce, plain: reporting?.plain }),
    };
  }

  /** A hedge is priced without the rest of the fleet. If it takes another's berth, all are timed again around its calls. */
  function withHedge({ vessel, lots: own }: ExposedVoyage, plan: Decisions): Decisions | undefined {
    const isValid = (whole: Decisions): boolean => !checkPlan(network, situation, whole).broken.length;
    const changed = withPart(decisions, plan, own);
    if (isValid(changed)) return changed;
    const order = orderOf(stepsOf(plan));
    if (!network.terms.mayHold || order === orderOf(stepsIn(decisions, vessel.id))) return undefined;
    const states = new Map(situation.lots.map((state) => [state.id, state]));
    const around = {
      ...withInForce(situation, changed),
      lots: withLotsOutOfPlay(network, situation, changed).cargo.map((route) => ({
        ...states.get(route.id),
        ...route,
      })),
    };
    const retimed = recover(network, around, { ...options, keepCalls: true }, control).decisions;
    return orderOf(stepsIn(retimed, vessel.id)) === order && isValid(retimed) ? retimed : undefined;
  }

  const savings = new Map<string, number>();
  for (const state of atRisk) {
    const weighing = weighingOf(state, hedged);
    if (!weighing) continue;
    const inForce = state.inForce ?? waitingSteps(network, weighing.exposed.vessel, state.progress);
    for (const { plan, saving } of hedgesFor(weighing, { inForce, minCallSaving })) {
      const changed = withHedge(weighing.exposed, plan);
      // Costs from searches that were cut short can't be compared.
      if (!changed || shouldStop()) continue;
      decisions = changed;
      savings.set(state.vessel, saving);
      break;
    }
  }

  const outlooks = new Map<string, Outlook[]>();
  // A canal's end has nothing to do with a port's, so each is varied with the other as announced.
  const isAtPassage = ({ index }: UncertainEnd): boolean => situation.disruptions[index].passage !== undefined;
  const kinds = [ends.filter(isAtPassage), ends.filter((end) => !isAtPassage(end))].map(reopeningsOf);
  for (const state of reporting ? atRisk.filter(({ vessel }) => reporting.only?.includes(vessel) ?? true) : []) {
    const found = kinds.flatMap((reopenings) => {
      const weighing = weighingOf(state, reopenings);
      return weighing?.exposures.flatMap((exposure) => outlookOn(weighing, exposure, reporting!) ?? []) ?? [];
    });
    if (!shouldStop()) outlooks.set(state.vessel, found);
  }
  return { decisions, outlooks: Object.fromEntries(outlooks), savings: Object.fromEntries(savings), stopped };
}
