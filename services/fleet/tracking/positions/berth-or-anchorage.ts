import type { Fix, Spot } from '../../../../shared/contracts/state/watch.js';
import type { Port, Vessel } from '../../../../shared/core/model/network.js';
import { isInland } from '../../../../shared/geo/narrows.js';
import { greatCircleNmi } from '../../../../shared/geo/sphere.js';
import { callsAhead, ownPorts } from '../calls/expected.js';
import type { Stay } from '../calls/stay.js';
import type { TrackingContext } from '../context.js';
import { isAtBerths, isInAnchorage, isInAreas, narrowsAround, nearest } from './zones.js';

export const AT_ANCHOR = 1;
export const MOORED = 5;
/** Ports whose points are no further than this from a vessel can't be told apart by distance. */
const SAME_HARBOUR_NMI = 5;
/** No anchorage is this near to a port's point. */
const QUAY_NMI = 1;

/** How and where a stopped vessel lies. `status` is its navigational status, if that can be believed. */
export function berthOrAnchorage(
  context: TrackingContext,
  vessel: Vessel,
  stays: readonly Stay[],
  fix: Fix,
  status: number | undefined,
): { lying: NonNullable<Spot['lying']>; port?: Port } {
  const { config, network } = context;
  const around = [...network.ports.values()].filter((port) => isInAnchorage(port, fix, config));
  if (!around.length) return { lying: 'at-sea' };
  const current = stays.at(-1)?.departure === undefined ? stays.at(-1)?.port : undefined;
  const expected = [current, callsAhead(context, vessel, stays).at(0)?.port];
  const waters = narrowsAround(network, fix);
  const isInCanal = waters.some((narrows) => isInland(narrows, fix));
  // At a canal's mouth, ships lie off every port for their turn to go through.
  const isPlainlyAlongside = (port: Port): boolean =>
    status === MOORED ? isAtBerths(port, fix, config) : status !== AT_ANCHOR && greatCircleNmi(port, fix) <= QUAY_NMI;
  const mayBeCall = (port: Port): boolean =>
    isInAreas(port.berthAreas, fix) || (!isInCanal && (expected.includes(port) || isPlainlyAlongside(port)));
  const near = waters.some(({ inlandNmi }) => inlandNmi) ? around.filter(mayBeCall) : around;
  if (!near.length) return { lying: 'at-sea' };
  const own = ownPorts(context, vessel, stays);
  const likeliest = (ports: Port[]): Port | undefined =>
    expected.find((port) => port && ports.includes(port)) ??
    nearest(
      ports.filter((port) => own.includes(port)),
      fix,
    ) ??
    nearest(ports, fix);

  const drawn = likeliest(near.filter((port) => isInAreas(port.berthAreas, fix)));
  if (drawn) return { lying: 'alongside', port: drawn };
  if (status !== AT_ANCHOR && !near.some((port) => isInAreas(port.anchorageAreas, fix))) {
    // A large port has terminals far from its point on the map, and there only the status can tell.
    const hasBerthHere = (port: Port): boolean =>
      isAtBerths(port, fix, config) || (status === MOORED && !port.berthAreas?.length && !port.berthRadiusNmi);
    const berths = near.filter(hasBerthHere);
    const port =
      likeliest(berths.filter((one) => greatCircleNmi(one, fix) <= SAME_HARBOUR_NMI)) ?? nearest(berths, fix);
    if (port) return { lying: 'alongside', port };
  }
  return { lying: 'at-anchor', port: likeliest(near) };
}
