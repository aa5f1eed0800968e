import type { Scenario } from '../../core/model/formats/scenario.js';
import { type ParseOptions, parseScenario } from '../../core/model/validation/parse-scenario.js';

class DistanceNeeded extends Error {}

/** Parses a scenario, computing the distances that it lacks. Sea routes are slow to load, so they wait to be needed. */
export async function completeScenario(input: unknown, options: ParseOptions): Promise<Scenario> {
  try {
    const seaDistanceNmi = (): never => {
      throw new DistanceNeeded();
    };
    return parseScenario(input, { ...options, seaDistanceNmi });
  } catch (error) {
    if (!(error instanceof DistanceNeeded)) throw error;
    const { seaDistanceNmi } = await import('../../geo/sea-route.js');
    return parseScenario(input, { ...options, seaDistanceNmi });
  }
}
