import { describeProblem } from '../../shared/base/errors.js';
import { oneLine } from '../../shared/base/text.js';
import type { Scenario } from '../../shared/core/model/formats/scenario.js';
import { readScenario } from '../../shared/platform/importers/read-scenario.js';

/** Reads the scenario that a command was given, with its warnings on standard error. */
export function loadScenario(path: string): Promise<Scenario> {
  return readScenario(path, {
    warn: (problem) => console.error(oneLine(`Warning: ${path}: ${describeProblem(problem)}`)),
  });
}
