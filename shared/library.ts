import { InputError } from './errors.js';
import { seaDistanceNmi } from './geo/sea-route.js';
import { checkPlan } from './model/check-plan.js';
import { evaluate, planOf } from './model/evaluate.js';
import { Network } from './model/network.js';
import { parseScenario } from './model/parse-scenario.js';
import { type Decisions, decisionsSchema, type Plan } from './model/plan.js';
import type { ScenarioInput } from './model/scenario.js';
import { openingSituation } from './model/situation.js';
import type { RecoveryControl, RecoveryOptions } from './recovery/options.js';
import { recover } from './recovery/recover.js';
import { plural } from './text.js';
import { parseOrRefuse } from './validation.js';

export type SolveOptions = Pick<RecoveryOptions, 'strategies' | 'algorithm' | 'seed'> & RecoveryControl;

/** The recovery plan for a scenario's disruptions. It runs on the calling thread. */
export function solve(scenario: ScenarioInput, { shouldStop, ...options }: SolveOptions = {}): Plan {
  const network = new Network(parseScenario(scenario, { seaDistanceNmi }));
  const situation = openingSituation(network);
  return planOf(evaluate(network, situation, recover(network, situation, options, { shouldStop }).decisions));
}

/** A plan with its times and costs, or an InputError whose `problems` are the rules that it breaks. */
export function price(scenario: ScenarioInput, plan: Decisions): Plan {
  const network = new Network(parseScenario(scenario, { seaDistanceNmi }));
  const decisions = parseOrRefuse(decisionsSchema, plan, 'That is not a plan:');
  const { broken, evaluation } = checkPlan(network, openingSituation(network), decisions);
  if (broken.length || !evaluation) throw new InputError(`The plan breaks ${plural(broken.length, 'rule')}:`, broken);
  return planOf(evaluation);
}
