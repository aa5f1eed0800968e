import { localTime } from '../../../shared/base/local-time.js';
import { formatMoney, formatNumber, oneLine, plural, textTable } from '../../../shared/base/text.js';
import type { Section } from './solution.js';
import { reasonsOf, type VesselChange, vesselChanges } from './vessel-changes.js';
import { indented, portName, signed, wrapped } from './wording.js';

const MAX_IN_FULL = 12;
const MAX_IN_BRIEF = 20;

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
    ...inFull.map((change) => inDetail(change, currency)),
    ...(others.length ? [inBrief(others, currency)] : []),
  ].join('\n\n');
};

function inDetail(change: VesselChange, currency: string): string {
  const { vessel, voyage, waitingVoyage, totals, waitingTotals } = change;
  const rows = voyage.calls.map(({ call, speed, berthHours, departureHours, advanced, co2Tons }) => [
    portName(call.port),
    advanced ? 'advanced' : '',
    localTime(berthHours, call.port.timezone),
    localTime(departureHours, call.port.timezone),
    speed === undefined ? '' : `${speed} kn`,
    `${signed(berthHours - call.arrivalHours)} h`,
    `${signed(berthHours - waitingVoyage.calls[call.ordinal].berthHours)} h`,
    formatNumber(co2Tons, 1),
  ]);
  const heading = ['Port', '', 'Berth', 'Departure', 'Speed', 'vs schedule', 'vs waiting', 'CO₂, t'];
  const omitted = voyage.omitted.map(({ port }) => [portName(port), 'omitted']);
  const charterCo2 = totals.charterCo2Tons ? `, and about ${formatNumber(totals.charterCo2Tons, 1)} t by charter` : '';
  const reasons = reasonsOf(change);
  const body = [
    ...(reasons ? [wrapped(`Why: ${reasons}`)] : []),
    textTable([heading, ...rows, ...omitted], 4),
    `Cost ${formatMoney(totals.cost.total, currency)} (waiting: ${formatNumber(waitingTotals.cost.total)}). ` +
      `CO₂ ${formatNumber(totals.co2Tons, 1)} t (waiting: ${formatNumber(waitingTotals.co2Tons, 1)})${charterCo2}.`,
  ];
  const name = vessel.name.includes(vessel.id) ? vessel.name : `${vessel.name} (${vessel.id})`;
  return `${oneLine(name)}: ${change.actions || 'keeps its calls and speeds'}\n${indented(body.join('\n'))}`;
}

function inBrief(changes: readonly VesselChange[], currency: string): string {
  const rows = changes.slice(0, MAX_IN_BRIEF).map((change) => {
    const { vessel, saving, totals, waitingTotals } = change;
    return [
      vessel.id,
      change.actions || 'keeps its calls and speeds',
      signed(-saving),
      signed(totals.co2Tons - waitingTotals.co2Tons),
    ];
  });
  const rest = changes.slice(MAX_IN_BRIEF);
  const sum = (of: (change: VesselChange) => number): string =>
    signed(rest.reduce((total, change) => total + of(change), 0));
  if (rest.length) {
    const co2 = sum(({ totals, waitingTotals }) => totals.co2Tons - waitingTotals.co2Tons);
    rows.push([`${formatNumber(rest.length)} more`, '', sum(({ saving }) => -saving), co2]);
  }
  const table = textTable([['Vessel', 'Change', `Cost, ${currency}`, 'CO₂, t'], ...rows], 2);
  return `${plural(changes.length, 'more vessel')}, against waiting (--vessel ID or --all shows them in full):\n${indented(table)}`;
}
