import { cargoSection } from './cargo-section.js';
import type { Section, Solution, View } from './solution.js';
import { costSection, headlineSection, searchSection } from './summary-sections.js';
import { vesselSection } from './vessel-section.js';

const SECTIONS: Section[] = [headlineSection, vesselSection, cargoSection, costSection, searchSection];

/** The plan as a scheduler reads it. */
export function solveReport(solution: Solution, view: View): string {
  return SECTIONS.flatMap((section) => section(solution, view) ?? []).join('\n\n');
}
