import type { AlertNews } from '../../../shared/contracts/state/alert-state.js';

/** A firing alert outlives this many missed resends. */
const LEASE_RESENDS = 4;

interface PostableAlert {
  labels: Record<string, string | undefined>;
  annotations: Record<string, string | undefined>;
  startsAt: string;
  endsAt: string;
  generatorURL?: string;
}

/** Takes Alertmanager's address, with any path prefix, or the endpoint itself. */
export function alertsEndpoint(address: URL): URL {
  const url = new URL(address);
  url.pathname = `${url.pathname.replace(/(\/api\/v2(\/alerts)?)?\/*$/, '')}/api/v2/alerts`;
  return url;
}

export function alertmanagerAlerts(
  news: readonly AlertNews[],
  resendSeconds: number,
  nowMs: number,
  consoleUrl?: string,
): PostableAlert[] {
  return news.map(({ alert, firedAs = alert, firedAt, startedAt, endedAt, escalated, acknowledged }) => {
    // Labels are identity: were one to differ from the firing message, the resolution would be of some other alert.
    const { kind, severity, id, vessel, port, passage, service, feed } = firedAs;
    // The alert's own times may be those of a replay, which Alertmanager would take for long over.
    const startMs = startedAt ? Date.parse(startedAt) : nowMs;
    const endMs = endedAt ? Date.parse(endedAt) : nowMs + LEASE_RESENDS * resendSeconds * 1000;
    return {
      labels: {
        alertname: kind,
        severity,
        source: 'fairlead',
        alert_id: id,
        vessel,
        port,
        passage,
        service: service || undefined,
        feed,
      },
      annotations: {
        summary: alert.summary,
        fired_at: firedAt,
        event_id: alert.eventId,
        notices: alert.notices?.join(', ') || undefined,
        escalated: escalated ? 'true' : undefined,
        acknowledged_by: acknowledged?.by,
      },
      startsAt: new Date(Math.min(startMs, endMs)).toISOString(),
      endsAt: new Date(endMs).toISOString(),
      generatorURL: consoleUrl,
    };
  });
}
