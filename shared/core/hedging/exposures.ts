import { EPSILON_HOURS, hoursOf } from '../../base/time.js';
import type { CallChoice } from '../model/formats/outlook.js';
import type { Step } from '../model/formats/plan.js';
import { placeCodeOf } from '../model/formats/scenario.js';
import { haveChangedPlaces } from '../model/freedom.js';
import type { Call, Network, Place } from '../model/network.js';
import { clearedHours } from '../model/rules/calendar.js';
import type { VoyageState } from '../model/situation.js';
import { isDetour, type SailedLeg, type SailedVoyage, sailVoyage, waitingSteps } from '../model/voyage.js';
import type { Passage } from '../model/ways.js';
import type { Reopenings } from './reopenings.js';
import type { UncertainEnd } from './uncertain-ends.js';

/** A call whose times depend on when a disruption ends: at its port, or at a passage on the leg into it. */
export interface Exposure {
  call: Call;
  end: UncertainEnd;
  passage?: Passage;
}

/** What the latest reopening holds up more than the earliest does, as planned, as published or at full speed. */
export function exposuresOf(
  network: Network,
  reopenings: Reopenings,
  { vessel: id, progress }: Pick<VoyageState, 'vessel' | 'progress'>,
  planned: readonly Step[],
): Exposure[] {
  const vessel = network.vessel(id);
  const isAt = (end: UncertainEnd, { code }: Place): boolean => placeCodeOf(reopenings.disruptionOf(end)) === code;
  const places = [...vessel.calls.map(({ port }) => port), ...network.passages.values()];
  if (!places.some((place) => reopenings.ends.some((end) => isAt(end, place)))) return [];

  /** Of the disruptions that a vessel meets if it is there between these times, the last to end. */
  function endMet(place: Place, soonestHours: number, latestHours: number): UncertainEnd | undefined {
    const meeting = reopenings.ends.filter((end) => {
      const fromHours = hoursOf(reopenings.disruptionOf(end).from);
      const lastHours = clearedHours(place, 'closed', fromHours, end.endHours[2]);
      return isAt(end, place) && latestHours > fromHours && soonestHours < lastHours;
    });
    return meeting.sort((a, b) => a.endHours[2] - b.endHours[2]).at(-1);
  }

  const atPorts = new Map<Call, Exposure>();
  const atPassages: Exposure[] = [];
  const waiting = waitingSteps(network, vessel, progress);
  for (const steps of [waiting, planned, waiting.map(({ id }) => ({ id, speed: vessel.maxSpeed }))]) {
    const [early, late] = [0, 1].map((share) =>
      sailVoyage(network, reopenings.at(share).calendars, vessel, steps, progress),
    );
    late.calls.forEach(({ call, made, departureHours, transits }, place) => {
      const sooner = early.calls[place];
      if (made) return;
      const isHeld = departureHours > sooner.departureHours + EPSILON_HOURS;
      const end = isHeld && endMet(call.port, sooner.berthHours, departureHours);
      if (end) atPorts.set(call, { call, end });
      transits.forEach(({ passage, arrivalHours, entryHours }, index) => {
        const soonestHours = sooner.transits[index].entryHours;
        const isQueued = entryHours > Math.max(arrivalHours, soonestHours) + EPSILON_HOURS;
        const end = isQueued && endMet(passage, soonestHours, entryHours);
        // One way round avoids all the passages of a leg, and the way back is weighed once the vessel is through.
        if (end && !atPassages.some((other) => other.call === call || other.passage === passage))
          atPassages.push({ call, end, passage });
      });
    });
  }
  return [...atPassages, ...atPorts.values()].sort((a, b) => a.call.ordinal - b.call.ordinal);
}

/** The legs still to be sailed, as far as the one that reaches the call or goes beyond it. */
export function legsUpTo({ calls, closingLeg }: SailedVoyage, call: Call): SailedLeg[] {
  const ahead = calls.filter(({ made }) => !made);
  const last = ahead.findIndex((sailed) => sailed.call.ordinal >= call.ordinal);
  return last < 0 ? [...ahead, ...(closingLeg ? [closingLeg] : [])] : ahead.slice(0, last + 1);
}

/** What a voyage does about an exposed call. To `keep` a passage is to go through it, however long the wait. */
export function choiceOf(voyage: SailedVoyage, { call, passage }: Omit<Exposure, 'end'>): CallChoice {
  const legs = passage ? legsUpTo(voyage, call) : [];
  if (legs.some(({ transits }) => transits.some((transit) => transit.passage === passage))) return 'keep';
  const own = voyage.calls.find((sailed) => sailed.call === call);
  if (passage) return own || legs.some(isDetour) ? 'detour' : 'omit';
  if (!own) return 'omit';
  if (own.port !== call.port) return 'divert';
  const hasMoved = voyage.calls.some(
    (other) => !other.made && haveChangedPlaces(call, own.order, other.call, other.order),
  );
  return hasMoved ? 'swap' : 'keep';
}
