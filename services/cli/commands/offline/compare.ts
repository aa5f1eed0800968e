import { Command, InvalidArgumentError, Option } from '@commander-js/extra-typings';
import { InputError } from '../../../../shared/base/errors.js';
import { plural } from '../../../../shared/base/text.js';
import { type Algorithm, ALGORITHMS } from '../../../../shared/core/solver/options.js';
import { parseChoices, parseList } from '../../flag-values.js';
import { compareAlgorithms } from '../../study/compare.js';
import { runStudy, withStudyOptions } from '../../study/run-study.js';
import { type NetworkSize, paperSizes } from '../../study/sizes.js';

const PAPER_ALGORITHMS: Algorithm[] = ['hea', 'tabu', 'aco', 'wait'];

export const command = withStudyOptions(
  new Command('compare')
    .description('compare algorithms, and waiting, on parts of a network of growing size')
    .addOption(
      new Option('--algorithms <list>', `some of ${ALGORITHMS.join(', ')}; gaps are measured from the first`)
        .argParser((list) => parseChoices(list, ALGORITHMS))
        .default(PAPER_ALGORITHMS, PAPER_ALGORITHMS.join(',')),
    )
    .option('--sizes <list>', 'ports x vessels, such as 6x3,17x8, or whole (default: twelve sizes)', parseSizes),
);

command.action((file, { algorithms, sizes, ...flags }) => {
  return runStudy(file, flags, (scenario, settings) => {
    const whole = { ports: scenario.ports.length, vessels: scenario.vessels.length };
    const chosen = sizes === 'whole' ? [whole] : (sizes ?? paperSizes(scenario));
    const tooLarge = chosen.find(({ ports, vessels }) => ports > whole.ports || vessels > whole.vessels);
    if (tooLarge) {
      const has = `${plural(whole.ports, 'port')} and ${plural(whole.vessels, 'vessel')}`;
      throw new InputError(`--sizes: ${tooLarge.ports}x${tooLarge.vessels} is larger than ${file}, which has ${has}.`);
    }
    return compareAlgorithms(scenario, algorithms, chosen, settings);
  });
});

function parseSizes(list: string): NetworkSize[] | 'whole' {
  if (list === 'whole') return list;
  return parseList(list).map((size) => {
    const match = /^([1-9]\d*)[x×]([1-9]\d*)$/i.exec(size);
    if (!match) throw new InvalidArgumentError(`"${size}" is not a size. Give ports x vessels, such as 6x3.`);
    return { ports: Number(match[1]), vessels: Number(match[2]) };
  });
}
