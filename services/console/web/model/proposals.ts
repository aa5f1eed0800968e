import { listed, plural } from '../../../../shared/base/text.js';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import { useTable } from '../state/store.js';
import { type FleetIndex, useFleet } from './fleet.js';
import { byWeight, type ComparedVoyage, measuresOf, voyageOf } from './voyage.js';

/** The greatest saving first. */
export const usePending = (): Proposal[] =>
  [...useTable('proposals').values()].filter(({ state }) => state === 'pending').sort((a, b) => b.saving - a.saving);

/** By vessel, the voyage that these plans would give it. */
export function proposedVoyages(
  fleet: FleetIndex,
  proposals: readonly Pick<Proposal, 'vessels' | 'changes'>[],
): Map<string, ComparedVoyage> {
  const voyages = new Map<string, ComparedVoyage>();
  const changing = proposals.flatMap(({ vessels, changes }) =>
    vessels.filter(({ id }) => changes?.some(({ vessel }) => vessel === id)),
  );
  // A vessel may take cargo under several proposals. The one that changes its calls has the last word.
  for (const plan of [...proposals.flatMap(({ vessels }) => vessels), ...changing]) {
    const vessel = fleet.vessels.get(plan.id);
    if (vessel) voyages.set(plan.id, voyageOf(vessel, plan));
  }
  return voyages;
}

export const useProposed = (): Map<string, ComparedVoyage> => proposedVoyages(useFleet(), usePending());

/** The voyages in force that these would replace, those that would differ most first. */
export function replacedBy(proposed: ReadonlyMap<string, ComparedVoyage>, inForce: ComparedVoyage[]): ComparedVoyage[] {
  return inForce
    .filter(({ vessel }) => proposed.has(vessel.id))
    .sort((a, b) => byWeight(proposed.get(a.vessel.id)!, proposed.get(b.vessel.id)!));
}

const MAX_GIST_CHARACTERS = 400;

/** A proposal in a line or two. The summary of one that concerns many vessels runs to a page. */
export function gistOf({ summary, vessels, cargo }: Proposal, fleet: FleetIndex): string {
  if (summary.length <= MAX_GIST_CHARACTERS) return summary;
  const voyages = [...proposedVoyages(fleet, [{ vessels }]).values()];
  const measures = [...measuresOf(voyages, fleet), ...(cargo.length ? [`move ${plural(cargo.length, 'lot')}`] : [])];
  const names = voyages.sort(byWeight).map(({ vessel }) => vessel.name);
  return `${listed(names, 2)}: ${measures.join('; ') || 'new times'}.`;
}
