import type { Scenario } from '../../../shared/core/model/formats/scenario.js';
import { Network } from '../../../shared/core/model/network.js';
import { episodeOf, type Forecasting } from './episode.js';
import { POLICIES, Replay } from './replay.js';
import type { Trial } from './summary.js';
import type { ReplaySettings } from './system.js';

export interface BacktestOptions extends Forecasting, ReplaySettings {
  /** Of the first episode. Each later one has the next. */
  seed: number;
  episodes: number;
}

/** Yields one trial an episode. The scenario's own disruptions are left out. */
export function* backtest(
  scenario: Scenario,
  { seed, episodes, planner, fleet, ...forecasting }: BacktestOptions,
): Generator<Trial> {
  const network = new Network({ ...scenario, disruptions: [] });
  const replay = new Replay(network, { planner: { ...planner, review: false }, fleet });
  for (let count = 0; count < episodes; count++) {
    const episode = episodeOf(network, seed + count, forecasting);
    const runs = Object.fromEntries(POLICIES.map((policy) => [policy, replay.run(episode, policy)])) as Trial['runs'];
    yield { seed: episode.seed, ports: episode.truth.map(({ port }) => port), runs };
  }
}
