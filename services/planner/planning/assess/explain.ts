import { formatMoney, listed } from '../../../../shared/base/text.js';
import { excessOf, overPublished, withEffects } from '../../../../shared/contracts/events/figures.js';
import type { Assessment } from '../../../../shared/contracts/events/outputs.js';
import type { Network } from '../../../../shared/core/model/network.js';
import { passageName } from '../../../../shared/core/model/words/way-names.js';

type Comparison = Required<Pick<Assessment, 'published' | 'alongWith' | 'options' | 'chosen'>>;

const NAMES: Record<Assessment['chosen'], string> = {
  wait: 'waiting',
  speed: 'changing speed',
  swap: 'swapping calls',
  skip: 'omitting a call',
  rebook: 'rebooking cargo on own vessels',
  divert: 'calling at a substitute port',
  detour: 'taking another way',
};

/** What the disruption costs over the published plan, and then what the best plan gains on waiting. */
export function explain(network: Network, comparison: Comparison, isCutShort: boolean): string {
  const { published, alongWith, options, chosen } = comparison;
  const { currency } = network.scenario;
  const index = options.findIndex(({ strategy }) => strategy === chosen);
  const others = alongWith.map((code) => {
    const passage = network.passages.get(code);
    return passage ? passageName(passage) : network.port(code).name || code;
  });
  const together = others.length ? `Together with the disruption at ${listed(others, 4)}, the` : 'The';
  return [
    `${together} best plan costs ${overPublished(options[index], published, currency)}.`,
    index
      ? againstWaiting(options, index, currency)
      : 'Waiting is best: no other way recovers enough delay to pay for its fuel, charters and fees.',
    ...(isCutShort
      ? ['The comparison reached its time limit, so options may be missing or cost less than is shown.']
      : []),
  ].join(' ');
}

function againstWaiting(options: Comparison['options'], index: number, currency: string): string {
  const [waiting, simpler, best] = [options[0], options[index - 1], options[index]];
  const money = (amount: number): string => formatMoney(amount, currency);
  const excess = excessOf(best, waiting);
  const measure = (best.adds ?? [best.strategy]).map((strategy) => NAMES[strategy]).join(' or ');
  const avoided = waiting.cost.delay + waiting.cost.waiting - best.cost.delay - best.cost.waiting;
  const rest = -excess.cost - avoided;
  const parts = [
    avoided > 0 ? `avoids ${money(avoided)} of delay and waiting` : `adds ${money(-avoided)} of delay and waiting`,
    rest < 0
      ? `costs ${money(-rest)} more in fuel, carbon, charters and fees`
      : `saves ${money(rest)} in fuel, carbon, charters and fees`,
  ];
  // An option allows all those before it, so the saving is the whole plan's, and only the last step is its own.
  const means = index > 1 || best.adds ? 'It' : `By ${measure} it`;
  const margin = index > 1 ? ` Without ${measure} it would cost ${money(excessOf(simpler, best).cost)} more.` : '';
  return `${means} saves ${money(-excess.cost)} against waiting${withEffects(excess)}: it ${parts.join(' and ')}.${margin}`;
}
