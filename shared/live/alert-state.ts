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
}

export interface ReceiverHealth {
  /** Notifications that wait to be sent. */
  pending: number;
  lastDeliveredAt?: string;
  /** Of the last attempt, if it failed. It holds no URL or secret. */
  lastError?: string;
}

export interface AlertState {
  /** By id: all that fire, and the latest resolved. */
  alerts: Table<TrackedAlert>;
  /** By the id of the action that set them. */
  silences: Table<Extract<AlertAction, { action: 'silence' }>>;
  /** By name. */
  receivers: Table<ReceiverHealth>;
  /** By source. */
  feeds: Table<FeedHealth>;
  /** The latest, by action id. */
  outcomes: Table<ActionOutcome>;
}

export const ALERT_JOURNAL: JournalSpec<AlertState> = {
  name: 'alerts',
  create: () => ({
    alerts: new Table(),
    silences: new Table(),
    receivers: new Table(),
    feeds: new Table(),
    outcomes: new Table(),
  }),
};
