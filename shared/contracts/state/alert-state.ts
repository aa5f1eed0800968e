import type { ActionOutcome, AlertAction } from '../events/actions.js';
import type { FeedHealth } from '../events/inputs.js';
import type { Alert } from '../events/outputs.js';
import { type JournalSpec, Table } from './table.js';

export interface TrackedAlert {
  /** Its latest message. */
  alert: Alert;
  /** The `at` of its firing message. */
  firedAt: string;
  /** `at` is wall-clock. */
  acknowledged?: { by: string; at: string };
  escalated?: boolean;
  /** When its first message was stored, by the wall clock even in a replay. */
  startedAt?: string;
  /** When its resolution was stored, by the wall clock. */
  endedAt?: string;
  /** Once resolved: its firing message, which may have named another port or vessel. */
  firedAs?: Alert;
  /** A silence matches it now. */
  silenced?: boolean;
  /** Wall-clock. Set while it is critical, and neither acknowledged, silenced nor escalated. */
  escalatesAt?: string;
  /** The receivers that have heard of it, or are about to. */
  routedTo?: string[];
  /** Its resolution has been routed too. */
  routedEnd?: boolean;
}

/** An alert's latest news, which one receiver has yet to hear. */
export interface AlertNews extends Pick<
  TrackedAlert,
  'alert' | 'firedAt' | 'firedAs' | 'startedAt' | 'endedAt' | 'escalated' | 'acknowledged'
> {
  receiver: string;
  queuedMs: number;
  /** The receiver has heard nothing of this alert so far. */
  isFirst: boolean;
}

/** News that goes out together. It is stored before the first attempt, so every attempt has the same id and content. */
export interface Notification {
  id: string;
  receiver: string;
  /** The values of the receiver's `groupBy` fields. */
  group: Record<string, string>;
  news: AlertNews[];
  sealedMs: number;
  failures: number;
  nextAttemptMs: number;
  /** When the receiver first objected to its content. Such a notification lets later ones pass. */
  refusedMs?: number;
}

export interface ReceiverHealth {
  /** Notifications that wait to be sent. */
  pending: number;
  lastDeliveredAt?: string;
  /** Of the last attempt, if it failed. It holds no URL or secret. */
  lastError?: string;
}

export class AlertState {
  /** By id: all that fire, and the latest resolved. */
  readonly alerts = new Table<TrackedAlert>();
  /** By the id of the action that set them. */
  readonly silences = new Table<Extract<AlertAction, { action: 'silence' }>>();
  /** By name. */
  readonly receivers = new Table<ReceiverHealth>();
  /** By source. */
  readonly feeds = new Table<FeedHealth>();
  /** The latest, by action id. */
  readonly outcomes = new Table<ActionOutcome>();
  /** By stream, the last sequence handled. */
  readonly cursors = new Table<number>();
  /** The ids of the latest actions, so that one sent twice is carried out once. */
  readonly handledActions = new Table<true>();
  /** By source: this service's own firing alerts. */
  readonly feedAlerts = new Table<Alert>();
  /** By receiver and alert: what waits to be grouped. */
  readonly news = new Table<AlertNews>();
  /** By id: those not yet delivered. */
  readonly notifications = new Table<Notification>();
}

export const ALERT_JOURNAL: JournalSpec<AlertState> = { name: 'alerts', create: () => new AlertState() };
