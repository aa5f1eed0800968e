import { formatMoney, listed, plural } from '../../base/text.js';
import type { Network } from '../../core/model/network.js';
import { passageName } from '../../core/model/words/way-names.js';
import type { ComparedOption, Excess, PlanComparison } from '../events/comparison.js';
import { costOverPublished, excessOf, ROUNDING_COST, withEffects } from '../events/figures.js';
import { LEAST_SAVING } from './options.js';

type Compared = Omit<PlanComparison, 'why' | 'vessels'>;

const NAMES: Record<PlanComparison['chosen'], string> = {
  wait: 'waiting',
  speed: 'changing speed',
  swap: 'swapping calls',
  skip: 'omitting a call',
  rebook: 'rebooking cargo on own vessels',
  divert: 'calling at a substitute port',
  detour: 'taking another way',
};

const NO_GAIN =
  'That is no gain from the disruption: the published plan is not the cheapest in the model, and planning afresh finds that.';

/** What the disruption costs over the published plan, and then what the plan gains on waiting. */
export function explain(network: Network, compared: Compared, plan: 'best plan' | 'plan in force'): string {
  const { overPublished, alongWith, planning, proposed, options } = compared;
  const { currency } = network.scenario;
  const others = alongWith.map((code) => {
    const passage = network.passages.get(code);
    return passage ? passageName(passage) : network.ports.get(code)?.name || code;
  });
  const together = others.length ? `Together with the disruption at ${listed(others, 4)}, the` : 'The';
  const cost = costOverPublished(overPublished, currency) + withEffects(overPublished);
  if (planning === 'failed')
    return `Planning failed, and is tried again. ${together} stopgap in force costs ${cost}. It is no recovery plan, and no advice to wait.`;
  const isWaitingCutShort = options[0].strategy === 'wait' && options[0].outOfTime;
  return [
    `${together} ${plan} costs ${cost}.`,
    overPublished.cost <= -ROUNDING_COST && NO_GAIN,
    againstWaiting(compared, currency),
    !proposed && cheaperOption(compared, currency),
    proposed &&
      `Approving ${plural(proposed.proposals, 'pending proposal')} would ${proposed.saving < 0 ? 'add' : 'save'} ${formatMoney(Math.abs(proposed.saving), currency)} against the plan in force.`,
    proposed && proposed.proposals > 1 && 'That is the sum of what each does alone, and they may overlap.',
    planning === 'out-of-time' && 'Its search ran out of time, so there may be a cheaper plan.',
    isWaitingCutShort && 'The pricing of waiting ran out of time, so waiting may cost less than is shown.',
  ]
    .filter(Boolean)
    .join(' ');
}

function againstWaiting(compared: Compared, currency: string): string {
  const { againstWaiting: excess, options, unpriced, chosen } = compared;
  const money = (amount: number): string => formatMoney(amount, currency);
  if (!excess)
    return unpriced[0]?.search === 'failed'
      ? 'Waiting could not be priced, so the saving is not known.'
      : 'Waiting is still being priced.';
  if (Math.abs(excess.cost) < LEAST_SAVING) return 'That is what waiting costs.';
  if (excess.cost > 0) return `That is ${money(excess.cost)} more than waiting${withEffects(excess)}.`;
  const index = options.findIndex(({ strategy }) => strategy === chosen);
  const [simpler, own] = [options[index - 1], options[index]];
  const measure = (own.adds ?? [own.strategy]).map((strategy) => NAMES[strategy]).join(' or ');
  // An option allows all those before it, so the saving is the whole plan's, and only the last step is its own.
  const stepSaving = index > 1 && !unpriced.length && !simpler.outOfTime ? excessOf(simpler, own).cost : 0;
  const step = stepSaving >= LEAST_SAVING ? ` Without ${measure} it would cost ${money(stepSaving)} more.` : '';
  const parts = partsOfSaving(excess, options[0], own, money);
  return `It saves ${money(-excess.cost)} against waiting${withEffects(excess)}: it ${parts}.${step}`;
}

/** An order, a rejection or a time limit may have kept the plan from what a narrower search has found. */
function cheaperOption({ options, chosen }: Compared, currency: string): string | undefined {
  const own = options.find(({ strategy }) => strategy === chosen)!;
  const least = options.reduce((a, b) => (b.cost.total < a.cost.total ? b : a));
  const less = excessOf(own, least).cost;
  if (less < ROUNDING_COST || least.strategy === 'wait') return undefined;
  return `With no more than ${NAMES[least.strategy]}, and no orders, a plan was found that costs ${formatMoney(less, currency)} less.`;
}

function partsOfSaving(
  excess: Excess,
  waiting: ComparedOption,
  plan: ComparedOption,
  money: (amount: number) => string,
): string {
  const avoided = waiting.cost.delay + waiting.cost.waiting - plan.cost.delay - plan.cost.waiting;
  const rest = -excess.cost - avoided;
  return [
    avoided > 0 ? `avoids ${money(avoided)} of delay and waiting` : `adds ${money(-avoided)} of delay and waiting`,
    rest < 0
      ? `costs ${money(-rest)} more in fuel, carbon, charters and fees`
      : `saves ${money(rest)} in fuel, carbon, charters and fees`,
  ].join(' and ');
}
