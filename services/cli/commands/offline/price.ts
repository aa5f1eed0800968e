import { Command } from '@commander-js/extra-typings';
import { InputError } from '../../../../shared/base/errors.js';
import { formatNumber, plural, textTable } from '../../../../shared/base/text.js';
import { parseOrRefuse } from '../../../../shared/base/validation.js';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import { partsOf } from '../../../../shared/core/model/cost.js';
import { planOf } from '../../../../shared/core/model/evaluate.js';
import { decisionsSchema, type Plan } from '../../../../shared/core/model/formats/plan.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { readJson } from '../../../../shared/platform/read-text.js';
import { loadScenario } from '../../scenario-argument.js';

export const command = new Command('price')
  .description('price a plan, or list the rules that it breaks')
  .argument('<file>', 'the scenario')
  .argument('<plan>', 'the plan, or - for standard input')
  .option('--json', 'print the whole plan, with its times and costs');

command.action(async (file, planFile, { json }) => {
  const network = new Network(await loadScenario(file));
  const decisions = parseOrRefuse(decisionsSchema, await readJson(planFile), `${planFile} is not a plan:`);
  const { broken, evaluation } = checkPlan(network, openingSituation(network), decisions);
  if (broken.length || !evaluation)
    throw new InputError(`${planFile} breaks ${plural(broken.length, 'rule')}:`, broken);
  const plan = planOf(evaluation);
  console.log(json ? JSON.stringify(plan) : priceTable(plan, network.scenario.currency));
});

function priceTable({ cost, co2Tons, charterCo2Tons }: Plan, currency: string): string {
  return textTable([
    ['', currency],
    ...[...partsOf(cost), 'total' as const].map((part) => [part, formatNumber(cost[part] ?? 0, 2)]),
    [],
    ['CO₂ of own vessels, t', formatNumber(co2Tons, 2)],
    ['CO₂ of charters (estimate), t', formatNumber(charterCo2Tons, 2)],
  ]);
}
