import { localTime } from '../../../shared/base/local-time.js';
import { formatMoney, oneLine, plural, round, textTable } from '../../../shared/base/text.js';
import { hoursOf } from '../../../shared/base/time.js';
import type { Weighed } from '../../../shared/core/hedging/weigh.js';
import type { Outlook } from '../../../shared/core/model/formats/outlook.js';
import type { Plan } from '../../../shared/core/model/formats/plan.js';
import type { Network } from '../../../shared/core/model/network.js';
import { passageName } from '../../../shared/core/model/words/way-names.js';
import type { Solution, View } from './solution.js';
import { indented, portName, signed } from './wording.js';

// `solve` loads this module only when an end is in doubt, so that it starts as quickly as it can otherwise.
export { weigh } from '../../../shared/core/hedging/weigh.js';

const MOST_VESSELS = 8;

/** The plan for `solve --json`, with `outlook` on each exposed vessel as in an itinerary. */
export function planWithOutlooks(plan: Plan, { outlooks, savings }: Weighed): Plan {
  const vessels = plan.vessels.map((vessel) => ({
    ...vessel,
    ...(Object.hasOwn(outlooks, vessel.id) && outlooks[vessel.id].length > 0 && { outlook: outlooks[vessel.id] }),
    ...(Object.hasOwn(savings, vessel.id) && { expectedSaving: round(savings[vessel.id], 2) }),
  }));
  return { ...plan, vessels };
}

/** The text of `solve`, with what depends on the reopening at its end. */
export function reportWithOutlooks(report: string, solution: Solution, weighed: Weighed, view: View): string {
  const { network } = solution;
  const money = (amount: number): string => oneLine(formatMoney(amount, network.scenario.currency));
  const [outlooks, savings] = [new Map(Object.entries(weighed.outlooks)), new Map(Object.entries(weighed.savings))];
  const exposed = (view.vessels ?? [...network.vessels.values()]).filter(
    ({ id }) => outlooks.get(id)?.length || savings.has(id),
  );
  const deadline = (id: string): number =>
    Math.min(
      Number.MAX_VALUE,
      ...(outlooks.get(id) ?? []).flatMap(({ deadline }) => (deadline ? hoursOf(deadline) : [])),
    );
  exposed.sort((a, b) => deadline(a.id) - deadline(b.id));
  const shown = view.all || view.vessels ? exposed : exposed.slice(0, MOST_VESSELS);
  const parts = shown.map(({ id, name }) => {
    const lines = (outlooks.get(id) ?? []).map((outlook) => describeOutlook(network, outlook));
    const saving = savings.get(id);
    if (saving)
      lines.unshift(`Its first move allows for other ends than the likely one, and saves ${money(saving)} on average.`);
    return `${oneLine(name || id)}\n${indented(lines.join('\n'))}`;
  });
  if (shown.length < exposed.length)
    parts.push(`And ${plural(exposed.length - shown.length, 'more vessel')}: add --all.`);
  if (weighed.stopped) parts.push('The time limit came before every vessel had been weighed.');
  if (!parts.length) return report;
  const title = `If the end comes sooner or later (extra cost in ${oneLine(network.scenario.currency)}; * is planned)`;
  return [report, title, ...parts].join('\n\n');
}

function describeOutlook(network: Network, { port: code, passage, options, advice }: Outlook): string {
  const port = network.port(code);
  const place = passage === undefined ? portName(port) : `${oneLine(passageName(network.passage(passage)))}, UTC`;
  const points = options.flatMap(({ costs }) => costs);
  const least = Math.min(...points.map(({ total }) => total));
  const rows = [...new Set(points.map(({ reopens }) => reopens))].sort().map((at) => [
    localTime(hoursOf(at), passage === undefined ? port.timezone : 'UTC'),
    ...options.map(({ costs }) => {
      const total = costs.find(({ reopens }) => reopens === at)?.total;
      return total === undefined ? '' : signed(total - least);
    }),
  ]);
  const header = [`End at ${place}`, ...options.map(({ label, chosen }) => `${chosen ? '*' : ''}${label}`)];
  return `${oneLine(advice)}\n${indented(textTable([header, ...rows]))}`;
}
