import type { ReactNode } from 'react';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import { useFleet } from '../model/fleet.js';
import { clearedMs } from '../model/notices.js';
import { timeText, useZone } from '../parts/time.js';
import { type Scale, span } from './scale.js';

export type Shaded = Pick<Notice, 'id' | 'port' | 'passage' | 'status' | 'from' | 'until'>;

/** A closure or congestion as a band across a row, and a paler one for its backlog. */
export function Shade({ notice, scale }: { notice: Shaded; scale: Scale }): ReactNode {
  const place = placeCodeOf(notice);
  const [fleet, zone] = [useFleet(), useZone(place)];
  const [fromMs, untilMs, overMs] = [Date.parse(notice.from), Date.parse(notice.until), clearedMs(notice, fleet)];
  const backlog = overMs > untilMs ? `\nBacklog until ${timeText(overMs, zone)}` : '';
  return (
    <g className={`shade-${notice.status}`}>
      <title>{`${fleet.placeName(place)} ${notice.status}\n${timeText(fromMs, zone)} to ${timeText(untilMs, zone)}${backlog}`}</title>
      <rect {...span(scale, fromMs, untilMs)} height="100%" />
      {backlog && <rect {...span(scale, untilMs, overMs)} height="100%" className="backlog" />}
    </g>
  );
}
