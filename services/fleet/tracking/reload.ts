import { isoOf } from '../../../shared/base/time.js';
import type { Visit } from '../../../shared/contracts/state/fleet-state.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import type { TrackingContext } from './context.js';

/** Drops the records of vessels, calls and ports that the schedule no longer has, and keeps the rest. */
export function forgetGone({ state, network, board, nowHours }: TrackingContext): void {
  for (const table of [state.voyages, state.tracks, state.trails, state.watches])
    for (const id of table.keys()) if (!network.vessels.has(id)) table.delete(id);
  for (const table of [state.notices, state.openings])
    for (const [key, { port }] of table) if (!network.ports.has(port)) table.delete(key);
  const isGone = (port: string | undefined): boolean => port !== undefined && !network.ports.has(port);
  for (const [key, { vessel, port }] of state.alerts) {
    if (isGone(port) || (vessel !== undefined && !network.vessels.has(vessel)))
      board.set(key, isoOf(nowHours), undefined, `${isGone(port) ? port : vessel} is no longer in the schedule.`);
  }
  for (const [id, voyage] of state.voyages) {
    const visits = visitsKept(network.vessel(id), voyage.visits).filter(({ port }) => !isGone(port));
    if (JSON.stringify(visits) !== JSON.stringify(voyage.visits)) state.voyages.set(id, { ...voyage, visits });
  }
  for (const [id, track] of state.tracks) {
    const eta = track.eta && network.calls.has(track.eta.call) ? track.eta : undefined;
    if (isGone(track.port)) state.tracks.set(id, { ...track, status: 'at-sea', port: undefined, eta });
    else if (eta !== track.eta) state.tracks.set(id, { ...track, eta });
  }
  // A vessel that lies in port may have a call there now, so it is looked at afresh.
  for (const [id, watch] of state.watches) {
    const last = state.voyages.get(id)?.visits.at(-1);
    if (!watch.spot?.lying || (last && !last.departure && last.port === watch.spot.port)) continue;
    watch.spot = { ...watch.spot, lying: undefined, port: undefined };
    state.watches.set(id, watch);
  }
}

function visitsKept(vessel: Vessel, visits: readonly Visit[]): Visit[] {
  const kept = visits.filter(({ call, port, departure }) =>
    call === undefined
      ? departure !== undefined ||
        !vessel.calls.some((own) => own.port.code === port && !visits.some((visit) => visit.call === own.id))
      : vessel.calls.some((own) => own.id === call && own.port.code === port),
  );
  const [first] = vessel.calls;
  if (!kept.some(({ call, berth }) => call !== undefined && berth) || kept.some(({ call }) => call === first.id))
    return kept;
  const { arrival } = kept[0];
  return [
    { port: first.port.code, call: first.id, arrival, berth: arrival, departure: arrival, presumed: true },
    ...kept,
  ];
}
