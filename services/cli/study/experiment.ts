import { Random } from '../../../shared/base/random.js';
import { formatNumber, plural } from '../../../shared/base/text.js';
import { hoursOf, isoOf } from '../../../shared/base/time.js';
import { evaluate, tally } from '../../../shared/core/model/evaluate.js';
import type { Disruption } from '../../../shared/core/model/formats/scenario.js';
import type { Strategy } from '../../../shared/core/model/formats/strategies.js';
import type { Call, Network } from '../../../shared/core/model/network.js';
import { openingSituation } from '../../../shared/core/model/situation.js';
import { undisturbedVoyage } from '../../../shared/core/model/voyage.js';
import type { RecoveryOptions } from '../../../shared/core/solver/options.js';
import { recover } from '../../../shared/core/solver/recover.js';
import { mean } from '../statistics.js';

export interface StudySettings {
  /** Each figure is the mean of so many runs. */
  runs: number;
  seed: number;
  strategies: readonly Strategy[];
  /** The least and the most that a drawn closure lasts. */
  hours: readonly [number, number];
  /** Use the scenario's own disruptions in every run, and draw none. */
  asGiven: boolean;
  /** Told after each plan. */
  onProgress?: (done: number, total: number) => void;
}

/** What one plan comes to. */
export interface Measurement {
  total: number;
  carbonCost: number;
  co2Tons: number;
  charterCo2Tons: number;
  searchMs: number;
}

interface Drawing {
  calls?: readonly Call[];
  hours?: number;
  firstRun?: number;
}

/** Differences below this are rounding. */
export const CENT = 0.011;

/** Draws the disruptions of a study and plans for them. Run n draws the same in every row, so rows can be compared. */
export class Experiment {
  private done = 0;

  constructor(
    readonly settings: StudySettings,
    private readonly plans: number,
  ) {}

  /** Each run's disruptions, by default at the calls that a recovery can move or omit. */
  drawRuns(network: Network, { calls = innerCalls(network), hours, firstRun = 0 }: Drawing = {}): Disruption[][] {
    return Array.from({ length: this.settings.runs }, (_, run) => this.draw(network, firstRun + run, calls, hours));
  }

  /** The port of one of `calls` closes just as that vessel would berth. `hours` replaces the drawn length. */
  draw(network: Network, run: number, calls: readonly Call[], hours?: number): Disruption[] {
    const { asGiven, seed } = this.settings;
    const lasting = (from: string, length: number): string => isoOf(hoursOf(from) + length);
    if (asGiven) {
      const { disruptions } = network.scenario;
      return hours === undefined
        ? disruptions
        : disruptions.map((one) => ({ ...one, until: lasting(one.from, hours) }));
    }
    const random = new Random(seed, run);
    const { vessel, port, ordinal } = random.pick(calls);
    const [least, most] = this.settings.hours;
    const undisturbed = undisturbedVoyage(network, vessel);
    // Rounded down, so that the vessel does not berth a moment before the closure.
    const from = isoOf(Math.floor(undisturbed.calls[ordinal].berthHours * 60) / 60);
    const length = hours ?? least + random.next() * (most - least);
    return [{ port: port.code, status: 'closed', from, until: lasting(from, length) }];
  }

  measure(network: Network, disruptions: Disruption[], run: number, options: RecoveryOptions = {}): Measurement {
    const { strategies, seed, onProgress } = this.settings;
    const situation = { ...openingSituation(network), disruptions };
    const startMs = performance.now();
    const { decisions } = recover(network, situation, { strategies, seed: seed + run, ...options });
    const searchMs = performance.now() - startMs;
    const { voyages, lots } = evaluate(network, situation, decisions);
    const { cost, co2Tons, charterCo2Tons } = tally(network, voyages.values(), lots.values());
    onProgress?.(++this.done, this.plans);
    return { total: cost.total, carbonCost: cost.carbon, co2Tons, charterCo2Tons, searchMs };
  }

  /** One plan for each run's disruptions. */
  measureRuns(network: Network, draws: readonly Disruption[][], options?: RecoveryOptions): Measurement[] {
    return draws.map((disruptions, run) => this.measure(network, disruptions, run, options));
  }

  /** How the figures were made, for a table's heading. */
  method({ namesLength = true } = {}): string {
    const { runs, seed, strategies, hours, asGiven } = this.settings;
    const length = [...new Set(hours)].map((limit) => formatNumber(limit)).join(' to ');
    const drawn = namesLength ? `a drawn closure of ${length} h` : 'a drawn closure';
    const disruption = asGiven ? "the scenario's disruptions" : drawn;
    return `Means of ${plural(runs, 'run')} with ${disruption}. Strategies: ${strategies.join(', ') || 'none'}. Seed ${seed}.`;
  }
}

/** The calls that a recovery can move or omit, or all calls if no voyage has such. */
function innerCalls(network: Network): Call[] {
  const inner = [...network.vessels.values()].flatMap(({ calls }) => calls.slice(1, -1));
  return inner.length ? inner : [...network.calls.values()];
}

export function meanOf(measurements: readonly Measurement[], figure: keyof Measurement = 'total'): number {
  return mean(measurements.map((measurement) => measurement[figure]));
}
