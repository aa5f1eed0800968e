import { type Excess, excessOf, sumOf } from '../../../../shared/contracts/events/figures.js';
import type { AssessmentView } from '../../view/protocol.js';
import { useTable } from '../state/store.js';
import { useFleet } from './fleet.js';

export type ComparedOption = AssessmentView['options'][number];

/** What the best plan comes to beyond the published one. An assessment that an earlier release stored does not say. */
export function costOf(assessment: Omit<AssessmentView, 'cargo'>): Excess | undefined {
  const both = waitAndChosen(assessment);
  return both && assessment.published && excessOf(both.chosen, assessment.published);
}

/** What the plans in force come to beyond the published plan: for one vessel, or for the whole fleet. */
export function useCostInForce(vessel?: string): Excess {
  const [{ schedule }, table] = [useFleet(), useTable('figures')];
  const rows = [...table].flatMap(([id, row]) => (vessel === undefined || id === vessel ? row : []));
  const [inForce, published] = (['inForce', 'published'] as const).map((plan) =>
    sumOf(
      schedule,
      rows.map((row) => row[plan]),
    ),
  );
  return excessOf(inForce, published);
}

export function waitAndChosen(
  assessment: Omit<AssessmentView, 'cargo'>,
): Record<'wait' | 'chosen', ComparedOption> | undefined {
  const [wait, chosen] = ['wait', assessment.chosen].map((name) =>
    assessment.options.find(({ strategy }) => strategy === name),
  );
  return wait && chosen && { wait, chosen };
}

export function savingOf(assessment: AssessmentView): number {
  const both = waitAndChosen(assessment);
  return both ? both.wait.cost.total - both.chosen.cost.total : 0;
}

/** Against waiting. A vessel that several disruptions hit counts once, with the one at which most is saved. */
export function totalSavingOf(assessments: readonly AssessmentView[]): number {
  const counted = new Set<string>();
  let total = 0;
  for (const assessment of assessments.toSorted((a, b) => savingOf(b) - savingOf(a))) {
    const fresh = assessment.vessels.filter(({ id }) => !counted.has(id));
    const share = fresh.reduce((sum, { saving }) => sum + saving, 0);
    total +=
      fresh.length === assessment.vessels.length
        ? savingOf(assessment)
        : Math.max(0, Math.min(share, savingOf(assessment)));
    for (const { id } of fresh) counted.add(id);
  }
  return total;
}
