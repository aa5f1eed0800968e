import { formatNumber } from '../../../shared/base/text.js';
import { isoOf } from '../../../shared/base/time.js';
import type { FleetConfig } from '../../../shared/contracts/config/fleet.js';
import type { AlertBoard, Condition } from '../../../shared/contracts/state/alert-board.js';
import type { Cause, FleetState } from '../../../shared/contracts/state/fleet-state.js';
import type { Watch } from '../../../shared/contracts/state/watch.js';
import type { VesselPlan } from '../../../shared/core/model/formats/plan.js';
import type { Disruption } from '../../../shared/core/model/formats/scenario.js';
import type { Network, Port, Vessel } from '../../../shared/core/model/network.js';
import { PortCalendar } from '../../../shared/core/model/rules/port-calendar.js';

/** What every rule of the fleet works with. */
export interface TrackingContext {
  readonly state: FleetState;
  readonly config: FleetConfig;
  readonly board: AlertBoard;
  /** The plan in force: a hint, which may be absent or behind. */
  readonly planOf: (vessel: string) => VesselPlan | undefined;
  /** Hears of every change to a voyage or notice. */
  readonly onCause: (cause: Cause) => void;
  network: Network;
  nowHours: number;
}

/** The input behind a change. */
export type InputOrigin = Omit<Cause, 'summary'>;

/** For a change that time alone brings. It is named by when it fell due, so it does not depend on when we looked. */
export const clockOrigin = (dueHours: number): InputOrigin => ({ eventId: `clock-${isoOf(dueHours)}` });

export const hoursText = (hours: number): string => `${formatNumber(hours, hours < 10 && hours % 1 ? 1 : 0)} h`;

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** The vessel's watch, marked as changed. */
export function editWatch({ state }: TrackingContext, vessel: Vessel): Watch {
  const watch = state.watches.get(vessel.id) ?? { fixes: 0 };
  state.watches.set(vessel.id, watch);
  return watch;
}

/** When the port can be worked, going by what has been reported. */
export function reportedCalendar({ state }: TrackingContext, port: Port): PortCalendar {
  const disruptions: Disruption[] = [];
  for (const { port: code, status, from, until, waitHours, inferred } of state.notices.values()) {
    if (code === port.code && status !== 'advisory' && !inferred && from !== until)
      disruptions.push({ port: code, status, from, until, waitHours });
  }
  return new PortCalendar(port, disruptions);
}

export const VESSEL_ALERTS = {
  'eta-slipped': 'warning',
  'vessel-silent': 'warning',
  'vessel-stopped': 'warning',
  'long-stay': 'warning',
  'out-of-order': 'warning',
} as const;

type VesselAlert = keyof typeof VESSEL_ALERTS;

export const vesselAlertKey = (kind: VesselAlert, vessel: Vessel): string => `${kind}/${vessel.id}`;

export function raise(
  { board, nowHours }: TrackingContext,
  vessel: Vessel,
  kind: VesselAlert,
  details: Pick<Condition, 'summary' | 'port' | 'eventId'>,
): void {
  const condition = { kind, severity: VESSEL_ALERTS[kind], vessel: vessel.id, service: vessel.service, ...details };
  board.set(vesselAlertKey(kind, vessel), isoOf(nowHours), condition);
}

/** `news` follows the vessel's name. */
export function resolve(
  { state, board, nowHours }: TrackingContext,
  vessel: Vessel,
  kind: VesselAlert,
  news: string,
): void {
  if (!state.alerts.size) return;
  const key = vesselAlertKey(kind, vessel);
  if (state.alerts.has(key)) board.set(key, isoOf(nowHours), undefined, `${vessel.name} ${news}.`);
}

/** The same instant in UTC. It keeps fractions of a second, which may be all that tells two revisions apart. */
export function utcOf(time: string): string {
  return (time.endsWith('Z') ? time : new Date(time).toISOString()).replace('.000Z', 'Z');
}
