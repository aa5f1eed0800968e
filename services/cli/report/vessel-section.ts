import { formatNumber, oneLine, plural, textTable } from '../../../shared/base/text.js';
import { publishedFiguresOf } from '../../../shared/core/model/evaluate.js';
import type { Figures } from '../../../shared/core/model/formats/plan.js';
import type { Section, Solution } from './solution.js';
import { reasonsOf, type VesselChange, vesselChanges } from './vessel-changes.js';
import { voyageTable } from './voyage-table.js';
import { indented, signed, wrapped } from './wording.js';

const MAX_IN_FULL = 12;
const MAX_IN_BRIEF = 20;
const AS_PUBLISHED = 'keeps its calls and speeds';

/** Vessels that change their calls come first, then the others that are held up, each by what it saves. */
export const vesselSection: Section = (solution, { vessels, all }) => {
  const currency = oneLine(solution.network.scenario.currency);
  const rank = ({ changesCalls, setbacks }: VesselChange): number => (changesCalls ? 2 : setbacks.length ? 1 : 0);
  const changes = vesselChanges(solution)
    .filter((change) => (vessels ? vessels.includes(change.vessel) : rank(change) || change.actions))
    .sort((a, b) => rank(b) - rank(a) || b.saving - a.saving);
  if (!changes.length) return undefined;
  const showsAll = all || vessels || changes.length <= MAX_IN_FULL;
  const inFull = showsAll ? changes : changes.filter(rank).slice(0, MAX_IN_FULL);
  const others = changes.slice(inFull.length);
  return [
    ...inFull.map((change) => inDetail(solution, change)),
    ...(others.length ? [inBrief(others, currency)] : []),
  ].join('\n\n');
};

function inDetail({ network, evaluation }: Solution, change: VesselChange): string {
  const { vessel, voyage, waitingVoyage, totals, waitingTotals } = change;
  const published = publishedFiguresOf(network, vessel);
  const beside = (of: (figures: Figures) => number, decimals = 0): string => {
    const [own, calm, waiting] = [totals, published, waitingTotals].map((one) => formatNumber(of(one), decimals));
    return `${own} (published ${calm}, waiting ${waiting})`;
  };
  const charterCo2 = totals.charterCo2Tons ? `, and about ${formatNumber(totals.charterCo2Tons, 1)} by charter` : '';
  const reasons = reasonsOf(network, change);
  const body = [
    ...(reasons ? [wrapped(`Why: ${reasons}`)] : []),
    voyageTable(evaluation, voyage, waitingVoyage),
    `Cost, ${oneLine(network.scenario.currency)}: ${beside(({ cost }) => cost.total)}. Late TEU: ${beside(({ lateTeu }) => lateTeu)}.`,
    `CO₂, t: ${beside(({ co2Tons }) => co2Tons, 1)}${charterCo2}.`,
  ];
  const name = vessel.name.includes(vessel.id) ? vessel.name : `${vessel.name} (${vessel.id})`;
  const title = wrapped(`${oneLine(name)}: ${change.actions || AS_PUBLISHED}`).replaceAll('\n', '\n    ');
  return `${title}\n${indented(body.join('\n'))}`;
}

function inBrief(changes: readonly VesselChange[], currency: string): string {
  const rows = changes.slice(0, MAX_IN_BRIEF).map((change) => {
    const { vessel, saving, totals, waitingTotals } = change;
    return [vessel.id, signed(-saving), signed(totals.co2Tons - waitingTotals.co2Tons), change.actions || AS_PUBLISHED];
  });
  const rest = changes.slice(MAX_IN_BRIEF);
  const sum = (of: (change: VesselChange) => number): string =>
    signed(rest.reduce((total, change) => total + of(change), 0));
  if (rest.length) {
    const co2 = sum(({ totals, waitingTotals }) => totals.co2Tons - waitingTotals.co2Tons);
    rows.push([`${formatNumber(rest.length)} more`, sum(({ saving }) => -saving), co2]);
  }
  // The words come last and are not padded, since one vessel's may run long.
  const all = [['Vessel', `Cost, ${currency}`, 'CO₂, t', 'Change'], ...rows];
  const table = textTable(all.map((row) => row.slice(0, 3)))
    .split('\n')
    .map((line, index) => `${line}  ${all[index][3] ?? ''}`.trimEnd())
    .join('\n');
  return `${plural(changes.length, 'more vessel')}, against waiting (--vessel ID or --all shows them in full):\n${indented(table)}`;
}
