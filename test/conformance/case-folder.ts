import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scenario } from '../../shared/core/model/formats/scenario.js';
import { Network } from '../../shared/core/model/network.js';
import { type Operator, OPERATORS } from '../../shared/core/solver/hea/evolve.js';

/** The references are rounded, and come from other arithmetic. */
export const TOLERANCE = 2;

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

/** The one of these paths, or of their `scenarios` folders, that holds the list. */
export function folderOf(paths: string[], list: string) {
  const folders = paths.flatMap((path) => [path, join(path, 'scenarios')]);
  return folders.find((path) => existsSync(join(path, list))) ?? refuse(`Give the folder that holds ${list}.`);
}

export function listedCases(folder: string, list: string) {
  const lines = readFileSync(join(folder, list), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}

export function operatorsOf(flag: string | undefined) {
  const operators = flag?.split(',') as Operator[] | undefined;
  if (operators?.some((operator) => !OPERATORS.includes(operator)))
    refuse(`--without takes some of ${OPERATORS.join(', ')}.`);
  return operators;
}

export function networkOf(scenario: Scenario, { disruptions, startsAt = {} }) {
  const vessels = scenario.vessels.map((vessel) => ({ ...vessel, startsAt: startsAt[vessel.id] ?? vessel.startsAt }));
  return new Network({ ...scenario, vessels, disruptions });
}
