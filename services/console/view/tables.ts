import { pick } from '../../../shared/base/pick.js';
import { round } from '../../../shared/base/text.js';
import type { Assessment, Itinerary } from '../../../shared/contracts/events/outputs.js';
import type { TrackedAlert } from '../../../shared/contracts/state/alert-state.js';
import type { Track, Trail } from '../../../shared/contracts/state/fleet-state.js';
import type { Schedule } from '../../../shared/contracts/state/schedule-state.js';
import type { Live } from '../live.js';
import { Mirror } from './mirror.js';
import type { AssessmentView, ItineraryView, Line, PageTableName, ScheduleView } from './protocol.js';

const WAKE_POINTS = 12;

export type Mirrors = Record<PageTableName, Pick<Mirror<unknown>, 'refresh' | 'all'>>;

function scheduleView({ scenario: { name, currency, ports, vessels } }: Schedule): ScheduleView {
  return {
    name,
    currency,
    ports: ports.map((port) => pick(port, 'code', 'name', 'lat', 'lon', 'timezone', 'congestion')),
    vessels: vessels.map((vessel) => ({
      ...pick(vessel, 'id', 'name', 'mmsi', 'imo', 'service', 'capacityTeu', 'economicSpeed', 'maxSpeed'),
      calls: vessel.calls.map((call) => pick(call, 'id', 'port', 'arrival', 'stayHours')),
    })),
  };
}

function itineraryView(itinerary: Itinerary): ItineraryView {
  const view: ItineraryView & Partial<Itinerary> = { ...itinerary };
  delete view.cargo;
  delete view.replan;
  return view;
}

function assessmentView({ cargo, ...assessment }: Assessment): AssessmentView {
  const teu = cargo.reduce((sum, lot) => sum + lot.teu, 0);
  return {
    ...assessment,
    cargo: { lots: cargo.length, teu, reroutedLots: cargo.filter((lot) => lot.rerouted).length },
  };
}

const trackView = (track: Track): Track => ({ ...track, lat: round(track.lat, 4), lon: round(track.lon, 4) });

const wakeOf = (trail: Trail): Line => trail.slice(-WAKE_POINTS).map(([lon, lat]) => [round(lon, 3), round(lat, 3)]);

/**
 * The service that raised an alert has its latest wording, and shows it even while the alerts service is away. That
 * service adds who acknowledged it, its own alerts, and those that have resolved.
 */
function alertsOf({ fleet, plans, alerts }: Live): Map<string, TrackedAlert> {
  const merged = new Map(alerts.state.alerts);
  for (const alert of [...fleet.state.alerts.values(), ...plans.state.alerts.values()]) {
    const tracked = merged.get(alert.id);
    if (tracked?.alert.state !== 'resolved') merged.set(alert.id, { firedAt: alert.at, ...tracked, alert });
  }
  return merged;
}

export function mirrorsOf(live: Live, lanes: () => ReadonlyMap<string, Line>): Mirrors {
  const { schedule, fleet, plans, alerts } = live;
  return {
    schedule: new Mirror(() => schedule.state.schedule, scheduleView),
    itineraries: new Mirror(() => plans.state.itineraries, itineraryView),
    orders: new Mirror(() => plans.state.orders),
    tracks: new Mirror(() => fleet.state.tracks, trackView),
    wakes: new Mirror(() => fleet.state.trails, wakeOf),
    lanes: new Mirror(lanes),
    notices: new Mirror(() => fleet.state.notices),
    assessments: new Mirror(() => plans.state.assessments, assessmentView),
    proposals: new Mirror(() => plans.state.proposals),
    alerts: new Mirror(() => alertsOf(live)),
    silences: new Mirror(() => alerts.state.silences),
    feeds: new Mirror(() => alerts.state.feeds),
    receivers: new Mirror(() => alerts.state.receivers),
  };
}
