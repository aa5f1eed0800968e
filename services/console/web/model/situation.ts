import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import type { TrackedAlert } from '../../../../shared/contracts/state/alert-state.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { plural } from '../../../../shared/base/text.js';
import type { AssessmentView } from '../../view/protocol.js';
import type { PageTables } from '../state/store.js';
import type { FleetIndex } from './fleet.js';
import { keyOf } from './notices.js';
import { NOTABLE_HOURS, type ComparedVoyage, voyageOf, weightOf } from './voyage.js';
import { capitalised, listed } from './words.js';

export function voyagesOf(fleet: FleetIndex, itineraries: PageTables['itineraries']): ComparedVoyage[] {
  return fleet.schedule.vessels.map((vessel) => voyageOf(vessel, itineraries.get(vessel.id)));
}

export const byWeight = (a: ComparedVoyage, b: ComparedVoyage): number => weightOf(b) - weightOf(a);

export const pendingOf = (proposals: PageTables['proposals']): Proposal[] =>
  [...proposals.values()].filter(({ state }) => state === 'pending').sort((a, b) => b.saving - a.saving);

/** By vessel, the voyage that these plans would give it. */
export function proposedVoyages(fleet: FleetIndex, plans: Proposal['vessels']): Map<string, ComparedVoyage> {
  return new Map(
    plans.flatMap((plan) => {
      const vessel = fleet.vessels.get(plan.id);
      return vessel ? [[plan.id, voyageOf(vessel, plan)]] : [];
    }),
  );
}

const MAX_GIST_CHARACTERS = 240;

/** A proposal in a line or two. The summary of one that concerns many vessels runs to a page. */
export function gistOf({ summary, vessels, cargo }: Proposal, fleet: FleetIndex): string {
  if (summary.length <= MAX_GIST_CHARACTERS) return summary;
  const voyages = [...proposedVoyages(fleet, vessels).values()];
  const omitted = [...new Set(voyages.flatMap(({ omitted }) => omitted.map(({ port }) => fleet.portName(port))))];
  const swapped = voyages.reduce((sum, { advanced }) => sum + advanced.length, 0);
  const steps = [
    omitted.length > 0 && `omit ${listed(omitted)}`,
    swapped > 0 && `swap ${plural(swapped, 'call')}`,
    cargo.length > 0 && `move ${plural(cargo.length, 'lot')}`,
  ];
  return `${listed(
    voyages.sort(byWeight).map(({ vessel }) => vessel.name),
    2,
  )}: ${steps.filter(Boolean).join('; ') || 'new times'}.`;
}

const URGENCY = { critical: 0, warning: 1, info: 2 };

export function byUrgency(a: TrackedAlert, b: TrackedAlert): number {
  return (
    Number(a.alert.state === 'resolved') - Number(b.alert.state === 'resolved') ||
    Number(Boolean(a.acknowledged)) - Number(Boolean(b.acknowledged)) ||
    URGENCY[a.alert.severity] - URGENCY[b.alert.severity] ||
    Date.parse(b.firedAt) - Date.parse(a.firedAt)
  );
}

export const firingOf = (alerts: PageTables['alerts']): TrackedAlert[] =>
  [...alerts.values()].filter(({ alert }) => alert.state === 'firing').sort(byUrgency);

export function assessmentsOf(notices: readonly Notice[], assessments: PageTables['assessments']): AssessmentView[] {
  return notices.flatMap((notice) => assessments.get(keyOf(notice)) ?? []);
}

type Option = AssessmentView['options'][number];

export function waitAndChosen({
  options,
  chosen,
}: Pick<AssessmentView, 'options' | 'chosen'>): { wait: Option; chosen: Option } | undefined {
  const [wait, best] = ['wait', chosen].map((name) => options.find(({ strategy }) => strategy === name));
  return wait && best && { wait, chosen: best };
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

/** "Omit 2 calls, swap 1 and speed up 3 vessels", or nothing if these voyages keep their schedule. */
export function measuresOf(voyages: readonly ComparedVoyage[]): string {
  const count = (size: (voyage: ComparedVoyage) => number | boolean): number =>
    voyages.reduce((sum, voyage) => sum + Number(size(voyage)), 0);
  const omitted = count((voyage) => voyage.omitted.length);
  const advanced = count((voyage) => voyage.advanced.length);
  const fast = count((voyage) => voyage.fast.length > 0);
  const held = count((voyage) => voyage.heldHours >= NOTABLE_HOURS);
  const measures = [
    omitted && `omit ${plural(omitted, 'call')}`,
    advanced && `swap ${omitted ? advanced : plural(advanced, 'call')}`,
    fast && `speed up ${plural(fast, 'vessel')}`,
    held && `let ${fast ? held : plural(held, 'vessel')} wait`,
  ];
  return capitalised(
    listed(
      measures.filter((measure) => typeof measure === 'string'),
      4,
    ),
  );
}
