import type { AlertState } from '../../shared/contracts/state/alert-state.js';
import { isSilenced } from './match.js';

/** Ends the silences whose time is up, and marks the alerts that the others match. */
export function applySilences({ alerts, silences }: AlertState, nowMs: number): void {
  for (const [id, { until }] of silences) if (Date.parse(until) <= nowMs) silences.delete(id);
  for (const [id, tracked] of alerts) {
    if (tracked.routedEnd) continue;
    const silenced = isSilenced(tracked.alert, silences) || undefined;
    if (silenced !== tracked.silenced) alerts.set(id, { ...tracked, silenced });
  }
}
