import type { Outlook } from '../events/outlook.js';
import { checkPlan } from '../model/check-plan.js';
import type { Network } from '../model/network.js';
import type { Decisions } from '../model/plan.js';
import type { Situation, VoyageState } from '../model/situation.js';
import { waitingSteps } from '../model/voyage.js';
import { type RecoveryControl, type RecoveryOptions, STRATEGIES } from '../recovery/options.js';
import { hedgesFor } from './commitment.js';
import { type Course, coursesFor } from './courses.js';
import { Dilemma } from './dilemma.js';
import type { Doubt } from './doubts.js';
import { type Exposure, Outcomes } from './outcomes.js';
import { outlookOn, type ToldTimes } from './outlook.js';
import { surroundingsOf, withPart } from './surroundings.js';

/** What is not known, and what to say of it. Plain JSON, like the situation. */
export interface Uncertainty {
  doubts: Doubt[];
  nowHours: number;
  /** Absent: no outlooks are wanted. `told` is by vessel id. */
  reporting?: { margin: number; told?: Record<string, ToldTimes[]> };
}

export interface Weighed {
  decisions: Decisions;
  /** By vessel id. */
  outlooks: Record<string, Outlook[]>;
  /** By vessel id, for those that start on another plan than the best for the announced ends: the expected saving. */
  savings: Record<string, number>;
  /** Time ran out before every exposed vessel was weighed. */
  stopped: boolean;
}

interface Study {
  outcomes: Outcomes;
  exposures: Exposure[];
  dilemma: Dilemma;
  courses: Course[];
}

/**
 * Takes the best plan for the announced ends, and changes the next move of each exposed vessel where another has a lower
 * expected cost. The result is a valid plan for the announced ends. See docs/uncertainty.md.
 */
export function weigh(
  network: Network,
  situation: Situation,
  best: Decisions,
  { doubts, nowHours, reporting }: Uncertainty,
  options: RecoveryOptions = {},
  control: RecoveryControl = {},
): Weighed {
  const { keepCalls, algorithm, strategies = STRATEGIES, minCallSaving = 0 } = options;
  const hedged = keepCalls || algorithm === 'wait' ? [] : doubts.filter((doubt) => doubt.hedged);
  const shown = new Outcomes(situation.disruptions, reporting ? doubts : hedged, nowHours);
  const weighed = hedged.length === shown.doubts.length ? shown : new Outcomes(situation.disruptions, hedged, nowHours);
  let decisions = best;
  const exposuresOf = (state: VoyageState, outcomes: Outcomes): Exposure[] =>
    outcomes.exposures(network, state, decisions.vessels.find(({ id }) => id === state.vessel)!.calls);
  const movers = shown.doubts.length ? situation.voyages.filter(({ role }) => role !== 'fixed') : [];
  const dueHours = new Map(movers.map((state) => [state, exposuresOf(state, shown).at(0)?.call.arrivalHours]));
  const isExposed = (state: VoyageState): boolean => dueHours.get(state) !== undefined;
  const helpers = strategies.includes('rebook') ? movers.filter((state) => !isExposed(state)) : [];
  const exposed = movers.filter((state) => state.role === 'replan' && isExposed(state));
  const help = { free: new Set(helpers.map(({ vessel }) => vessel)), exposedCount: exposed.length };

  function studyOf(state: VoyageState, outcomes: Outcomes): Study | undefined {
    const exposures = exposuresOf(state, outcomes);
    if (!exposures.length) return undefined;
    const dilemma = new Dilemma(
      network,
      surroundingsOf(network, situation, decisions, exposures, help),
      options,
      control,
    );
    return { outcomes, exposures, dilemma, courses: coursesFor(dilemma, outcomes, exposures, state.inForce) };
  }

  const outlooks = new Map<string, Outlook[]>();
  const savings = new Map<string, number>();
  let stopped = false;
  const shouldStop = (): boolean => (stopped ||= control.shouldStop?.() ?? false);
  // If time runs out, those that must choose soonest have been served.
  for (const state of exposed.toSorted((a, b) => dueHours.get(a)! - dueHours.get(b)!)) {
    if (shouldStop()) break;
    let study = studyOf(state, weighed);
    let published = study?.dilemma.planned;
    if (study) {
      const { dilemma, exposures, courses } = study;
      const inForce = state.inForce ?? waitingSteps(dilemma.vessel, state.progress);
      for (const { plan, saving } of hedgesFor(dilemma, weighed, exposures, courses, { inForce, minCallSaving })) {
        const changed = withPart(decisions, plan, dilemma.lots);
        // Costs from searches that were cut short can't be compared.
        if (shouldStop() || checkPlan(network, situation, changed).broken.length) continue;
        [decisions, published] = [changed, plan];
        savings.set(state.vessel, saving);
        break;
      }
    }
    if (!reporting) continue;
    if (study?.outcomes !== shown) [study, published] = [studyOf(state, shown), undefined];
    if (!study) continue;
    const { dilemma, exposures, courses } = study;
    const told = Object.hasOwn(reporting.told ?? {}, state.vessel) ? reporting.told![state.vessel] : undefined;
    const found = exposures.flatMap(
      (exposure) =>
        outlookOn(dilemma, shown, exposure, courses, published ?? dilemma.planned, {
          margin: reporting.margin,
          told,
        }) ?? [],
    );
    if (found.length && !shouldStop()) outlooks.set(state.vessel, found);
  }
  return { decisions, outlooks: Object.fromEntries(outlooks), savings: Object.fromEntries(savings), stopped };
}
