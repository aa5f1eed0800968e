import { groupBy } from '../../../shared/base/group-by.js';
import type { AlertsConfig, ReceiverConfig } from '../../../shared/contracts/config/alerts.js';
import { ALERT_KINDS } from '../../../shared/contracts/events/outputs.js';
import type { AlertNews } from '../../../shared/contracts/state/alert-state.js';
import { rankOf } from '../track.js';

/** Waiting news that will make one notification. */
export interface Group {
  key: string;
  labels: Record<string, string>;
  news: AlertNews[];
  dueMs: number;
}

const isFiring = ({ alert }: AlertNews): boolean => alert.state === 'firing';

/** Firing before resolved, grave before slight, and a closure before its effects. */
export function byImportance(a: AlertNews, b: AlertNews): number {
  return (
    Number(isFiring(b)) - Number(isFiring(a)) ||
    rankOf(b.alert) - rankOf(a.alert) ||
    ALERT_KINDS.indexOf(a.alert.kind) - ALERT_KINDS.indexOf(b.alert.kind) ||
    a.queuedMs - b.queuedMs
  );
}

/**
 * Groups by time, since the three ports of one typhoon share nothing else, and by the receiver's `groupBy` fields.
 * `lastSentMs` is by group key. The group that is due first comes first.
 */
export function groupNews(
  waiting: readonly AlertNews[],
  receiver: ReceiverConfig,
  config: AlertsConfig,
  lastSentMs: ReadonlyMap<string, number>,
): Group[] {
  // Alertmanager groups for itself.
  if (receiver.type === 'alertmanager')
    return waiting.length ? [{ key: '', labels: {}, news: [...waiting], dueMs: 0 }] : [];
  const labelsOf = ({ alert }: AlertNews): Group['labels'] =>
    Object.fromEntries(
      receiver.groupBy.flatMap((field) => (alert[field] === undefined ? [] : [[field, alert[field]]])),
    );
  return [...groupBy(waiting, (item) => JSON.stringify(labelsOf(item)))]
    .map(([key, news]) => ({ key, labels: labelsOf(news[0]), news, dueMs: dueMsOf(news, config, lastSentMs.get(key)) }))
    .sort((a, b) => a.dueMs - b.dueMs);
}

function dueMsOf(news: readonly AlertNews[], config: AlertsConfig, lastSentMs = -Infinity): number {
  const urgent = news.filter((item) => isFiring(item) && item.alert.severity === 'critical');
  const earliestMs = (items: readonly AlertNews[]): number =>
    items.reduce((ms, item) => Math.min(ms, item.queuedMs), Infinity);
  const quietMs = news.reduce((ms, item) => Math.max(ms, item.queuedMs), 0) + config.groupWaitSeconds * 1000;
  // Counted from the first critical alert, or older news that sat out the interval would send it ahead of its effects.
  const settledMs = Math.min(quietMs, earliestMs(urgent.length ? urgent : news) + config.groupMaxWaitSeconds * 1000);
  return urgent.length ? settledMs : Math.max(settledMs, lastSentMs + config.groupIntervalSeconds * 1000);
}
