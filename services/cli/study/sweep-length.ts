import { formatNumber } from '../../../shared/base/text.js';
import type { Scenario } from '../../../shared/core/model/formats/scenario.js';
import { Network } from '../../../shared/core/model/network.js';
import { CENT, Experiment, meanOf, type StudySettings } from './experiment.js';
import { decimalsOf, type StudyTable } from './table.js';

export const USUAL_LENGTHS_HOURS = [12, 24, 36, 48, 72, 96, 120, 144, 168];

/**
 * Figure 5 of Meng et al. (2023): cost against the length of a closure, as the strategies are allowed one after another.
 * A strategy pays in a run if allowing it lowers the cost.
 */
export function sweepLength(scenario: Scenario, lengthsHours: readonly number[], settings: StudySettings): StudyTable {
  const { strategies, runs } = settings;
  const network = new Network(scenario);
  const sets = ['wait', ...strategies].map((last, count) => ({
    key: `${last}_cost`,
    name: count ? `${count > 1 ? '+ ' : ''}${last}` : 'waiting',
    options: { strategies: strategies.slice(0, count), ...(!count && { algorithm: 'wait' as const }) },
  }));
  const experiment = new Experiment(settings, lengthsHours.length * sets.length * runs);
  const results = lengthsHours.map((hours) => {
    const draws = experiment.drawRuns(network, { hours });
    const measurements = sets.map(({ options }) => experiment.measureRuns(network, draws, options));
    const paying = strategies.map(
      (_, s) => measurements[s + 1].filter(({ total }, run) => total < measurements[s][run].total - CENT).length,
    );
    return { hours, costs: measurements.map((ofSet) => meanOf(ofSet)), paying };
  });

  const decimals = decimalsOf(lengthsHours);
  const findings = strategies.map((strategy, s) => {
    const [some, half] = [1, runs / 2].map((least) => results.find(({ paying }) => paying[s] >= least)?.hours);
    if (some === undefined) return `Allowing ${strategy} never pays.`;
    const usually =
      half === undefined ? 'never in half of them' : `in half of them at ${formatNumber(half, decimals)} h`;
    return `Allowing ${strategy} first pays in a run at ${formatNumber(some, decimals)} h, and ${usually}.`;
  });
  const paidColumns = strategies.map((name) => ({ key: `${name}_pays_percent`, name }));
  return {
    title: `${scenario.name}: total cost by length of disruption, ${scenario.currency}`,
    method: experiment.method({ namesLength: false }),
    columns: [
      { key: 'hours', heading: 'Hours', decimals },
      ...sets.map(({ key, name }) => ({ key, heading: name, decimals: 0 })),
      ...paidColumns.map(({ key, name }) => ({ key, heading: `${name} pays %`, decimals: 0 })),
    ],
    rows: results.map(({ hours, costs, paying }) => [hours, ...costs, ...paying.map((count) => (100 * count) / runs)]),
    findings,
    chart: {
      kind: 'lines',
      panels: [
        { title: `Total cost, ${scenario.currency}`, series: sets },
        {
          title: 'Runs in which the strategy pays, %',
          series: paidColumns.map(({ key }, s) => ({ key, name: sets[s + 1].name })),
        },
      ].filter(({ series }) => series.length),
    },
  };
}
