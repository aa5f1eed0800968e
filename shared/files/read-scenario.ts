import type { Problem } from '../errors.js';
import { parseScenario } from '../model/parse-scenario.js';
import type { Scenario } from '../model/scenario.js';
import { readJson } from './read-text.js';

export interface ReadOptions {
  warn?: (problem: Problem) => void;
}

/** The one way in for every command that takes a scenario. */
export async function readScenario(path: string, { warn }: ReadOptions = {}): Promise<Scenario> {
  return parseScenario(await readJson(path), { source: path, warn });
}
