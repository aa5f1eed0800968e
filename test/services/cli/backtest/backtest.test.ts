import { describe, expect, it } from 'vitest';
import { type Episode, episodeOf, publishedTransits } from '../../../../services/cli/backtest/episode.js';
import { POLICIES, Replay } from '../../../../services/cli/backtest/replay.js';
import { summarise } from '../../../../services/cli/backtest/summary.js';
import { hoursOf } from '../../../../shared/base/time.js';
import { fleetConfigSchema } from '../../../../shared/contracts/config/fleet.js';
import { plannerConfigSchema } from '../../../../shared/contracts/config/planner.js';
import { shareBelow } from '../../../../shared/core/hedging/triangle.js';
import { Network } from '../../../../shared/core/model/network.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { solve } from '../../../../shared/index.js';
import { at, triangle } from '../../../shared/core/hedging/support.js';
import { at as canalAt, canalScenario } from '../../../support/canal-fleet.js';
import { generateNetwork } from '../../../support/generate/generate-network.js';
import { calmCoast } from '../../../support/system.js';

const CALIBRATED = { errors: 'overrun', ranges: 'calibrated' } as const;
const networkOf = (scenario) => new Network(parseScenario({ ...scenario, disruptions: [] }));
const replayOf = (network, planner = {}) =>
  new Replay(network, { planner: plannerConfigSchema.parse(planner), fleet: fleetConfigSchema.parse({}) });
const coast = networkOf(calmCoast());

describe('episodes', () => {
  const episodes = (forecasting) => Array.from({ length: 600 }, (_, seed) => episodeOf(coast, seed, forecasting));
  const firstShares = (forecasting) =>
    episodes(forecasting).map(({ truth: [{ port, until }], bulletins }) => {
      const { earliest, likely, latest } = bulletins.find((bulletin) => bulletin.port === port)!.untilRange!;
      return shareBelow([hoursOf(earliest), hoursOf(likely), hoursOf(latest)], hoursOf(until));
    });

  it.each(['overrun', 'even'])('give calibrated ranges for %s errors, or narrow ones that miss', (errors) => {
    const shares = firstShares({ errors, ranges: 'calibrated' });
    for (const level of [0.1, 0.5, 0.9])
      expect(shares.filter((share) => share < level).length / 600).toBeCloseTo(level, 1);
    const missed = firstShares({ errors, ranges: 'narrow' }).filter((share) => share === 0 || share === 1);
    expect(missed.length / 600).toBeCloseTo(0.25, 1);
  });

  it('never let an announced end pass while the port is closed', () => {
    for (const { truth, bulletins } of episodes(CALIBRATED)) {
      for (const { port, until } of truth) {
        const own = bulletins.filter((bulletin) => bulletin.port === port);
        expect(own.at(-1)).toMatchObject({ status: 'open', at: until });
        expect(own.slice(1).every((next, index) => own[index].at < next.at && next.at <= own[index].until!)).toBe(true);
      }
    }
  });
});

