import type { Line, VoyageView } from '../../view/protocol.js';
import type { Fleet } from '../model/fleet.js';
import { currentNotices, type PortStatus, stateOf } from '../model/notices.js';
import { type Voyage, voyageOf } from '../model/voyage.js';
import { knots, relative } from '../model/words.js';
import { portHref, noticeHref, vesselHref } from '../state/route.js';
import type { Tables } from '../state/store.js';
import { cachedShape, project, type Shape, type Spot, spotsOf } from './projection.js';

export interface Marker {
  spot: Spot;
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
  reckoned: boolean;
}

export interface Scene {
  ports: PortMarker[];
  vessels: VesselMarker[];
  lanes: Shape[];
  routes: Shape[];
  wakes: Shape[];
}

export interface Subject {
  /** Drawn boldly, with their routes. */
  vessels: ReadonlySet<string>;
  ports?: readonly string[];
  /** The whole track and the way ahead, if the subject is one vessel. */
  voyage?: VoyageView;
}

export function laneBetween(lanes: Tables['lanes'], from: string, to: string): Line | undefined {
  const line = lanes.get(JSON.stringify([from, to].sort()));
  return line?.length ? line : undefined;
}

function alongLane(line: Line, share: number, reversed: boolean): { spot: Spot; courseRadians: number } {
  const spots = reversed ? spotsOf(cachedShape(line)).reverse() : spotsOf(cachedShape(line));
  // Mercator stretches by the secant of the latitude, which is the cosh of its y.
  const lengths = spots
    .slice(1)
    .map(([x, y], step) => Math.hypot(x - spots[step][0], y - spots[step][1]) / Math.cosh(2 * Math.PI * (y - 0.5)));
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  let step = 0;
  while (step < lengths.length - 1 && left > lengths[step]) left -= lengths[step++];
  const [[x0, y0], [x1, y1]] = [spots[step], spots[step + 1]];
  const part = left / lengths[step] || 0;
  return { spot: [x0 + (x1 - x0) * part, y0 + (y1 - y0) * part], courseRadians: Math.atan2(x1 - x0, y0 - y1) };
}

type Place = Pick<VesselMarker, 'spot' | 'courseRadians'>;

function plannedPlace({ stops }: Voyage, fleet: Fleet, lanes: Tables['lanes'], nowMs: number): Place | undefined {
  const index = stops.findLastIndex((stop) => stop.arrivalMs <= nowMs);
  // Before its first call, the schedule does not say where it is.
  if (index < 0) return undefined;
  const [last, next] = [stops[index], stops.at(index + 1)];
  const port = fleet.ports.get(last.call.port);
  if (!next || nowMs <= last.departureMs) return port && { spot: project(port.lon, port.lat) };
  const line = laneBetween(lanes, last.call.port, next.call.port);
  const share = (nowMs - last.departureMs) / (next.arrivalMs - last.departureMs);
  return line && alongLane(line, share, last.call.port > next.call.port);
}

function vesselMarker(
  voyage: Voyage,
  fleet: Fleet,
  tables: Tables,
  nowMs: number,
): Omit<VesselMarker, 'featured'> | undefined {
  const { id } = voyage.vessel;
  const track = tables.tracks.get(id);
  const identity = { name: fleet.vesselName(id), href: vesselHref(id) };
  if (!track) {
    const place = plannedPlace(voyage, fleet, tables.lanes, nowMs);
    return (
      place && { ...identity, ...place, reckoned: true, detail: 'No position reported. Shown where its plan puts it.' }
    );
  }
  const bound = voyage.next ? ` for ${fleet.portName(voyage.next.call.port)}` : '';
  const doing = {
    'at-sea': `${track.sog === undefined ? 'At sea' : knots(track.sog)}${bound}`,
    'at-anchor': `At anchor off ${fleet.portName(track.port ?? 'the coast')}`,
    alongside: `Alongside at ${fleet.portName(track.port ?? 'a berth')}`,
  }[track.status];
  return {
    ...identity,
    spot: project(track.lon, track.lat),
    courseRadians: track.status === 'at-sea' && track.cog !== undefined ? (track.cog * Math.PI) / 180 : undefined,
    reckoned: false,
    detail: `${doing}, ${relative(Date.parse(track.at), nowMs)}`,
  };
}

/** The lanes into the calls that are still to be made. */
function routeOf({ stops }: Voyage, lanes: Tables['lanes'], skipCurrentLeg: boolean): Line[] {
  const legs = stops.flatMap((stop, index) =>
    index && !stop.made ? [[stops[index - 1].call.port, stop.call.port]] : [],
  );
  return legs.slice(skipCurrentLeg && stops[0].made ? 1 : 0).flatMap(([from, to]) => {
    const line = laneBetween(lanes, from, to);
    return line ? [line] : [];
  });
}

export function sceneOf(fleet: Fleet, tables: Tables, nowMs: number, subject: Subject): Scene {
  const notices = currentNotices(tables.notices, fleet, nowMs);
  const ports = fleet.schedule.ports.map(({ code, lon, lat }): PortMarker => {
    const notice = notices.find(({ port }) => port === code);
    const state = notice ? stateOf(notice, fleet, nowMs) : 'open';
    return {
      spot: project(lon, lat),
      name: notice ? `${fleet.portName(code)} ${state}` : fleet.portName(code),
      detail: notice?.reason ?? `${code}, ${state}`,
      href: notice ? noticeHref(notice) : portHref(code),
      status: notice?.status ?? 'open',
      featured: subject.ports?.includes(code) ?? false,
    };
  });
  const vessels: VesselMarker[] = [];
  const [lanes, routes] = [new Set<Line>(), new Set<Line>()];
  const { trail, ahead } = subject.voyage ?? {};
  for (const vessel of fleet.schedule.vessels) {
    const voyage = voyageOf(vessel, tables.itineraries.get(vessel.id));
    const featured = subject.vessels.has(vessel.id);
    const marker = vesselMarker(voyage, fleet, tables, nowMs);
    if (marker) vessels.push({ ...marker, featured });
    for (const line of routeOf(voyage, tables.lanes, featured && Boolean(ahead?.length)))
      (featured ? routes : lanes).add(line);
  }
  if (ahead) routes.add(ahead);
  return {
    ports,
    vessels: vessels.sort((a, b) => Number(a.featured) - Number(b.featured)),
    lanes: [...lanes].map(cachedShape),
    routes: [...routes].map(cachedShape),
    wakes: (trail ? [trail] : [...tables.wakes.values()]).map(cachedShape),
  };
}
