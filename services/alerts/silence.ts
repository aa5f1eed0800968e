import type { Alert } from '../../shared/contracts/events/outputs.js';
import type { AlertState } from '../../shared/contracts/state/alert-state.js';

/** Unlike a route, a silence looks only at an alert's own fields, so that it never hides more than it says. */
function isSilenced(alert: Alert, silences: AlertState['silences']): boolean {
  for (const { match } of silences.values()) {
    const fields = ['kind', 'vessel', 'port', 'passage', 'service', 'feed'] as const;
    if (fields.every((field) => match[field] === undefined || match[field] === alert[field])) return true;
  }
  return false;
}

/** Ends the silences whose time is up, and marks the alerts that the others match. */
export function applySilences({ alerts, silences }: AlertState, nowMs: number): void {
  for (const [id, { until }] of silences) if (Date.parse(until) <= nowMs) silences.delete(id);
  for (const [id, tracked] of alerts) {
    if (tracked.routedEnd) continue;
    const silenced = isSilenced(tracked.alert, silences) || undefined;
    if (silenced !== tracked.silenced) alerts.set(id, { ...tracked, silenced });
  }
}
