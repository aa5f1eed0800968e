import { InputError } from '../../../../shared/base/errors.js';
import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import { placeNamed, unknownPlace } from '../../../../shared/contracts/admission/directory.js';
import type { WhatIfRequest } from '../../../../shared/contracts/events/what-if.js';
import { type Notice, refTo } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import { Facts } from '../facts/facts.js';

/** The facts as a what-if supposes them, and the ports and passages that it names. */
export function suppose(
  facts: Facts,
  request: WhatIfRequest,
  assumedHours: number,
): { supposing: Facts; places: string[] } {
  let notices = [...facts.fleet.notices.values()];
  const places = request.notices.map((event, index) => {
    const refuse = (field: string, message: string): InputError =>
      new InputError('The what-if is not valid:', [{ place: `notices[${index}].${field}`, message }]);
    const kind = event.passage === undefined ? 'port' : 'passage';
    const place = placeNamed(facts.network, kind, placeCodeOf(event))?.code;
    if (!place) throw refuse(kind, unknownPlace(facts.network, kind, placeCodeOf(event)));
    const { id = '', status, waitHours, untilRange } = event;
    const same = notices.find((notice) => placeCodeOf(notice) === place && notice.id === id);
    if (status === 'open') {
      const end = event.from ?? event.at ?? facts.at;
      const isEnded = (notice: Notice): boolean =>
        (same ? notice === same : placeCodeOf(notice) === place) && hoursOf(notice.until) > hoursOf(end);
      notices = notices.map((notice) => (isEnded(notice) ? { ...notice, until: end, state: 'ended' } : notice));
      return place;
    }
    const from = event.from ?? same?.from ?? event.at ?? facts.at;
    const until = event.until ?? untilRange?.likely ?? isoOf(Math.max(hoursOf(from), facts.nowHours) + assumedHours);
    if (hoursOf(until) <= hoursOf(from)) throw refuse('until', 'must be after from');
    if (status === 'congested' && waitHours === undefined) throw refuse('waitHours', 'is needed for congestion');
    const supposed = {
      state: 'in-force',
      at: facts.at,
      assumed: false,
      inferred: false,
      revision: 1,
      cause: { eventId: 'what-if', summary: 'What if' },
    } as const;
    notices = [
      ...notices.filter((notice) => notice !== same),
      {
        ...supposed,
        id: id || `what-if-${index}`,
        ...refTo(facts.network, place),
        status,
        from,
        until,
        waitHours,
        untilRange,
      },
    ];
    return place;
  });
  return { supposing: new Facts(facts, notices), places };
}
