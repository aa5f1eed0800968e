import type { AssessmentView } from '../../view/protocol.js';

export type ComparedOption = AssessmentView['options'][number];

export const co2WithChartersTons = (option: ComparedOption): number => option.co2Tons + option.charterCo2Tons;

export function waitAndChosen(assessment: AssessmentView): Record<'wait' | 'chosen', ComparedOption> | undefined {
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
