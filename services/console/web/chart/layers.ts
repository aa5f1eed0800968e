import { laneKey } from '../../view/plan-terms.js';
import type { Line, VesselPath } from '../../view/protocol.js';
import type { FleetIndex } from '../model/fleet.js';
import { currentNotices, type PortStatus, stateOf } from '../model/notices.js';
import { type ComparedVoyage, voyageOf } from '../model/voyage.js';
import { knots, relative } from '../model/words.js';
import { noticeHref, portHref, vesselHref } from '../state/address.js';
import type { PageTables } from '../state/store.js';
import { cachedShape, project, type Shape, type Xy, xysOf } from './projection.js';

export interface Marker {
  xy: Xy;
  name: string;
  detail: string;
  href: string;
  /** It is what this chart is about. */
  featured: boolean;
}

export interface PortMarker extends Marker {
  status: PortStatus;
}

export interface VesselMarker extends Marker {
  /** Clockwise from north. Absent if it is not under way. */
  courseRadians?: number;
  /** No position has been reported, so it is drawn where its plan puts it. */
  byPlan: boolean;
}

export interface ChartLayers {
  ports: PortMarker[];
  vessels: VesselMarker[];
  lanes: Shape[];
  featuredLanes: Shape[];
  wakes: Shape[];
}

export interface ChartSubject {
  /** Drawn boldly, with their lanes ahead. */
  vessels: ReadonlySet<string>;
  ports?: readonly string[];
  /** The whole track and the way ahead, if the subject is one vessel. */
  path?: VesselPath;
}

function laneBetween(lanes: PageTables['lanes'], from: string, to: string): Line | undefined {
  const line = lanes.get(laneKey(from, to));
  return line?.length ? line : undefined;
}

function alongLane(line: Line, share: number, reversed: boolean): { xy: Xy; courseRadians: number } {
  const xys = reversed ? xysOf(cachedShape(line)).reverse() : xysOf(cachedShape(line));
  // Mercator stretches by the secant of the latitude, which is the cosh of its y.
  const lengths = xys
    .slice(1)
    .map(
      ([x, y], segment) => Math.hypot(x - xys[segment][0], y - xys[segment][1]) / Math.cosh(2 * Math.PI * (y - 0.5)),
    );
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  let segment = 0;
  while (segment < lengths.length - 1 && left > lengths[segment]) left -= lengths[segment++];
  const [[x0, y0], [x1, y1]] = [xys[segment], xys[segment + 1]];
  const part = left / lengths[segment] || 0;
  return { xy: [x0 + (x1 - x0) * part, y0 + (y1 - y0) * part], courseRadians: Math.atan2(x1 - x0, y0 - y1) };
}

type Place = Pick<VesselMarker, 'xy' | 'courseRadians'>;

function plannedPlace(
  { calls }: ComparedVoyage,
  fleet: FleetIndex,
  lanes: PageTables['lanes'],
  nowMs: number,
): Place | undefined {
  const index = calls.findLastIndex((call) => call.arrivalMs <= nowMs);
  // Before its first call, the schedule does not say where it is.
  if (index < 0) return undefined;
  const [last, next] = [calls[index], calls.at(index + 1)];
  const port = fleet.ports.get(last.port);
  if (!next || nowMs <= last.departureMs) return port && { xy: project(port.lon, port.lat) };
  const line = laneBetween(lanes, last.port, next.port);
  const share = (nowMs - last.departureMs) / (next.arrivalMs - last.departureMs);
  return line && alongLane(line, share, last.port > next.port);
}

function vesselMarker(
  voyage: ComparedVoyage,
  fleet: FleetIndex,
  tables: PageTables,
  nowMs: number,
): Omit<VesselMarker, 'featured'> | undefined {
  const { id } = voyage.vessel;
  const track = tables.tracks.get(id);
  const identity = { name: fleet.vesselName(id), href: vesselHref(id) };
  if (!track) {
    const place = plannedPlace(voyage, fleet, tables.lanes, nowMs);
    return (
      place && { ...identity, ...place, byPlan: true, detail: 'No position reported. Shown where its plan puts it.' }
    );
  }
  const bound = voyage.next ? ` for ${fleet.portName(voyage.next.port)}` : '';
  const doing = {
    'at-sea': `${track.sog === undefined ? 'At sea' : knots(track.sog)}${bound}`,
    'at-anchor': `At anchor off ${fleet.portName(track.port ?? 'the coast')}`,
    alongside: `Alongside at ${fleet.portName(track.port ?? 'a berth')}`,
  }[track.status];
  return {
    ...identity,
    xy: project(track.lon, track.lat),
    courseRadians: track.status === 'at-sea' && track.cog !== undefined ? (track.cog * Math.PI) / 180 : undefined,
    byPlan: false,
    detail: `${doing}, ${relative(Date.parse(track.at), nowMs)}`,
  };
}

/** The lanes into the calls that are still to be made. */
function lanesAhead({ calls }: ComparedVoyage, lanes: PageTables['lanes'], skipCurrent: boolean): Line[] {
  const seaLegs = calls.flatMap((call, index) => (index && !call.made ? [[calls[index - 1].port, call.port]] : []));
  return seaLegs
    .slice(skipCurrent && calls[0].made ? 1 : 0)
    .map(([from, to]) => laneBetween(lanes, from, to))
    .filter((line) => line !== undefined);
}

export function layersOf(fleet: FleetIndex, tables: PageTables, nowMs: number, subject: ChartSubject): ChartLayers {
  const notices = currentNotices(tables.notices, fleet, nowMs);
  const ports = fleet.schedule.ports.map(({ code, lon, lat }): PortMarker => {
    const notice = notices.find(({ port }) => port === code);
    const state = notice ? stateOf(notice, fleet, nowMs) : 'open';
    return {
      xy: project(lon, lat),
      name: notice ? `${fleet.portName(code)} ${state}` : fleet.portName(code),
      detail: notice?.reason ?? `${code}, ${state}`,
      href: notice ? noticeHref(notice) : portHref(code),
      status: notice?.status ?? 'open',
      featured: subject.ports?.includes(code) ?? false,
    };
  });
  const vessels: VesselMarker[] = [];
  const [lanes, featuredLanes] = [new Set<Line>(), new Set<Line>()];
  const { trail, ahead } = subject.path ?? {};
  for (const vessel of fleet.schedule.vessels) {
    const voyage = voyageOf(vessel, tables.itineraries.get(vessel.id));
    const featured = subject.vessels.has(vessel.id);
    const marker = vesselMarker(voyage, fleet, tables, nowMs);
    if (marker) vessels.push({ ...marker, featured });
    for (const line of lanesAhead(voyage, tables.lanes, featured && Boolean(ahead?.length)))
      (featured ? featuredLanes : lanes).add(line);
  }
  if (ahead) featuredLanes.add(ahead);
  return {
    ports,
    vessels: vessels.sort((a, b) => Number(a.featured) - Number(b.featured)),
    lanes: [...lanes].map(cachedShape),
    featuredLanes: [...featuredLanes].map(cachedShape),
    wakes: (trail ? [trail] : [...tables.wakes.values()]).map(cachedShape),
  };
}
