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
  const groups = new Map<string, Group>();
  for (const item of waiting) {
    const labels: Record<string, string> = {};
    for (const field of receiver.groupBy) if (item.alert[field] !== undefined) labels[field] = item.alert[field];
    const key = JSON.stringify(labels);
    if (!groups.has(key)) groups.set(key, { key, labels, news: [], dueMs: 0 });
    groups.get(key)?.news.push(item);
  }
  return [...groups.values()]
    .map((group) => ({ ...group, dueMs: dueMsOf(group.news, config, lastSentMs.get(group.key)) }))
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
