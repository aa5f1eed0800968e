import { DateTime } from 'luxon';
import { MS_PER_HOUR } from './time.js';

/** "Thu 8 Jun 14:00", as the clock reads in that port. */
export function localTime(hours: number, timezone: string, format = 'ccc d LLL HH:mm'): string {
  const nearestMinuteMs = Math.round((hours * MS_PER_HOUR) / 60_000) * 60_000;
  return DateTime.fromMillis(nearestMinuteMs, { zone: timezone, locale: 'en-US' }).toFormat(format);
}
