import { describe, expect, it } from 'vitest';
import { at, triangle } from '../../shared/core/hedging/support.js';
import { fairlead, scratchFile } from '../../support/cli.js';

describe('solve, with an uncertain reopening', () => {
  it('prints the hedge and the advice, and a plan that price accepts', async () => {
    const file = scratchFile('storm.json', triangle([20, 30, 130]));
    const [text, json] = await Promise.all([fairlead(['solve', file]), fairlead(['solve', file, '--json'])]);
    expect(text.stdout).toContain('The plan costs USD 10,000 more than waiting at the likely end');
    expect(text.stdout).toContain('Keep X if it reopens before Sat 5 Oct 16:00; decide by');
    expect(JSON.parse(json.stdout).vessels).toMatchObject([{ omitted: ['X'], outlook: [{ breakEven: at(40) }] }]);
    expect(JSON.parse(json.stdout).search).toMatchObject({ optimal: false });
    const priced = await fairlead(['price', file, scratchFile('plan.json', json.stdout), '--json']);
    expect(JSON.parse(priced.stdout).cost.total).toBe(50_000);
  });

  it('reports on a fixed end only with --outlook', async () => {
    const scenario = triangle([30, 30, 30]);
    const file = scratchFile('fixed.json', {
      ...scenario,
      disruptions: [{ ...scenario.disruptions[0], untilRange: undefined }],
    });
    const [plain, shown] = await Promise.all([fairlead(['solve', file]), fairlead(['solve', file, '--outlook'])]);
    expect(plain.stdout).not.toContain('Omit X');
    expect(shown.stdout).toContain(plain.stdout);
    expect(shown.stdout).toContain('Omit X if it stays closed beyond Sat 5 Oct 16:00');
  });
});

describe('backtest', () => {
  const run = (...args: string[]) =>
    fairlead(['backtest', scratchFile('s.json', triangle([20, 30, 40])), '--episodes', '6', ...args]);

  it('gives the same figures as a table, JSON and CSV, with progress apart', async () => {
    const [table, json, csv] = await Promise.all([run(), run('--json'), run('--csv')]);
    expect(table.stderr).toContain('Episode 6 of 6');
    const { policies, trials } = JSON.parse(json.stdout);
    expect(table.stdout).toMatch(new RegExp(`Hedging +${Math.round(policies.hedge.cost).toLocaleString('en-US')} `));
    const rows = csv.stdout
      .trim()
      .split('\r\n')
      .map((line) => line.split(','));
    expect(rows).toHaveLength(1 + 6 * 5);
    expect(Number(rows.at(-1)![3])).toBeCloseTo(trials[5].runs.foresight.cost, 1);
  });

  it.each([
    [['--episodes', '0'], '--episodes'],
    [['--strategies', 'sail'], 'strategies'],
  ])('refuses %j', async (args, named) => {
    expect(await run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(named) });
  });
});
