// What the console's server tells its page. Both ship together, so this is no public interface.
import type { AlertAction } from '../../../shared/contracts/events/actions.js';
import type { FeedHealth } from '../../../shared/contracts/events/inputs.js';
import type { Assessment, Itinerary, Proposal } from '../../../shared/contracts/events/outputs.js';
import type { ReceiverHealth, TrackedAlert } from '../../../shared/contracts/state/alert-state.js';
import type { CargoStatus } from '../../../shared/contracts/state/cargo-status.js';
import type { Notice, Track } from '../../../shared/contracts/state/fleet-state.js';
import type { ScenarioCall, ScenarioPort, ScenarioVessel } from '../../../shared/core/model/formats/scenario.js';
import type { Orders } from '../../../shared/core/model/situation.js';

export type Line = [lon: number, lat: number][];

export type PortView = Pick<ScenarioPort, 'code' | 'name' | 'lat' | 'lon' | 'timezone' | 'congestion'>;
export type CallView = Omit<ScenarioCall, 'earliest'>;
export type VesselView = Pick<
  ScenarioVessel,
  'id' | 'name' | 'mmsi' | 'imo' | 'service' | 'capacityTeu' | 'economicSpeed' | 'maxSpeed'
> & { calls: CallView[] };

export interface ScheduleView {
  name: string;
  currency: string;
  ports: PortView[];
  vessels: VesselView[];
}

export type ItineraryView = Omit<Itinerary, 'cargo' | 'replan'>;

/** The lots themselves are many, and are asked for a page at a time. */
export type AssessmentView = Omit<Assessment, 'cargo'> & { cargo: { lots: number; teu: number; reroutedLots: number } };

/** By table, the type of its rows. */
export interface Rows {
  /** One row, `current`. */
  schedule: ScheduleView;
  /** These four are by vessel id. */
  itineraries: ItineraryView;
  orders: Orders;
  tracks: Track;
  wakes: Line;
  /** The way by sea, by `laneKey`, from the port with the lesser code. Empty where there is none. */
  lanes: Line;
  /** These two are by `noticeKey`. */
  notices: Notice;
  assessments: AssessmentView;
  proposals: Proposal;
  alerts: TrackedAlert;
  silences: Extract<AlertAction, { action: 'silence' }>;
  feeds: FeedHealth;
  receivers: ReceiverHealth;
}

export type PageTableName = keyof Rows;

/** A key with no row is deleted. */
type Patch = { [Name in PageTableName]?: [key: string, row?: Rows[Name]][] };

export type WatchedService = 'fleet' | 'planner' | 'alerts';

export interface SystemHealth {
  /** The time that the services plan by. */
  nowMs: number;
  wallMs: number;
  clock: 'wall' | 'event';
  natsUp: boolean;
  /** Services whose leader does not answer. */
  silent: WatchedService[];
}

/** The data of each server-sent event. A stream starts with a snapshot, and is never quiet for long. */
export interface Update {
  snapshot?: true;
  patch: Patch;
  pulse: SystemHealth;
}

export interface VesselPath {
  trail: Line;
  /** By sea from its last position to its next call, if it is under way. */
  ahead?: Line;
}

export interface LegView {
  /** Absent for cargo that is aboard from the start. */
  from?: string;
  to: string;
  /** Absent for a charter. */
  vessel?: string;
}

export interface LotView extends Omit<CargoStatus, 'legs'> {
  id: string;
  teu: number;
  route: LegView[];
  /** Only if the route is another. */
  booking?: LegView[];
  /** Absent for a charter, whose times the lessor bears. */
  delivery?: string;
  lateHours: number;
  /** For the lots of one disruption: how late it would be if the vessels only waited. */
  lateHoursWaiting?: number;
}

export interface CargoPage {
  /** These two count every match, on this page or not. */
  lots: number;
  teu: number;
  rows: LotView[];
}
