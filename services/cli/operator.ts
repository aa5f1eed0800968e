// What the commands that act for a person have in common.
import { userInfo } from 'node:os';
import { DateTime } from 'luxon';
import { InputError } from '../../shared/base/errors.js';
import { hoursOf, isoOf } from '../../shared/base/time.js';
import type { Place } from '../../shared/core/model/network.js';

/** A time as typed, in the place's zone unless it has an offset. `what` names it in a refusal. */
export function instantAt(place: Pick<Place, 'timezone'>, what: string, text: string): string {
  const written = text.trim().replace(' ', 'T');
  const time = DateTime.fromISO(written, { zone: place.timezone, setZone: true });
  if (!time.isValid || !/^\d{4}-\d\d-\d\d/.test(written))
    throw new InputError(`${what} "${text}" is not a time like 2023-06-02T08:00.`);
  const wasSkipped =
    /T\d\d:\d\d/.test(written) && !written.includes('T24') && !written.startsWith(time.toFormat("yyyy-MM-dd'T'HH:mm"));
  if (wasSkipped || time.getPossibleOffsets().length > 1) {
    throw new InputError(
      `${what} "${text}" falls in a change of daylight saving in ${place.timezone}. Add the offset.`,
    );
  }
  return isoOf(hoursOf(time.toISO()));
}

export function operator(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return undefined;
  }
}
