import { Random } from '../../../shared/base/random.js';
import { plural } from '../../../shared/base/text.js';
import type { Scenario } from '../../../shared/core/model/formats/scenario.js';
import { Network } from '../../../shared/core/model/network.js';
import { parseScenario } from '../../../shared/core/model/validation/parse-scenario.js';
import type { Algorithm } from '../../../shared/core/solver/options.js';
import { mean, percentAbove } from '../statistics.js';
import { CENT, Experiment, meanOf, type Measurement, type StudySettings } from './experiment.js';
import { type NetworkSize, shrink } from './sizes.js';
import { formatPercent, type Series, type StudyColumn, type StudyTable } from './table.js';

const NAMES: Record<Algorithm, string> = { hea: 'HEA', exact: 'Exact', tabu: 'Tabu', aco: 'Ants', wait: 'Waiting' };

/**
 * Tables 10 and 11 of Meng et al. (2023): algorithms, and waiting, on the same closures in networks of growing size.
 * Gaps are measured from the first algorithm.
 */
export function compareAlgorithms(
  scenario: Scenario,
  algorithms: readonly Algorithm[],
  sizes: readonly NetworkSize[],
  settings: StudySettings,
): StudyTable {
  const experiment = new Experiment(settings, algorithms.length * (sizes.length * settings.runs + 1));
  const source = settings.asGiven ? scenario : { ...scenario, disruptions: [] };
  const cases = sizes.map((size, index) => {
    const part = shrink(source, size, new Random(settings.seed, -2 - index));
    // With calls taken out, a vessel may be left with a leg on which it fits through no passage.
    const network = new Network(parseScenario(part, { source: `The part of size ${size.ports}x${size.vessels}` }));
    // Each size has draws of its own, so that the mean over sizes rests on more closures.
    const draws = experiment.drawRuns(network, { firstRun: index * settings.runs });
    // The first plan of each algorithm also compiles its code, so it is not counted.
    if (!index) for (const algorithm of algorithms) experiment.measure(network, draws[0], 0, { algorithm });
    const measurements = algorithms.map((algorithm) => experiment.measureRuns(network, draws, { algorithm }));
    return { network, measurements };
  });

  const gapOf = (measurements: Measurement[][], a: number): number =>
    percentAbove(meanOf(measurements[a]), meanOf(measurements[0]));
  const figures = algorithms.flatMap((algorithm, a) => {
    const name = NAMES[algorithm];
    const all: (StudyColumn & { of: (measurements: Measurement[][]) => number })[] = [
      { key: `${algorithm}_cost`, heading: name, decimals: 0, of: (measurements) => meanOf(measurements[a]) },
    ];
    if (a) all.push({ key: `${algorithm}_gap_percent`, heading: `${name} %`, decimals: 2, of: (all) => gapOf(all, a) });
    if (algorithm === 'wait') return all;
    return all.concat({
      key: `${algorithm}_ms`,
      heading: `${name} ms`,
      decimals: 1,
      of: (all) => meanOf(all[a], 'searchMs'),
    });
  });
  const findings = algorithms.slice(1).map((algorithm, other) => {
    const gap = mean(cases.map(({ measurements }) => gapOf(measurements, other + 1)));
    const extras = cases.flatMap(({ measurements }) =>
      measurements[other + 1].map(({ total }, run) => total - measurements[0][run].total),
    );
    const [dearer, cheaper] = [1, -1].map((sign) => extras.filter((extra) => sign * extra > CENT).length);
    const counts = `dearer in ${dearer} and cheaper in ${cheaper} of ${plural(extras.length, 'run')}`;
    return `${NAMES[algorithm]} against ${NAMES[algorithms[0]]}: mean gap ${formatPercent(gap)}, ${counts}.`;
  });
  const seriesOf = (suffix: string): Series[] =>
    algorithms
      .map((algorithm) => ({ name: NAMES[algorithm], key: `${algorithm}_${suffix}` }))
      .filter(({ key }) => figures.some((figure) => figure.key === key));
  const rows = cases.map(({ network, measurements }) => [
    [...network.ports.values()].filter(({ calls }) => calls.length).length,
    network.vessels.size,
    ...figures.map(({ of }) => of(measurements)),
  ]);
  return {
    title: `${scenario.name}: total cost by algorithm, ${scenario.currency}`,
    method: experiment.method(),
    columns: [
      { key: 'ports', heading: 'Ports', decimals: 0 },
      { key: 'vessels', heading: 'Vessels', decimals: 0 },
      ...figures,
    ],
    rows,
    findings,
    chart: {
      kind: 'bars',
      labels: rows.map(([ports, vessels]) => `${plural(ports, 'port')}, ${plural(vessels, 'vessel')}`),
      panels: [
        ...(algorithms.length > 1 ? [] : [{ title: `Total cost, ${scenario.currency}`, series: seriesOf('cost') }]),
        { title: `Cost above ${NAMES[algorithms[0]]}, %`, series: seriesOf('gap_percent') },
        { title: 'Search time, ms', series: seriesOf('ms') },
      ].filter(({ series }) => series.length),
    },
  };
}
