import type { Scenario } from '../../core/model/formats/scenario.js';
import { type ParseOptions, parseScenario } from '../../core/model/validation/parse-scenario.js';

class DistanceNeeded extends Error {}

/** Parses a scenario, computing the distances and ways that it lacks. Sea routes are slow to load, so they wait to be needed. */
export async function completeScenario(input: unknown, options: ParseOptions): Promise<Scenario> {
  try {
    const needed = (): never => {
      throw new DistanceNeeded();
    };
    return parseScenario(input, { ...options, seaDistanceNmi: needed, wayFinder: needed });
  } catch (error) {
    if (!(error instanceof DistanceNeeded)) throw error;
    const { SEA_CHART } = await import('../../core/navigation/sea-ways.js');
    return parseScenario(input, { ...options, ...SEA_CHART });
  }
}
