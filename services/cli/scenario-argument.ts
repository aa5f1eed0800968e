import { describeProblem } from '../../shared/errors.js';
import { readScenario } from '../../shared/files/read-scenario.js';
import type { Scenario } from '../../shared/model/scenario.js';
import { oneLine } from '../../shared/text.js';

/** Reads the scenario that a command was given, with its warnings on standard error. */
export function loadScenario(path: string): Promise<Scenario> {
  return readScenario(path, {
    warn: (problem) => console.error(oneLine(`Warning: ${path}: ${describeProblem(problem)}`)),
  });
}
