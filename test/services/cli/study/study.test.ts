import { describe, expect, test } from 'vitest';
import { compareAlgorithms } from '../../../../services/cli/study/compare.js';
import { Experiment, type StudySettings } from '../../../../services/cli/study/experiment.js';
import { paperSizes, shrink } from '../../../../services/cli/study/sizes.js';
import { sweepCarbonTax, usualTaxes } from '../../../../services/cli/study/sweep-carbon-tax.js';
import { sweepLength } from '../../../../services/cli/study/sweep-length.js';
import { sweepPort, sweepPosition } from '../../../../services/cli/study/sweep-place.js';
import type { StudyTable } from '../../../../services/cli/study/table.js';
import { Random } from '../../../../shared/base/random.js';
import { isTouched } from '../../../../shared/core/model/freedom.js';
import { Network } from '../../../../shared/core/model/network.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { calendarsOf } from '../../../../shared/core/model/rules/calendar.js';
import { readScenario } from '../../../../shared/platform/importers/read-scenario.js';
import { example } from '../../../support/cli.js';
import { forSeeds, randomScenario } from '../../../support/generate/arbitrary-scenario.js';

const coast = await readScenario(example('china-coast.json'));
const SETTINGS: StudySettings = {
  runs: 4,
  seed: 1,
  strategies: ['speed', 'swap', 'skip'],
  hours: [24, 120],
  asGiven: false,
};
const CALM_COST = 12_192_631.57;
const YINGKOU_COST = 12_214_787.51;

function column({ columns, rows }: StudyTable, key: string) {
  expect(columns.map((one) => one.key)).toContain(key);
  return rows.map((row) => row[columns.findIndex((one) => one.key === key)] as number);
}

const rising = (values: number[]) => values.toSorted((a, b) => a - b);

describe('sizes', () => {
  test("on the paper's network they are the paper's, and each is reached", () => {
    const sizes = paperSizes(coast).map((size, index) => {
      const { ports, vessels } = shrink(coast, size, new Random(index));
      return `${ports.length}x${vessels.length}`;
    });
    expect(sizes.join(' ')).toBe('6x3 7x3 8x4 9x4 10x5 11x5 12x6 13x6 14x7 15x7 16x8 17x8');
  });

  test('a part of any scenario is a valid scenario', () => {
    forSeeds(20, (seed) => {
      const scenario = randomScenario(seed, { connected: true });
      for (const size of paperSizes(scenario)) {
        expect(parseScenario(shrink(scenario, size, new Random(seed))).ports.length).toBeLessThanOrEqual(size.ports);
      }
    });
  });
});

test('a drawn closure holds the vessel whose call was drawn, however short it is', () => {
  const network = new Network(coast);
  for (const call of network.calls.values()) {
    const closure = new Experiment(SETTINGS, 0).draw(network, 0, [call], 0.1);
    expect(isTouched(network, calendarsOf(network, closure), { vessel: call.vessel.id, role: 'replan' }), call.id).toBe(
      true,
    );
  }
});

test('compare measures gaps from the first algorithm, and counts its progress to the end', () => {
  const progress: number[][] = [];
  const onProgress = (...counts: number[]) => void progress.push(counts);
  const table = compareAlgorithms(coast, ['hea', 'exact', 'wait'], paperSizes(coast).slice(-2), {
    ...SETTINGS,
    onProgress,
  });
  const [hea, wait] = [column(table, 'hea_cost'), column(table, 'wait_cost')];
  expect(column(table, 'exact_cost')).toEqual(hea);
  expect(wait[1]).toBeGreaterThan(hea[1]);
  expect(column(table, 'wait_gap_percent')[1]).toBeCloseTo(100 * (wait[1] / hea[1] - 1));
  expect(table.findings[0]).toBe('Exact against HEA: mean gap 0.00%, dearer in 0 and cheaper in 0 of 8 runs.');
  expect(progress.at(-1)).toEqual([progress.length, progress.length]);
});

describe('sweeps', () => {
  test('each strategy can only lower the cost, and a longer closure only raise that of waiting', () => {
    const table = sweepLength(coast, [12, 72, 168], SETTINGS);
    const costs = ['skip', 'swap', 'speed', 'wait'].map((name) => column(table, `${name}_cost`));
    for (const row of [0, 1, 2]) expect(costs.map((set) => set[row])).toEqual(rising(costs.map((set) => set[row])));
    expect(costs[3]).toEqual(rising(costs[3]));
    expect(costs[0][2]).toBeLessThan(0.8 * costs[3][2]);
    expect(column(table, 'speed_pays_percent')[2]).toBe(100);
  });

  test("the scenario's own closure is stretched from its start", () => {
    const table = sweepLength(coast, [24, 120], { ...SETTINGS, runs: 1, asGiven: true });
    expect(table.rows[0]).toEqual([24, ...Array(4).fill(YINGKOU_COST), 0, 0, 0]);
    expect(table.findings[0]).toBe('Allowing speed first pays in a run at 120 h, and in half of them at 120 h.');
  });

  test('ports are ranked by what their closure adds to the undisturbed cost', () => {
    const table = sweepPort(coast, ['CNCAN', 'CNXMN'], SETTINGS);
    expect(table.rows.map((row) => row.slice(0, 3))).toEqual([
      ['CNXMN', 'Xiamen', 5],
      ['CNCAN', 'Guangzhou', 2],
    ]);
    expect(column(table, 'cost')[0] - column(table, 'extra_cost')[0]).toBeCloseTo(CALM_COST, 2);
  });

  test('a position is the port that a voyage calls at there', () => {
    const alone = { ...coast, vessels: coast.vessels.slice(0, 1), cargo: coast.cargo.slice(0, 4) };
    const table = sweepPosition(alone, undefined, SETTINGS);
    expect(column(table, 'position')).toEqual([2, 3, 4, 5]);
    expect(column(table, 'cost')[1]).toBe(column(sweepPort(alone, ['CNLYG'], SETTINGS), 'cost')[0]);
  });

  test('a higher tax is paid on every ton, and never raises own CO₂', () => {
    const table = sweepCarbonTax(coast, [0, 1500, 6000], SETTINGS);
    const tons = column(table, 'co2_tons');
    expect(tons.toReversed()).toEqual(rising(tons));
    expect(tons[2]).toBeLessThan(tons[0]);
    expect(column(table, 'carbon_cost')[2] / tons[2]).toBeCloseTo(6000, 1);
    expect(column(table, 'all_co2_tons')[2]).toBeGreaterThan(tons[2]);
  });

  test('a scenario with no tax still has taxes to try', () => {
    expect(usualTaxes({ ...coast, costs: { ...coast.costs, carbonTaxPerTon: 0 } })).toContain(230);
  });
});

test('under version 2, waiting is measured with no strategy, so that each added one is credited with its own gain', () => {
  const settings: StudySettings = { ...SETTINGS, runs: 1, strategies: ['speed', 'rebook'] };
  const second = parseScenario({ ...coast, version: 2 });
  const [table, plain] = [settings, { ...settings, strategies: [] }].map((each) => sweepLength(second, [120], each));
  expect(column(table, 'wait_cost')).toEqual(column(plain, 'wait_cost'));
  expect(column(table, 'rebook_cost')[0]).toBeLessThan(column(table, 'wait_cost')[0]);
});
