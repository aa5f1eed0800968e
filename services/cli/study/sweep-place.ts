import { InputError } from '../../../shared/base/errors.js';
import { formatMoney, plural } from '../../../shared/base/text.js';
import { placeCodeOf, type Scenario } from '../../../shared/core/model/formats/scenario.js';
import { type Call, Network, type Port } from '../../../shared/core/model/network.js';
import { mean, percentAbove } from '../statistics.js';
import { Experiment, meanOf, type StudySettings } from './experiment.js';
import type { StudyColumn, StudyTable } from './table.js';

/** Table 12 of Meng et al. (2023) by port, dearest first. Default: every port that has a call. */
export function sweepPort(
  scenario: Scenario,
  codes: readonly string[] | undefined,
  settings: StudySettings,
): StudyTable {
  const network = new Network(scenario);
  const called = [...network.ports.values()].filter(({ calls }) => calls.length);
  const ports = (codes ?? called.map(({ code }) => code)).map((code) => {
    const port = called.find((other) => other.code === code);
    if (!port) throw new InputError(`No vessel calls at a port "${code}".`);
    return port;
  });
  const { results, findings, method } = closeEach(network, ports, ({ calls }) => calls, settings);
  results.sort((a, b) => b.extraCost - a.extraCost);
  for (const [isJunction, kind] of [
    [true, 'two services or more'],
    [false, 'one service'],
  ] as const) {
    const extras = results
      .filter(({ place }) => servicesAt(place) > 1 === isJunction)
      .map(({ extraCost }) => extraCost);
    if (!extras.length) continue;
    const extra = formatMoney(mean(extras), scenario.currency);
    findings.push(`A closure adds ${extra} on average at the ${plural(extras.length, 'port')} with ${kind}.`);
  }
  return {
    title: `${scenario.name}: total cost by closed port, ${scenario.currency}`,
    method,
    columns: [
      { key: 'port', heading: 'Port' },
      { key: 'name', heading: 'Name' },
      { key: 'services', heading: 'Services', decimals: 0 },
      ...COST_COLUMNS,
    ],
    rows: results.map(({ place, cells }) => [place.code, place.name, servicesAt(place), ...cells]),
    findings,
    chart: barsOf(
      scenario,
      results.map(({ place }) => `${place.name} (${plural(servicesAt(place), 'service')})`),
    ),
  };
}

/** Table 12 by the closed call's place in its voyage, from 1. Default: all but the first and the last of the longest. */
export function sweepPosition(
  scenario: Scenario,
  asked: readonly number[] | undefined,
  settings: StudySettings,
): StudyTable {
  const network = new Network(scenario);
  const all = [...network.calls.values()];
  const longest = all.reduce((most, { ordinal }) => Math.max(most, ordinal + 1), 0);
  const every = Array.from({ length: longest }, (_, index) => index + 1);
  const positions = asked ?? (longest > 2 ? every.slice(1, -1) : every);
  const absent = positions.find((position) => !every.includes(position));
  if (absent !== undefined) {
    throw new InputError(`No voyage has a position ${absent}: they run from 1 to ${longest}.`);
  }
  const callsAt = (position: number): Call[] => all.filter((call) => call.ordinal + 1 === position);
  const { results, findings, method } = closeEach(network, positions, callsAt, settings);
  const dearest = results.reduce((a, b) => (b.extraCost > a.extraCost ? b : a));
  return {
    title: `${scenario.name}: total cost by position of the closed call in its voyage, ${scenario.currency}`,
    method,
    columns: [
      { key: 'position', heading: 'Position', decimals: 0 },
      { key: 'services', heading: 'Services at the port', decimals: 1 },
      ...COST_COLUMNS,
    ],
    rows: results.map(({ place, closed, cells }) => [place, mean(closed.map(servicesAt)), ...cells]),
    findings: [...findings, `A closure costs most at position ${dearest.place}.`],
    chart: barsOf(
      scenario,
      positions.map((position) => `Position ${position}`),
    ),
  };
}

const COST_COLUMNS: StudyColumn[] = [
  { key: 'cost', heading: 'Recovered', decimals: 0 },
  { key: 'extra_cost', heading: 'Extra', decimals: 0 },
  { key: 'gap_percent', heading: 'Extra %', decimals: 2 },
  { key: 'wait_extra_cost', heading: 'Extra if waiting', decimals: 0 },
];

interface Closures<Place> {
  results: { place: Place; closed: Port[]; extraCost: number; cells: number[] }[];
  findings: string[];
  method: string;
}

/** Extra costs are counted from the best plan with no disruption, which may itself save by slowing down. */
function closeEach<Place>(
  network: Network,
  places: readonly Place[],
  callsAt: (place: Place) => readonly Call[],
  settings: StudySettings,
): Closures<Place> {
  const experiment = new Experiment({ ...settings, asGiven: false }, 1 + 2 * places.length * settings.runs);
  const calmCost = experiment.measure(network, [], 0).total;
  const results = places.map((place) => {
    const draws = experiment.drawRuns(network, { calls: callsAt(place) });
    const cost = meanOf(experiment.measureRuns(network, draws));
    const waiting = meanOf(experiment.measureRuns(network, draws, { algorithm: 'wait' }));
    const extraCost = cost - calmCost;
    const cells = [cost, extraCost, percentAbove(cost, calmCost), waiting - calmCost];
    return { place, closed: draws.map(([closure]) => network.port(placeCodeOf(closure))), extraCost, cells };
  });
  const findings = [`With no closure the best plan costs ${formatMoney(calmCost, network.scenario.currency)}.`];
  return { results, findings, method: experiment.method() };
}

/** A vessel with no service counts as one. */
function servicesAt({ calls }: Port): number {
  return new Set(calls.map(({ vessel }) => vessel.service ?? vessel)).size;
}

function barsOf({ currency }: Scenario, labels: string[]): StudyTable['chart'] {
  const series = [
    { name: 'recovered', key: 'extra_cost' },
    { name: 'waiting', key: 'wait_extra_cost' },
  ];
  return { kind: 'bars', labels, panels: [{ title: `Extra cost of a closure, ${currency}`, series }] };
}
