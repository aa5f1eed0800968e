import type { Alert } from '../../shared/contracts/events/outputs.js';
import type { AlertState } from '../../shared/contracts/state/alert-state.js';

/** Returns the critical alerts that have now gone unacknowledged for too long. A silence starts the count afresh. */
export function escalate({ alerts }: AlertState, afterMinutes: number, nowMs: number): Alert[] {
  const escalated: Alert[] = [];
  for (const [id, tracked] of alerts) {
    const { alert, acknowledged, silenced, escalatesAt } = tracked;
    if (alert.severity !== 'critical' || alert.state !== 'firing' || acknowledged || tracked.escalated) continue;
    if (silenced) {
      if (escalatesAt) alerts.set(id, { ...tracked, escalatesAt: undefined });
    } else if (!escalatesAt) {
      alerts.set(id, { ...tracked, escalatesAt: new Date(nowMs + afterMinutes * 60_000).toISOString() });
    } else if (Date.parse(escalatesAt) <= nowMs) {
      alerts.set(id, { ...tracked, escalated: true, escalatesAt: undefined });
      escalated.push(alert);
    }
  }
  return escalated;
}
