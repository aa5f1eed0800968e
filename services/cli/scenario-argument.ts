import { describeProblem, type Problem } from '../../shared/base/errors.js';
import { oneLine } from '../../shared/base/text.js';
import type { Scenario } from '../../shared/core/model/formats/scenario.js';
import { readScenario } from '../../shared/platform/importers/read-scenario.js';

/** Reads the scenario that a command was given, with its warnings on standard error. */
export function loadScenario(path: string): Promise<Scenario> {
  return readScenario(path, { warn: warningsAbout(path) });
}

export function warningsAbout(path: string): (problem: Problem) => void {
  return (problem) => console.error(oneLine(`Warning: ${path}: ${describeProblem(problem)}`));
}

/** A path as it would be typed in a command. */
export function asArgument(path: string): string {
  return /^[\w./:\\-]+$/.test(path) ? path : `"${oneLine(path)}"`;
}

export function version1Note(path = 'FILE'): string {
  const remedy = `fairlead convert ${asArgument(path)}`;
  return `This is version 1, the paper's simpler model: no canals or berths, and instant charters. For version 2: ${remedy}`;
}
