// AIS dates from 2000. A time outside these bounds is a receiver's unset clock or a damaged field.
const EARLIEST_MS = Date.UTC(2000, 0);
const LATEST_MS = Date.UTC(2100, 0);

const plausible = (ms: number): number | undefined => (ms >= EARLIEST_MS && ms < LATEST_MS ? ms : undefined);

/** Unix time, in seconds or in milliseconds. */
export function epochMs(value: number): number | undefined {
  return plausible(Math.round(value < EARLIEST_MS ? value * 1000 : value));
}

/** Year, month, day, hour, minute and second in UTC. Unlike `Date.UTC`, it refuses 30 February. */
export function calendarMs([year, month, day, hour, minute, second]: readonly number[]): number | undefined {
  if (!(month >= 1 && month <= 12 && day >= 1 && hour < 24 && minute < 60 && second < 61)) return undefined;
  if (day > 28 && Date.UTC(year, month - 1, day) >= Date.UTC(year, month)) return undefined;
  return plausible(Date.UTC(year, month - 1, day, hour, minute) + Math.round(second * 1000));
}

const CLOCK = String.raw`[T ]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([AP]M)? ?(?:Z|([+-])(\d\d):?(\d\d)?)?(?: ?UTC| GMT)?$`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/](\d\d?)[-/](\d\d?)${CLOCK}`, 'i');
const DAY_FIRST = new RegExp(String.raw`^(\d\d?)[-/.](\d\d?)[-/.](\d{4})${CLOCK}`, 'i');
const COMPACT = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)$/;

/** Whether a date is written like 03/04/2024, which only its source can explain. */
export function isAmbiguousDate(text: string): boolean {
  return /^\d\d?[-/]\d\d?[-/]\d\d(\d\d)?\b/.test(text);
}

/** ISO 8601, Go's `2023-10-22 22:47:36.9 +0000 UTC`, `20231022224736` or Unix time. With no offset it is UTC. */
export function parseReportTime(text: string, dayFirst = false): number | undefined {
  const yearFirst = YEAR_FIRST.exec(text);
  const match = yearFirst ?? (dayFirst || !isAmbiguousDate(text) ? DAY_FIRST.exec(text) : null);
  if (!match) {
    const compact = COMPACT.exec(text);
    if (compact) return calendarMs(compact.slice(1).map(Number));
    return /^\d{9,13}(\.\d+)?$/.test(text) ? epochMs(Number(text)) : undefined;
  }
  const [, first, month, third, hour, minute, second = 0, half, sign, offsetHours = 0, offsetMinutes = 0] = match;
  const hour24 = half ? (+hour % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : +hour;
  const ms = calendarMs([+(yearFirst ? first : third), +month, +(yearFirst ? third : first), hour24, +minute, +second]);
  const offsetMs = (+offsetHours * 60 + +offsetMinutes) * 60_000;
  return ms === undefined ? undefined : ms + (sign === '-' ? offsetMs : -offsetMs);
}
