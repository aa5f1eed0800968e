import type { Itinerary } from '../../../../shared/contracts/events/outputs.js';
import type { Cause } from '../../../../shared/contracts/state/fleet-state.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { Facts } from '../facts/facts.js';

export type Provenance = Pick<Itinerary, 'at' | 'cause' | 'eventId'>;

const MOST_CAUSES_NAMED = 3;

/** Why a re-plan happened. Make it before the new plans are recorded, since those mark their causes as seen. */
export class Causes {
  /** The inputs that the re-plan answers. */
  readonly all: Cause[];
  private readonly own: Map<Vessel, Cause[]>;

  /** `given` is the cause of an approval. Otherwise each vessel has its own. */
  constructor(
    private readonly facts: Facts,
    vessels: Iterable<Vessel>,
    given?: Cause,
  ) {
    this.own = new Map([...vessels].map((vessel) => [vessel, given ? [given] : facts.newCauses(vessel)]));
    this.all = distinct([...this.own.values()].flat());
  }

  /** Vessels with no cause of their own get those of the whole re-plan. One that answers no event follows up the last. */
  provenanceOf(...vessels: Vessel[]): Provenance {
    const own = distinct(vessels.flatMap((vessel) => this.own.get(vessel) ?? []));
    const { plans, at, scheduleVersion } = this.facts;
    const last = [...vessels, ...this.own.keys()].flatMap(({ id }) => plans.itineraries.get(id) ?? []).at(0);
    const standing = { eventId: last?.eventId ?? `schedule-${scheduleVersion}`, summary: last?.cause ?? 'First plan' };
    return { at, ...inWords([own, this.all].find((some) => some.length) ?? [standing]) };
  }
}

function distinct(causes: Cause[]): Cause[] {
  return [...new Map(causes.map((cause) => [`${cause.eventId} ${cause.summary}`, cause])).values()];
}

export function inWords(some: Cause[]): Pick<Itinerary, 'cause' | 'eventId'> {
  const causes = distinct(some);
  const named = causes.slice(0, MOST_CAUSES_NAMED);
  const more = causes.length > named.length ? `; and ${causes.length - named.length} more` : '';
  const latest = causes.reduce(
    (last, cause) => ((cause.storedMs ?? 0) > (last.storedMs ?? 0) ? cause : last),
    named[0],
  );
  return { cause: named.map(({ summary }) => summary.replace(/\.$/, '')).join('; ') + more, eventId: latest.eventId };
}
