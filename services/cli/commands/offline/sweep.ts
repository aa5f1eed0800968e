import { Command, Option } from '@commander-js/extra-typings';
import { InputError } from '../../../../shared/base/errors.js';
import { parseList } from '../../flag-values.js';
import { amountOf, HOURS_RULE, runStudy, withStudyOptions } from '../../study/run-study.js';
import { sweepCarbonTax, usualTaxes } from '../../study/sweep-carbon-tax.js';
import { sweepLength, USUAL_LENGTHS_HOURS } from '../../study/sweep-length.js';
import { sweepPort, sweepPosition } from '../../study/sweep-place.js';

const FACTORS = ['length', 'port', 'position', 'carbon-tax'] as const;

export const command = withStudyOptions(
  new Command('sweep')
    .description("show how recovery's cost follows a closure's length, its port or position, or the carbon tax")
    .addOption(new Option('--by <factor>', 'what to vary').choices(FACTORS).default('length'))
    .option('--values <list>', 'the hours, port codes, positions from 1, or taxes a ton to try', parseList),
);

command.action((file, { by, values, ...flags }) => {
  if (flags.asGiven && (by === 'port' || by === 'position')) {
    throw new InputError(`--by ${by} moves the closure, so it can't be used with --as-given.`);
  }
  if (by === 'length' && command.getOptionValueSource('hours') === 'cli') {
    throw new InputError('--by length takes its hours from --values, not from --hours.');
  }
  const numbers = (rule: { allows: (value: number) => boolean; text: string }): number[] | undefined => {
    const refused = values?.find((value) => !rule.allows(amountOf(value)));
    if (refused !== undefined) throw new InputError(`--values: --by ${by} takes ${rule.text}, not "${refused}".`);
    return values && [...new Set(values.map(amountOf))].sort((a, b) => a - b);
  };
  return runStudy(file, flags, (scenario, settings) => {
    switch (by) {
      case 'length':
        return sweepLength(scenario, numbers(HOURS_RULE) ?? USUAL_LENGTHS_HOURS, settings);
      case 'port':
        return sweepPort(scenario, values, settings);
      case 'position':
        return sweepPosition(scenario, numbers({ allows: Number.isInteger, text: 'whole numbers' }), settings);
      case 'carbon-tax': {
        const taxes = numbers({ allows: (tax) => tax >= 0, text: 'amounts of 0 or more' });
        return sweepCarbonTax(scenario, taxes ?? usualTaxes(scenario), settings);
      }
    }
  });
});
