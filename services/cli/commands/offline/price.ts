import { Command } from '@commander-js/extra-typings';
import { InputError } from '../../../../shared/base/errors.js';
import { plural } from '../../../../shared/base/text.js';
import { parseOrRefuse } from '../../../../shared/base/validation.js';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import { planOf, publishedFigures } from '../../../../shared/core/model/evaluate.js';
import { decisionsSchema } from '../../../../shared/core/model/formats/plan.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { readJson } from '../../../../shared/platform/read-text.js';
import { againstPublished, costTable, figuresTable } from '../../report/figures.js';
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
  const compared = { published: publishedFigures(network), plan };
  if (json) return console.log(JSON.stringify({ ...plan, published: compared.published }));
  const { currency } = network.scenario;
  const verdict = `The plan keeps every rule, and costs ${againstPublished(plan.cost.total, compared.published, currency)}.`;
  console.log([verdict, figuresTable(compared, currency), costTable(compared, currency, 2)].join('\n\n'));
});
