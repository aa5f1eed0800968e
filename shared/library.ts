import { InputError } from './base/errors.js';
import { plural } from './base/text.js';
import { parseOrRefuse } from './base/validation.js';
import { checkPlan } from './core/model/checks/check-plan.js';
import { evaluate, planOf } from './core/model/evaluate.js';
import { type Decisions, decisionsSchema, type Plan } from './core/model/formats/plan.js';
import type { ScenarioInput } from './core/model/formats/scenario.js';
import { Network } from './core/model/network.js';
import { parseScenario } from './core/model/validation/parse-scenario.js';
import { openingSituation } from './core/model/situation.js';
import { SEA_CHART } from './core/navigation/sea-ways.js';
import type { RecoveryControl, RecoveryOptions } from './core/solver/options.js';
import { recover } from './core/solver/recover.js';

export type SolveOptions = Pick<RecoveryOptions, 'strategies' | 'algorithm' | 'seed'> & RecoveryControl;

/** The recovery plan for a scenario's disruptions. It runs on the calling thread. */
export function solve(scenario: ScenarioInput, { shouldStop, ...options }: SolveOptions = {}): Plan {
  const network = new Network(parseScenario(scenario, SEA_CHART));
  const situation = openingSituation(network);
  return planOf(evaluate(network, situation, recover(network, situation, options, { shouldStop }).decisions));
}

/** A plan with its times and costs, or an InputError whose `problems` are the rules that it breaks. */
export function price(scenario: ScenarioInput, plan: Decisions): Plan {
  const network = new Network(parseScenario(scenario, SEA_CHART));
  const decisions = parseOrRefuse(decisionsSchema, plan, 'That is not a plan:');
  const { broken, evaluation } = checkPlan(network, openingSituation(network), decisions);
  if (broken.length || !evaluation) throw new InputError(`The plan breaks ${plural(broken.length, 'rule')}:`, broken);
  return planOf(evaluation);
}
