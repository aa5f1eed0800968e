import { capitalised, firstFew, formatNumber, plural } from '../../../shared/base/text.js';
import type { AlertNews } from '../../../shared/contracts/state/alert-state.js';
import { isAboutPlace } from '../match.js';

export const isEscalation = ({ alert, escalated, acknowledged }: AlertNews): boolean =>
  alert.state === 'firing' && Boolean(escalated) && !acknowledged;

/** One line for a notification, whose news is in order of importance. It holds users' text, unescaped. */
export function titleOf(news: readonly AlertNews[]): string {
  const firing = news.filter(({ alert }) => alert.state === 'firing');
  const { severity, summary } = news[0].alert;
  const lead = capitalised(!firing.length ? 'resolved' : news.some(isEscalation) ? 'escalated' : severity);
  if (news.length === 1) return `${lead}: ${summary}`;
  const main = firing.length ? firing : news;
  const places = [
    ...new Set(main.flatMap(({ alert }) => (isAboutPlace(alert) && (alert.port ?? alert.passage)) || [])),
  ];
  const where = places.length ? ` (${firstFew(places)})` : '';
  const resolved = news.length > main.length ? `, and ${formatNumber(news.length - main.length)} resolved` : '';
  return `${lead}: ${plural(main.length, 'alert')}${where}${resolved}`;
}
