import { placeCodeOf } from '../../../shared/core/model/formats/scenario.js';
import { figuresOf } from '../../../shared/core/model/evaluate.js';
import { formatMoney, formatNumber, listed, oneLine, plural, textTable } from '../../../shared/base/text.js';
import { partsOf } from '../../../shared/core/model/cost.js';
import { type Section, type Solution } from './solution.js';
import { describeDisruption, signed } from './wording.js';

const MAX_DISRUPTIONS = 10;

export const headlineSection: Section = ({ network, situation, evaluation, waiting }, { all }) => {
  const { name, currency } = network.scenario;
  const shown = situation.disruptions.slice(0, all ? undefined : MAX_DISRUPTIONS);
  const hidden = situation.disruptions.length - shown.length;
  const saving = waiting.total - evaluation.total;
  const cost = oneLine(formatMoney(evaluation.total, currency));
  const share = `${formatNumber((100 * saving) / waiting.total, 2)}%`;
  return [
    `${oneLine(name)}: ${plural(network.vessels.size, 'vessel')}, ${plural(network.lots.size, 'lot')}. Times are local to each port.`,
    ...shown.map((disruption) => describeDisruption(network.place(placeCodeOf(disruption)), disruption)),
    ...(hidden ? [`And ${plural(hidden, 'more disruption')}.`] : []),
    '',
    saving < 0.005
      ? `Wait: keep every call, at economic speed. It costs ${cost}.`
      : `The plan costs ${cost}, which is ${oneLine(formatMoney(saving, currency))} (${share}) less than waiting.`,
  ].join('\n');
};

export const costSection: Section = ({ network, evaluation, waiting }) => {
  const [plan, wait] = [figuresOf(evaluation), figuresOf(waiting)];
  const row = (label: string, own: number, other: number, decimals = 0): string[] => [
    label,
    formatNumber(own, decimals),
    formatNumber(other, decimals),
    signed(own - other, decimals),
  ];
  return textTable([
    [`Whole fleet, ${network.scenario.currency}`, 'Plan', 'Waiting', 'Difference'],
    ...[...partsOf(plan.cost), 'total' as const].map((part) =>
      row(`  ${part}`, plan.cost[part] ?? 0, wait.cost[part] ?? 0),
    ),
    row('CO₂ of own vessels, t', plan.co2Tons, wait.co2Tons, 1),
    row('CO₂ of charters (estimate), t', plan.charterCo2Tons, wait.charterCo2Tons, 1),
    row('Cargo delivered late, TEU', plan.lateTeu, wait.lateTeu),
  ]);
};

export const searchSection: Section = (solution) => {
  const { algorithm, strategies, seed } = solution.options;
  if (algorithm === 'wait') return 'No search was made: this is the cost of waiting.';
  return `Searched by ${algorithm} with ${listed(strategies) || 'no strategy'}, seed ${seed}.\n${describeProof(solution)}`;
};

function describeProof({ network, recovery }: Solution): string {
  const { total, stopped, optimal, bound, boundWithoutRebooking } = recovery;
  const money = (amount: number): string => oneLine(formatMoney(amount, network.scenario.currency));
  const gapTo = (least: number): string =>
    `${money(total - least)} (${formatNumber((100 * (total - least)) / total, 2)}%)`;
  if (optimal) return 'Proven optimal for these strategies.';
  if (stopped) return 'The time limit ended the search, so a cheaper plan may exist.';
  if (bound !== undefined)
    return `Not proven optimal: no plan with these strategies saves more than ${gapTo(bound)} on it.`;
  if (boundWithoutRebooking !== undefined) {
    const margin = boundWithoutRebooking - total;
    if (margin <= -1)
      return `Not proven optimal: no plan without rebooking saves more than ${gapTo(boundWithoutRebooking)} on it.`;
    return `Proven ${margin < 1 ? 'no dearer' : `${money(margin)} cheaper`} than any plan without rebooking. With rebooking there is no bound.`;
  }
  const isConnected = [...network.lots.values()].some(({ booking }) => booking.length > 1);
  return `Not proven optimal: there is no bound ${isConnected ? 'where cargo changes ship' : 'for voyages this long, or within the time allowed'}.`;
}
