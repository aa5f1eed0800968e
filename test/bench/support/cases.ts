import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Disruption, Scenario } from '../../../shared/core/model/formats/scenario.js';
import { readScenario } from '../../../shared/platform/importers/read-scenario.js';
import { generateDisruptions } from '../../support/generate/generate-network.js';

export const ROOT = join(import.meta.dirname, '../../..');

export interface CaseSet {
  name: string;
  /** Scenarios with their disruptions. */
  cases: Scenario[];
}

interface ListedCase {
  scenario: string;
  disruptions: Disruption[];
  startsAt?: Record<string, string>;
}

/** One disruption in each case. */
export function drawnCases(name: string, scenario: Scenario, count: number, seed = 1): CaseSet {
  return {
    name,
    cases: generateDisruptions(scenario, count, { seed }).map((one) => ({ ...scenario, disruptions: [one] })),
  };
}

/**
 * The cases that FOLDER/cases.jsonl lists, a set for each scenario file whose name is wanted. Each line holds `scenario`
 * (a file in the folder), `disruptions`, and optionally `startsAt` (a time for each late vessel).
 */
export async function listedCases(folder: string | undefined, wanted: RegExp): Promise<CaseSet[]> {
  if (!folder) return [];
  const list = join(folder, 'cases.jsonl');
  if (!existsSync(list)) throw new Error(`${folder} has no cases.jsonl.`);
  const lines = readFileSync(list, 'utf8').split('\n');
  const listed = lines.filter((line) => line.trim()).map((line) => JSON.parse(line) as ListedCase);
  const sets: CaseSet[] = [];
  for (const file of new Set(listed.map(({ scenario }) => scenario).filter((name) => wanted.test(name)))) {
    const scenario = await readScenario(join(folder, file));
    const cases = listed
      .filter((one) => one.scenario === file)
      .map(({ disruptions, startsAt }) => {
        if (!startsAt) return { ...scenario, disruptions };
        const vessels = scenario.vessels.map((vessel) => ({
          ...vessel,
          startsAt: startsAt[vessel.id] ?? vessel.startsAt,
        }));
        return { ...scenario, vessels, disruptions };
      });
    sets.push({ name: file, cases });
  }
  return sets;
}
