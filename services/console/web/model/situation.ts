import type { Proposal } from '../../../../shared/events/outputs.js';
import type { TrackedAlert } from '../../../../shared/live/alert-state.js';
import type { Notice } from '../../../../shared/live/fleet-state.js';
import { plural } from '../../../../shared/text.js';
import type { AssessmentView } from '../../view/protocol.js';
import type { Tables } from '../state/store.js';
import type { Fleet } from './fleet.js';
import { keyOf } from './notices.js';
import { NOTABLE_HOURS, type Voyage, voyageOf, weightOf } from './voyage.js';
import { capitalised, listed } from './words.js';

export function voyagesOf(fleet: Fleet, itineraries: Tables['itineraries']): Voyage[] {
  return fleet.schedule.vessels.map((vessel) => voyageOf(vessel, itineraries.get(vessel.id)));
}

export const byWeight = (a: Voyage, b: Voyage): number => weightOf(b) - weightOf(a);

export const pendingOf = (proposals: Tables['proposals']): Proposal[] =>
  [...proposals.values()].filter(({ state }) => state === 'pending').sort((a, b) => b.saving - a.saving);

/** By vessel, the voyage that these plans would give it. */
export function proposedVoyages(fleet: Fleet, plans: Proposal['vessels']): Map<string, Voyage> {
  return new Map(
    plans.flatMap((plan) => {
      const vessel = fleet.vessels.get(plan.id);
      return vessel ? [[plan.id, voyageOf(vessel, plan)]] : [];
    }),
  );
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

export const firingOf = (alerts: Tables['alerts']): TrackedAlert[] =>
  [...alerts.values()].filter(({ alert }) => alert.state === 'firing').sort(byUrgency);

export function assessmentsOf(notices: readonly Notice[], assessments: Tables['assessments']): AssessmentView[] {
  return notices.flatMap((notice) => assessments.get(keyOf(notice)) ?? []);
}

/** By vessel, what its plan saves against waiting. One that several disruptions hit counts once, as last assessed. */
export function savingsOf(assessments: readonly AssessmentView[]): Map<string, number> {
  const inOrder = assessments.toSorted((a, b) => Date.parse(a.at) - Date.parse(b.at));
  return new Map(inOrder.flatMap(({ vessels }) => vessels.map(({ id, saving }) => [id, saving])));
}

type Option = AssessmentView['options'][number];

export function waitAndChosen({
  options,
  chosen,
}: Pick<AssessmentView, 'options' | 'chosen'>): { wait: Option; chosen: Option } | undefined {
  const [wait, best] = ['wait', chosen].map((name) => options.find(({ strategy }) => strategy === name));
  return wait && best && { wait, chosen: best };
}

export const savingOf = ({ vessels }: Pick<AssessmentView, 'vessels'>): number =>
  vessels.reduce((sum, { saving }) => sum + saving, 0);

/** "Omit 2 calls, swap 1 and speed up 3 vessels", or nothing if these voyages keep their schedule. */
export function measuresOf(voyages: readonly Voyage[]): string {
  const count = (size: (voyage: Voyage) => number | boolean): number =>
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
