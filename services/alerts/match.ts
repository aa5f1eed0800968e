import type { AlertRoute } from '../../shared/contracts/config/alerts.js';
import type { Alert } from '../../shared/contracts/events/outputs.js';
import type { TrackedAlert } from '../../shared/contracts/state/alert-state.js';
import { rankOf } from './track.js';

const PLACE_KINDS: Alert['kind'][] = [
  'port-disrupted',
  'port-advisory',
  'passage-disrupted',
  'passage-advisory',
  'disruption-cost',
];

/** It is about a port or a passage itself, and not about what that does to a vessel. */
export const isAboutPlace = ({ kind }: Alert): boolean => PLACE_KINDS.includes(kind);

type RoutedField = 'port' | 'passage' | 'service' | 'vessel';

/** What ties a closure to its effects: a changed plan concerns the closed port, and the closure that vessel's service. */
export class NoticeLinks {
  private readonly links = new Map<string, Set<string>>();

  constructor(alerts: Iterable<TrackedAlert>) {
    for (const { alert } of alerts) {
      for (const notice of alert.notices ?? []) {
        if (isAboutPlace(alert)) {
          this.add('port', notice, alert.port);
          this.add('passage', notice, alert.passage);
        } else if (alert.state === 'firing') {
          this.add('service', notice, alert.service);
          this.add('vessel', notice, alert.vessel);
        }
      }
    }
  }

  concerns(alert: Alert, field: RoutedField, value: string): boolean {
    if (alert[field] === value) return true;
    // One service's changed plan is no concern of another service, though the same closure hit both.
    const inherits = field === 'port' || field === 'passage' ? !isAboutPlace(alert) : isAboutPlace(alert);
    return inherits && (alert.notices ?? []).some((notice) => this.links.get(`${field} ${notice}`)?.has(value));
  }

  private add(field: string, notice: string, value: string | undefined): void {
    const key = `${field} ${notice}`;
    if (value !== undefined) this.links.set(key, (this.links.get(key) ?? new Set<string>()).add(value));
  }
}

export function matchesRoute(route: AlertRoute, alert: Alert, isEscalated: boolean, links: NoticeLinks): boolean {
  const concernsAny = (field: RoutedField, values: string[] | undefined): boolean =>
    values?.some((value) => links.concerns(alert, field, value)) ?? true;
  return (
    rankOf(alert) >= rankOf({ severity: route.minSeverity }) &&
    (isEscalated || !route.onlyEscalated) &&
    (route.kinds?.includes(alert.kind) ?? true) &&
    concernsAny('port', route.ports) &&
    concernsAny('passage', route.passages) &&
    concernsAny('service', route.services) &&
    concernsAny('vessel', route.vessels)
  );
}
