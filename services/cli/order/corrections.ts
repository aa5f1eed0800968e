// What `order retract` and `order correct` are typed with.
import { InputError } from '../../../shared/base/errors.js';
import { firstFew, listed } from '../../../shared/base/text.js';
import type { Retraction } from '../../../shared/contracts/events/actions.js';
import { vesselEventSchema } from '../../../shared/contracts/events/inputs.js';
import { TIME_OF } from '../../../shared/contracts/events/reached.js';
import { type FleetState, observedOf } from '../../../shared/contracts/state/fleet-state.js';
import type { Network } from '../../../shared/core/model/network.js';
import { instantAt } from '../operator.js';
import { portCodeOf, vesselNamed } from './names.js';

type RetractionDraft = Omit<Retraction, 'id' | 'at' | 'by'>;

export const VESSEL_EVENTS = vesselEventSchema.shape.event.options;

/** `right` is the right time, or for a delay its hours. A call is its id, or the port of the vessel's latest call there. */
export function retractionOf(
  network: Network,
  fleet: FleetState,
  typed: { vessel: string; event: string; call?: string; right?: string },
): RetractionDraft {
  const vessel = vesselNamed(network, typed.vessel);
  const event = VESSEL_EVENTS.find((name) => name === typed.event);
  if (!event) throw new InputError(`"${typed.event}" is not one of ${listed(VESSEL_EVENTS)}.`);
  const draft = { action: 'retract', vessel: vessel.id, event } as const;
  const { call, right } = typed;
  if (event === 'delayed') return { ...draft, hours: right === undefined ? undefined : Number(right) };
  const visits = fleet.voyages.get(vessel.id)?.visits ?? [];
  const visit = visits.findLast((one) =>
    call === undefined
      ? observedOf(one).includes(TIME_OF[event])
      : one.call === call || one.port === portCodeOf(network, call),
  );
  if (!visit && call !== undefined) {
    const known = visits.flatMap((one) => (one.call ? `${one.call} at ${network.port(one.port).name}` : []));
    throw new InputError(
      `${vessel.name} has come to no call "${call}".${known.length ? ` Choose from ${firstFew(known, 30)}.` : ''}`,
    );
  }
  const time = visit && right !== undefined ? instantAt(network.port(visit.port), 'The time', right) : undefined;
  return { ...draft, call: visit?.call, time };
}
