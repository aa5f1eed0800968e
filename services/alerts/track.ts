import { type Alert, SEVERITIES } from '../../shared/contracts/events/outputs.js';
import type { TrackedAlert } from '../../shared/contracts/state/alert-state.js';
import type { Table } from '../../shared/contracts/state/table.js';

export const KEPT_RESOLVED = 500;
export const MAX_FIRING = 20_000;
const MAX_SUMMARY_CHARACTERS = 2000;

export const rankOf = ({ severity }: Pick<Alert, 'severity'>): number => SEVERITIES.indexOf(severity);

/** Records an alert's message, stored at the wall-clock time `storedAt`. Returns nothing for a repeat. */
export function track(alerts: Table<TrackedAlert>, message: Alert, storedAt: string): TrackedAlert | undefined {
  const known = alerts.get(message.id);
  if (known && (known.alert.state === 'resolved' || message.state === 'firing')) return undefined;
  const alert = { ...message, summary: message.summary.slice(0, MAX_SUMMARY_CHARACTERS) };
  const tracked: TrackedAlert = { firedAt: alert.at, startedAt: storedAt, ...known, alert };
  if (alert.state === 'resolved')
    Object.assign(tracked, { endedAt: storedAt, firedAs: known?.alert, escalatesAt: undefined });
  alerts.set(alert.id, tracked);
  return tracked;
}

/** Bounds the table. Returns the firing alerts that had to go, which happens only if their sender never resolves them. */
export function forgetOldAlerts(alerts: Table<TrackedAlert>): Alert[] {
  if (alerts.size <= KEPT_RESOLVED) return [];
  const all = [...alerts.values()];
  const resolved = all.filter(({ endedAt }) => endedAt).sort((a, b) => Date.parse(a.endedAt!) - Date.parse(b.endedAt!));
  for (const { alert } of resolved.slice(0, -KEPT_RESOLVED)) alerts.delete(alert.id);
  if (alerts.size <= MAX_FIRING) return [];
  const firing = all.map(({ alert }) => alert).filter(({ state }) => state === 'firing');
  const surplus = firing.sort((a, b) => rankOf(a) - rankOf(b)).slice(0, -MAX_FIRING);
  for (const { id } of surplus) alerts.delete(id);
  return surplus;
}
