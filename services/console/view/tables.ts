import { pick } from '../../../shared/base/pick.js';
import { round } from '../../../shared/base/text.js';
import { sumOf } from '../../../shared/contracts/events/figures.js';
import type { Assessment, Itinerary } from '../../../shared/contracts/events/outputs.js';
import { ordersIn } from '../../../shared/contracts/orders/in-force.js';
import { standingOrdersOf } from '../../../shared/contracts/orders/standing-orders.js';
import type { TrackedAlert } from '../../../shared/contracts/state/alert-state.js';
import type { Track, Trail } from '../../../shared/contracts/state/fleet-state.js';
import type { PlanInForce } from '../../../shared/contracts/state/plan-state.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { plannedCallOf, publishedFiguresOf } from '../../../shared/core/model/evaluate.js';
import type { ScenarioVessel } from '../../../shared/core/model/formats/scenario.js';
import type { Network } from '../../../shared/core/model/network.js';
import { publishedVoyageOf } from '../../../shared/core/model/wait-plan.js';
import { siteOf } from '../../../shared/core/navigation/passage-sites.js';
import type { Live } from '../live.js';
import type { Lanes } from './lanes.js';
import { Mirror } from './mirror.js';
import type { AssessmentView, CallView, ItineraryView, Line, PageTableName, Rows, ScheduleView } from './protocol.js';

const WAKE_POINTS = 12;

export type Mirrors = Record<PageTableName, Pick<Mirror<unknown>, 'refresh' | 'all'>>;

function callViews(network: Network, { id, calls }: ScenarioVessel): CallView[] {
  const { voyage } = publishedVoyageOf(network, network.vessel(id));
  return calls.map((call, ordinal) => {
    const { berth, speed, via, transits } = plannedCallOf(voyage.calls[ordinal]);
    const published = { speed, via, transits, ...(network.terms.keepsSchedule && { berth }) };
    return { ...pick(call, 'id', 'port', 'arrival', 'stayHours'), ...published };
  });
}

function scheduleView(network: Network): ScheduleView {
  const { name, version, currency, ports, passages = [], vessels } = network.scenario;
  return {
    name,
    version,
    currency,
    fixesEnds: network.terms.fixesEnds,
    ports: ports.map((port) =>
      pick(port, 'code', 'name', 'lat', 'lon', 'timezone', 'congestion', 'berths', 'alternates'),
    ),
    passages: passages.map(({ id, maxTeu }) => ({
      ...pick(network.passage(id), 'code', 'name', 'timezone', 'congestion', 'transitHours'),
      ...siteOf(network, network.passage(id))?.point,
      maxTeu,
    })),
    vessels: vessels.map((vessel) => ({
      ...pick(vessel, 'id', 'name', 'mmsi', 'imo', 'service', 'capacityTeu', 'economicSpeed', 'maxSpeed'),
      calls: callViews(network, vessel),
    })),
  };
}

/** Until the planner has dropped a vessel that has left the schedule, its plan counts for nothing. */
function figuresView(network: Network, { plan }: PlanInForce): Rows['figures'] {
  const [vessel, inForce] = [network.vessels.get(plan.id), sumOf(network.scenario, [plan])];
  return { inForce, published: vessel ? publishedFiguresOf(network, vessel) : inForce };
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

export function mirrorsOf(live: Live, lanes: () => Lanes): Mirrors {
  const { schedule, fleet, plans, alerts } = live;
  return {
    schedule: new Mirror(
      () => schedule.state.schedule,
      () => scheduleView(networkOf(schedule.state)),
    ),
    figures: new Mirror(
      () => plans.state.plans,
      (record) => figuresView(networkOf(schedule.state), record),
    ),
    itineraries: new Mirror(() => plans.state.itineraries, itineraryView),
    orders: new Mirror(
      () => plans.state.orders,
      (book, vessel) => ({ ...ordersIn(book), standing: standingOrdersOf(networkOf(schedule.state), vessel, book) }),
    ),
    tracks: new Mirror(() => fleet.state.tracks, trackView),
    wakes: new Mirror(() => fleet.state.trails, wakeOf),
    lanes: new Mirror(() => lanes().lines),
    turns: new Mirror(() => lanes().turns),
    notices: new Mirror(() => fleet.state.notices),
    assessments: new Mirror(() => plans.state.assessments, assessmentView),
    proposals: new Mirror(() => plans.state.proposals),
    alerts: new Mirror(() => alertsOf(live)),
    silences: new Mirror(() => alerts.state.silences),
    feeds: new Mirror(() => alerts.state.feeds),
    receivers: new Mirror(() => alerts.state.receivers),
  };
}
