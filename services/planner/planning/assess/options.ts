// The plans that an assessment compares: waiting, and then the best with each wider set of strategies.
import { decisionsInForce, withInForce, withLotsOutOfPlay } from '../../../../shared/core/model/decisions.js';
import { evaluate, type Evaluation, figuresOf } from '../../../../shared/core/model/evaluate.js';
import type { Decisions, Figures } from '../../../../shared/core/model/formats/plan.js';
import { STRATEGIES, strategiesIn, type Strategy } from '../../../../shared/core/model/formats/strategies.js';
import type { Network, Vessel } from '../../../../shared/core/model/network.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import { isDetour } from '../../../../shared/core/model/voyage.js';
import type { RecoveryControl, RecoveryOptions } from '../../../../shared/core/solver/options.js';
import { recover } from '../../../../shared/core/solver/recover.js';

export interface OptionsJob {
  /** The vessels that are hit have the role `replan`. */
  situation: Situation;
  options: RecoveryOptions;
  /** The plans in force were searched for this very situation, with every strategy. */
  isPlanned?: boolean;
}

interface FoundPlan {
  decisions: Decisions;
  evaluation: Evaluation;
  /** The time limit ended its search. */
  stopped?: boolean;
}

export interface OptionPlan extends FoundPlan {
  /** The strategies that it allows beyond the option before. None for waiting. */
  adds: Strategy[];
}

/** Less than this is what rounding leaves. */
const LEAST_SAVING = 0.5;

/** Of two that cost the same, the first. */
export function cheapest<Plan extends FoundPlan>(plans: readonly Plan[]): Plan {
  return plans.reduce((least, plan) => (plan.evaluation.total < least.evaluation.total - LEAST_SAVING ? plan : least));
}

export function optionPlans(network: Network, job: OptionsJob, control?: RecoveryControl): OptionPlan[] {
  const allowed = strategiesIn(network.scenario, job.options.strategies);
  const search = searchFor(network, job, control);
  return (network.terms.keepsSchedule ? fleetOptions : paperOptions)(network, job, allowed, search);
}

/** The first of the options, alone. */
export function waitingFigures(network: Network, job: OptionsJob, control?: RecoveryControl): Figures {
  return figuresOf(searchFor(network, job, control)(job.situation, { algorithm: 'wait' }).evaluation);
}

type Search = (start: Situation, settings: RecoveryOptions) => FoundPlan;

function searchFor(network: Network, { situation, options }: OptionsJob, control?: RecoveryControl): Search {
  return (start, settings) => {
    const { decisions, stopped } = recover(network, start, { ...options, ...settings }, control);
    return { ...priced(network, situation, withLotsOutOfPlay(network, start, decisions)), stopped };
  };
}

function priced(network: Network, situation: Situation, decisions: Decisions): FoundPlan {
  return { decisions, evaluation: evaluate(network, situation, decisions) };
}

/** A search may always keep the plan in force, so that plan must not lend its omissions to the narrower options. */
function startingFrom(situation: Situation, { decisions }: FoundPlan): Situation {
  const states = new Map(situation.lots.map((state) => [state.id, state]));
  const lots = decisions.cargo.map((route) => ({ ...states.get(route.id), ...route }));
  return { ...withInForce(situation, decisions), lots };
}

/** The paper's comparison: one strategy after the other, and other vessels help only with rebooking. */
function paperOptions(_network: Network, { situation }: OptionsJob, allowed: Strategy[], search: Search): OptionPlan[] {
  const unaided = (start: Situation): Situation => ({
    ...start,
    voyages: start.voyages.map((voyage) => (voyage.role === 'support' ? { ...voyage, role: 'fixed' } : voyage)),
  });
  const waiting = search(unaided(situation), { strategies: [], algorithm: 'wait' });
  const start = startingFrom(situation, waiting);
  return [
    { adds: [], ...waiting },
    ...allowed.map((strategy, index) => ({
      adds: [strategy],
      ...search(strategy === 'rebook' ? start : unaided(start), { strategies: allowed.slice(0, index + 1) }),
    })),
  ];
}

/** A search of a whole fleet takes a while, so swapping and omitting are tried together. */
const WIDENINGS: Strategy[][] = [['speed'], ['swap', 'skip'], ['divert'], ['detour']];

/**
 * Where the schedule stands, every option routes its cargo as well as it may, waiting included, so that no saving is
 * claimed for what anyone would have done.
 */
function fleetOptions(network: Network, job: OptionsJob, allowed: Strategy[], search: Search): OptionPlan[] {
  const { situation, isPlanned } = job;
  const widenings = WIDENINGS.map((adds) =>
    adds.filter((strategy) => allowed.includes(strategy) && isOfUse(network, situation, strategy)),
  ).filter((adds) => adds.length);
  const barredAt = (level: number): Strategy[] => widenings.slice(level + 1).flat();
  const waiting = search(situation, { algorithm: 'wait' });
  // The widest comes first and as the planner finds it, so that a time limit can only cost the narrower options.
  const widest = isPlanned ? priced(network, situation, decisionsInForce(network, situation)) : search(situation, {});
  const used = strategiesUsedIn(widest, situation);
  const plans: OptionPlan[] = [{ adds: [], ...waiting }];
  let [adds, isOutOfTime] = [[] as Strategy[], false];
  for (const [level, widening] of widenings.entries()) {
    const [before, barred] = [plans[plans.length - 1], barredAt(level)];
    const strategies = allowed.filter((strategy) => !barred.includes(strategy));
    adds = [...adds, ...widening];
    // The widest plan counts for the first option that allows all it does. Later ones are no use to it, and need no search.
    const isWithin = !used.some((strategy) => barred.includes(strategy));
    if (!isWithin && isOutOfTime) continue;
    const found = isWithin ? widest : search(startingFrom(situation, before), { strategies });
    // A search that was not finished would make the wider options look better than they are, so it joins the next.
    isOutOfTime = !isWithin && Boolean(found.stopped);
    if (isOutOfTime) continue;
    plans.push({ ...cheapest([before, found]), adds });
    adds = [];
  }
  return plans;
}

export function hitIn(network: Network, { voyages }: Situation): Vessel[] {
  return voyages.flatMap(({ vessel, role }) => (role === 'replan' ? network.vessel(vessel) : []));
}

function isOfUse(network: Network, situation: Situation, strategy: Strategy): boolean {
  if (strategy === 'detour') return situation.disruptions.some(({ passage }) => passage !== undefined);
  if (strategy !== 'divert') return true;
  return hitIn(network, situation).some(({ calls }) => calls.some(({ port }) => port.alternates.length));
}

/** Of those that change a rotation, by the vessels that are hit. The others keep their calls in every option. */
function strategiesUsedIn({ evaluation }: FoundPlan, situation: Situation): Strategy[] {
  const voyages = hitIn(evaluation.network, situation).map((vessel) => evaluation.voyages.get(vessel)!);
  const ahead = voyages.flatMap(({ calls }) => calls.filter(({ made }) => !made));
  const isUsed: Partial<Record<Strategy, boolean>> = {
    swap: ahead.some(({ advanced }) => advanced),
    skip: voyages.some(({ omitted }) => omitted.length),
    divert: ahead.some(({ port, call }) => port !== call.port),
    detour: ahead.some(isDetour),
  };
  return STRATEGIES.filter((strategy) => isUsed[strategy]);
}
