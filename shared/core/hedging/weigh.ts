import { checkPlan } from '../model/checks/check-plan.js';
import type { Outlook } from '../model/formats/outlook.js';
import type { Decisions } from '../model/formats/plan.js';
import { STRATEGIES } from '../model/formats/strategies.js';
import type { Network } from '../model/network.js';
import type { Situation, VoyageState } from '../model/situation.js';
import { waitingSteps } from '../model/voyage.js';
import type { RecoveryControl, RecoveryOptions } from '../solver/options.js';
import { type Candidate, candidatesFor } from './candidates.js';
import { hedgesFor } from './commitment.js';
import { ExposedVoyage } from './exposed-voyage.js';
import { outlookOn, type ToldTimes } from './outlook.js';
import { type Exposure, Reopenings } from './reopenings.js';
import { surroundingsOf, withPart } from './surroundings.js';
import type { UncertainEnd } from './uncertain-ends.js';

/** What is not known, and what to say of it. Plain JSON, like the situation. */
export interface Uncertainty {
  ends: UncertainEnd[];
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

interface Weighing {
  reopenings: Reopenings;
  exposures: Exposure[];
  exposed: ExposedVoyage;
  candidates: Candidate[];
}

/**
 * Takes the best plan for the announced ends, and changes the next move of each exposed vessel where another has a lower
 * expected cost. The result is a valid plan for the announced ends. See docs/uncertainty.md.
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
  const hedged = keepCalls || algorithm === 'wait' ? [] : ends.filter((end) => end.hedged);
  const shown = new Reopenings(network, situation.disruptions, reporting ? ends : hedged, nowHours);
  const weighed =
    hedged.length === shown.ends.length ? shown : new Reopenings(network, situation.disruptions, hedged, nowHours);
  let decisions = best;
  const exposuresOf = (state: VoyageState, reopenings: Reopenings): Exposure[] =>
    reopenings.exposures(network, state, decisions.vessels.find(({ id }) => id === state.vessel)!.calls);
  const movers = shown.ends.length ? situation.voyages.filter(({ role }) => role !== 'fixed') : [];
  const dueHours = new Map(movers.map((state) => [state, exposuresOf(state, shown).at(0)?.call.arrivalHours]));
  const isExposed = (state: VoyageState): boolean => dueHours.get(state) !== undefined;
  const helpers = strategies.includes('rebook') ? movers.filter((state) => !isExposed(state)) : [];
  const atRisk = movers.filter((state) => state.role === 'replan' && isExposed(state));
  const help = { free: new Set(helpers.map(({ vessel }) => vessel)), exposedCount: atRisk.length };

  function weighingOf(state: VoyageState, reopenings: Reopenings): Weighing | undefined {
    const exposures = exposuresOf(state, reopenings);
    if (!exposures.length) return undefined;
    const exposed = new ExposedVoyage(
      network,
      surroundingsOf(network, situation, decisions, exposures, help),
      options,
      control,
    );
    return { reopenings, exposures, exposed, candidates: candidatesFor(exposed, reopenings, exposures, state.inForce) };
  }

  const outlooks = new Map<string, Outlook[]>();
  const savings = new Map<string, number>();
  let stopped = false;
  const shouldStop = (): boolean => (stopped ||= control.shouldStop?.() ?? false);
  // If time runs out, those that must choose soonest have been served.
  for (const state of atRisk.toSorted((a, b) => dueHours.get(a)! - dueHours.get(b)!)) {
    if (shouldStop()) break;
    let weighing = weighingOf(state, weighed);
    let published = weighing?.exposed.planned;
    if (weighing) {
      const { exposed, exposures, candidates } = weighing;
      const inForce = state.inForce ?? waitingSteps(network, exposed.vessel, state.progress);
      for (const { plan, saving } of hedgesFor(exposed, weighed, exposures, candidates, { inForce, minCallSaving })) {
        const changed = withPart(decisions, plan, exposed.lots);
        // Costs from searches that were cut short can't be compared.
        if (shouldStop() || checkPlan(network, situation, changed).broken.length) continue;
        [decisions, published] = [changed, plan];
        savings.set(state.vessel, saving);
        break;
      }
    }
    if (!reporting) continue;
    if (weighing?.reopenings !== shown) [weighing, published] = [weighingOf(state, shown), undefined];
    if (!weighing) continue;
    const { exposed, exposures, candidates } = weighing;
    const told = Object.hasOwn(reporting.told ?? {}, state.vessel) ? reporting.told![state.vessel] : undefined;
    const found = exposures.flatMap(
      (exposure) =>
        outlookOn(exposed, shown, exposure, candidates, published ?? exposed.planned, {
          margin: reporting.margin,
          told,
        }) ?? [],
    );
    if (found.length && !shouldStop()) outlooks.set(state.vessel, found);
  }
  return { decisions, outlooks: Object.fromEntries(outlooks), savings: Object.fromEntries(savings), stopped };
}
