import { binarySearch } from '../../base/binary-search.js';
import { cached } from '../../base/cached.js';
import type { Step } from './formats/plan.js';
import type { Network, Port, Vessel } from './network.js';
import { holdUntil, isStillThere } from './rules/berths.js';
import { type Calendars, CALM } from './rules/calendar.js';
import type { Progress, VoyageState } from './situation.js';
import { AS_BOOKED, type SailedCall, type SailedVoyage, sailVoyage, waitingSteps } from './voyage.js';

/** A vessel's steps, from where it stands. */
export interface Sailing {
  vessel: Vessel;
  steps: readonly Step[];
  progress: Progress | undefined;
}

/** The same steps with their turns at the berths, and the voyage that they give. */
export interface Queued {
  steps: Step[];
  voyage: SailedVoyage;
}

interface Turn {
  sailing: number;
  sailed: SailedCall;
}

/** Berthings closer together than a few hundredths of a second are at the same time. */
const instantOf = ({ berthHours }: SailedCall): number => Math.round(berthHours * 1e5);

function isSooner({ sailed: one }: Turn, { sailed: other }: Turn): boolean {
  const ahead = instantOf(other) - instantOf(one) || other.arrivalHours - one.arrivalHours;
  return ahead ? ahead > 0 : one.call.id < other.call.id;
}

/** Gives a free berth to the vessel that arrived first among those that could berth then, by writing `notBefore`. */
export function queueForBerths(
  network: Network,
  calendars: Calendars,
  sailings: readonly Sailing[],
  extraTeuAt = AS_BOOKED,
): Queued[] {
  const sail = (index: number, steps: Step[]): Queued => {
    const { vessel, progress } = sailings[index];
    return { steps, voyage: sailVoyage(network, calendars, vessel, steps, progress, extraTeuAt) };
  };
  const queued = sailings.map(({ steps }, index) => sail(index, [...steps]));
  /** Each vessel's next call at a port with few berths, the soonest last. */
  const turns: Turn[] = [];
  const alongside = new Map<Port, SailedCall[]>();

  function enqueue(sailing: number, fromOrder: number): void {
    const sailed = queued[sailing].voyage.calls.find(({ order, port }) => order >= fromOrder && port.berths < Infinity);
    if (!sailed) return;
    const turn = { sailing, sailed };
    turns.splice(
      binarySearch(0, turns.length, (index) => isSooner(turn, turns[index])),
      0,
      turn,
    );
  }

  sailings.forEach((_, index) => enqueue(index, 0));
  for (let turn = turns.pop(); turn; turn = turns.pop()) {
    const { sailing, sailed } = turn;
    const { port, order, berthHours, made } = sailed;
    const there = (alongside.get(port) ?? []).filter((other) => isStillThere(other, berthHours));
    const isFull = !made && there.length >= port.berths;
    alongside.set(port, isFull ? there : [...there, sailed]);
    if (isFull) {
      const { steps } = queued[sailing];
      const notBefore = holdUntil(Math.min(...there.map(({ departureHours }) => departureHours)));
      queued[sailing] = sail(sailing, steps.with(order, { ...steps[order], notBefore }));
    }
    enqueue(sailing, isFull ? order : order + 1);
  }
  return queued;
}

/** The wait plan of these vessels, in their order. With `punctual`, none that has yet to sail starts late. */
export function waitPlanOf(
  network: Network,
  calendars: Calendars,
  states: readonly Omit<VoyageState, 'role'>[],
  { punctual = false } = {},
): Queued[] {
  const sailings = states.map(({ vessel: id, progress, inForce }): Sailing => {
    const vessel = network.vessel(id);
    const onTime = punctual && startsLate(vessel, progress);
    const start = onTime ? { made: [], freeAtHours: vessel.calls[0].arrivalHours } : progress;
    return { vessel, steps: waitingSteps(network, vessel, start, inForce), progress: start };
  });
  return queueForBerths(network, calendars, sailings);
}

export function startsLate(vessel: Vessel, progress: Progress | undefined): boolean {
  const [first] = vessel.calls;
  if (!progress || progress.made.length) return vessel.startsAtHours > first.arrivalHours;
  // Where a first call is like any other, a vessel that waits for its berth there has started.
  const anchored = first.isFixed || progress.underway ? undefined : progress.anchored;
  return (anchored?.sinceHours ?? progress.freeAtHours) > first.arrivalHours;
}

const published = new WeakMap<Network, Map<Vessel, Queued>>();

/** A vessel's part of the published plan: the wait plan with no disruptions and no late starts. */
export function publishedVoyageOf(network: Network, vessel: Vessel): Queued {
  const known = cached(published, network, () => new Map<Vessel, Queued>());
  if (!known.has(vessel)) {
    // Where berths are endless, no other vessel bears on it.
    const sharesBerths = vessel.calls.some(({ port }) => port.berths < Infinity);
    const states = (sharesBerths ? [...network.vessels.keys()] : [vessel.id]).map((id) => ({ vessel: id }));
    for (const own of waitPlanOf(network, CALM, states, { punctual: true })) known.set(own.voyage.vessel, own);
  }
  return known.get(vessel)!;
}
