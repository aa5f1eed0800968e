import { type ComparedCall, type ComparedVoyage, publishedLegsInto, type TransitView } from './voyage.js';

/** One vessel's dealings with a passage, on one leg. */
export interface PassageUse {
  voyage: ComparedVoyage;
  /** The call that the leg leads to. Absent for a closing leg. */
  call?: ComparedCall;
  /** Absent if only the plan goes through. */
  published?: TransitView;
  /** Absent if the plan stays away, or has it behind it. */
  planned?: TransitView;
  state: 'due' | 'queueing' | 'in-transit' | 'passed' | 'avoiding';
  /** When it is there, or was to be. */
  atMs: number;
  isOver: boolean;
}

function stateOf(via: string[], planned: TransitView | undefined, code: string, nowMs: number): PassageUse['state'] {
  if (!via.includes(code)) return 'avoiding';
  if (!planned || nowMs >= Date.parse(planned.exit)) return 'passed';
  if (nowMs >= Date.parse(planned.entry)) return 'in-transit';
  return nowMs >= Date.parse(planned.arrival) ? 'queueing' : 'due';
}

/** Every leg that goes through a passage, as planned or as published, in the order of time. */
export function usesOf(code: string, voyages: readonly ComparedVoyage[], nowMs: number): PassageUse[] {
  const at = (transits: TransitView[] = []): TransitView[] => transits.filter(({ passage }) => passage === code);
  const uses = voyages.flatMap((voyage) => {
    const { vessel, calls, closingLeg, omitted } = voyage;
    const last = vessel.calls[vessel.calls.length - 1];
    const legs = calls.map((call) => ({ call, id: call.id, via: call.via ?? [], endMs: call.arrivalMs }));
    const closing = closingLeg && {
      id: omitted.includes(last) ? last.id : '',
      via: closingLeg.via,
      endMs: Date.parse(closingLeg.arrival),
    };
    return [...legs, ...(closing ? [{ ...closing, call: undefined }] : [])].flatMap(({ call, id, via, endMs }) => {
      const published = publishedLegsInto(voyage, id)
        .flatMap(({ transits }) => at(transits))
        .at(0);
      const planned = at(call?.transits).at(0);
      if (!published && !via.includes(code)) return [];
      // A closing leg does not say when it goes through.
      const state = !call && via.includes(code) && nowMs < endMs ? 'due' : stateOf(via, planned, code, nowMs);
      const atMs = Date.parse((planned ?? published)?.arrival ?? '') || endMs;
      return { voyage, call, published, planned, state, atMs, isOver: state === 'passed' || nowMs >= endMs };
    });
  });
  return uses.sort((a, b) => a.atMs - b.atMs);
}