describe('a replay', () => {
  it('charges each policy what it really sailed', () => {
    const scenario = triangle([20, 30, 130]);
    const [closure] = scenario.disruptions;
    const episode = {
      seed: 0,
      truth: [{ ...closure, until: at(100) }],
      bulletins: [
        { id: 'X', at: at(0), ...closure },
        { id: 'X', at: at(29), ...closure, until: at(100), untilRange: undefined },
        { id: 'X', at: at(100), port: 'X', status: 'open' },
      ],
    } as Episode;
    const replay = replayOf(networkOf(scenario));
    const runs = POLICIES.map((policy) => replay.run(episode, policy));
    // Waiting is 200 nmi and 90 h. Re-planning gives up after 19 h at anchor. The others sail straight to B.
    expect(runs.map(({ cost }) => Math.round(cost / 100) * 100)).toEqual([110_000, 110_000, 74_000, 50_000, 50_000]);
    expect(runs.map(({ callChanges }) => callChanges)).toEqual([0, 0, 1, 1, 1]);
  });

  it('costs what solve says, for waiting and for foresight from the start', () => {
    const strategies = ['speed', 'swap', 'skip'] as const;
    const replay = replayOf(coast, { strategies, minCallSaving: 0 });
    for (const seed of [1, 2, 4, 5]) {
      const episode = episodeOf(coast, seed, CALIBRATED);
      const scenario = { ...calmCoast(), disruptions: episode.truth };
      expect(replay.run(episode, 'wait').cost / solve(scenario, { algorithm: 'wait' }).cost.total).toBeCloseTo(1, 5);
      episode.bulletins[0].at = '2023-05-31T00:00:00Z';
      expect(replay.run(episode, 'foresight').cost / solve(scenario, { strategies }).cost.total).toBeCloseTo(1, 5);
    }
  });

  it('delivers every lot by a possible route, with no failed search, and repeats itself', () => {
    const network = networkOf(
      generateNetwork({ vessels: 6, ports: 6, services: 3, lotsPerVessel: 6, connectedShare: 0.6 }),
    );
    const replay = replayOf(network);
    for (const seed of [1, 2]) {
      const episode = episodeOf(network, seed, CALIBRATED);
      const runs = POLICIES.map((policy) => replay.run(episode, policy));
      for (const run of runs) expect(run).toMatchObject({ failedSearches: 0, brokenLots: 0 });
      expect(replay.run(episode, 'replan')).toEqual(runs[2]);
    }
  });
});

describe('a replay of version 2', () => {
  const network = networkOf(canalScenario());
  const closure = { passage: 'suez', status: 'closed', from: canalAt(10), until: canalAt(900) } as const;
  const replay = replayOf(network);

  it('costs what solve says for waiting and for foresight, and more for a vessel that turns back', () => {
    const first = { id: 'suez', at: canalAt(0), ...closure, until: canalAt(260) };
    const open = { id: 'suez', at: canalAt(900), passage: 'suez', status: 'open' };
    const episode = { seed: 0, truth: [closure], bulletins: [first, { ...first, ...closure, at: canalAt(200) }, open] };
    const [wait, replan, foresight] = (['wait', 'replan', 'foresight'] as const).map((policy) =>
      replay.run(episode as Episode, policy),
    );
    const scenario = { ...canalScenario(), disruptions: [closure] };
    expect(wait.cost / solve(scenario, { algorithm: 'wait' }).cost.total).toBeCloseTo(1, 3);
    expect(foresight.cost / solve(scenario).cost.total).toBeCloseTo(1, 3);
    // It is in the Red Sea when it hears, and sails some 1,500 nmi in vain.
    expect(replan.cost - foresight.cost).toBeGreaterThan(150_000);
    expect(replan.cost).toBeLessThan(wait.cost);
    expect([wait, replan, foresight].map(({ callChanges }) => callChanges)).toEqual([0, 1, 1]);
  });

  it('closes a passage while a vessel is due there', () => {
    for (let seed = 1; seed <= 50; seed++) {
      const [{ passage, from, until }] = episodeOf(network, seed, { ...CALIBRATED, closures: 'passages' }).truth;
      const { arrivalHours } = publishedTransits(network).find((transit) => transit.passage.code === passage)!;
      expect(hoursOf(from) <= arrivalHours + 0.1 && arrivalHours < hoursOf(until)).toBe(true);
    }
  });
});

describe('the summary', () => {
  const trial = (replan: number, hedge: number) => {
    const costs = { wait: 0, once: 0, replan, hedge, foresight: 100 };
    return { runs: Object.fromEntries(POLICIES.map((policy) => [policy, { cost: costs[policy] }])) } as never;
  };

  it('gives the share of the whole gap, with an interval', () => {
    const trials = Array.from({ length: 100 }, (_, index) => (index % 2 ? trial(400, 200) : trial(200, 300)));
    const { gapClosed, saving, cheaper, dearer } = summarise(trials);
    expect([gapClosed!.value, saving.value, cheaper, dearer]).toEqual([0.25, 50, 50, 50]);
    // The standard error of the saving is 15.
    expect(Math.abs(saving.high - saving.low - 2 * 1.96 * 15)).toBeLessThan(7);
  });

  it('gives no share where there is no gap', () => {
    expect(summarise([trial(100, 100)]).gapClosed).toBeUndefined();
  });
});
