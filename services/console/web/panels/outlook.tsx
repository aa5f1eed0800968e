import { type ReactNode, useRef, useState } from 'react';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import type { Itinerary } from '../../../../shared/contracts/events/outputs.js';
import type { Outlook } from '../../../../shared/core/model/formats/outlook.js';
import { useFleet } from '../model/fleet.js';
import { CardPanel, Fact } from '../parts/layout.js';
import { PlaceLink, VesselLink } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { clockReading, FromNow, Time, TimeFact, useZone, zoneMark } from '../parts/time.js';
import { useSize } from '../parts/use-size.js';
import { useTable } from '../state/store.js';

const MOST_CARDS = 6;
const HEIGHT = 190;
const INSET = { left: 52, right: 12, top: 20, bottom: 22 };
/** Weeks of waiting cost tens of millions, and would flatten the crossing. So the chart ends at this multiple of its cost. */
const HEADROOM = 5;
const MOST_ZOOM = 20;
/** A narrower chart has no room for a third time. */
const THREE_TIMES_PX = 420;
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

/** About four round figures that span the range. */
function roundTicks(least: number, most: number): number[] {
  const rough = Math.max(1, most - least) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough)!;
  const first = Math.floor(least / step);
  return Array.from({ length: Math.max(2, Math.ceil(most / step) - first + 1) }, (_, index) => (first + index) * step);
}

/** The port or the passage whose end is in doubt. */
export const placeInDoubt = ({ port, passage }: Outlook): string => passage ?? port;
/** The port in whose time the advice is given. For a passage there is none, and it is in UTC. */
const clockOf = ({ port, passage }: Outlook): string | undefined => (passage === undefined ? port : undefined);

function CostCurves({ outlook }: { outlook: Outlook }): ReactNode {
  const { options, breakEven } = outlook;
  const holder = useRef<HTMLDivElement>(null);
  const [{ width }, zone, notices] = [useSize(holder), useZone(clockOf(outlook)), useTable('notices')];
  const points = options.flatMap(({ costs }) => costs);
  const times = points.map(({ reopens }) => Date.parse(reopens));
  const [fromMs, untilMs] = [Math.min(...times), Math.max(...times)];
  const least = Math.min(...points.map(({ total }) => total));
  const highest = Math.max(...points.map(({ total }) => total)) - least;
  const crossing = points.filter(
    ({ reopens }) => Math.abs(Date.parse(reopens) - Date.parse(breakEven ?? '')) <= 2 * MS_PER_HOUR,
  );
  const atCrossing = Math.min(...crossing.map(({ total }) => total)) - least;
  const ticks = roundTicks(0, Math.min(highest, Math.max(HEADROOM * atCrossing, highest / MOST_ZOOM)));
  const x = (ms: number): number =>
    INSET.left + ((ms - fromMs) / (untilMs - fromMs || 1)) * (width - INSET.left - INSET.right);
  const y = (extra: number): number =>
    HEIGHT - INSET.bottom - (extra / ticks[ticks.length - 1]) * (HEIGHT - INSET.top - INSET.bottom);
  const inRange = (at: string | undefined): at is string =>
    Date.parse(at ?? '') >= fromMs && Date.parse(at!) <= untilMs;
  const expected = [...notices.values()].find(
    (notice) =>
      (notice.passage ?? notice.port) === placeInDoubt(outlook) &&
      notice.status === 'closed' &&
      notice.state === 'in-force' &&
      inRange(notice.until),
  )?.until;
  // The labels of the two marks face away from each other.
  const mark = (at: string, name: string, toLeft: boolean): ReactNode => {
    const across = x(Date.parse(at));
    return (
      <g className="marker">
        <path d={`M${across} 4V${HEIGHT - INSET.bottom}`} />
        <text x={across + (toLeft ? -4 : 4)} y={12} textAnchor={toLeft ? 'end' : 'start'}>
          {name}
        </text>
      </g>
    );
  };
  const breakEvenFirst = expected
    ? Date.parse(breakEven ?? '') < Date.parse(expected)
    : Date.parse(breakEven ?? '') > (fromMs + untilMs) / 2;
  return (
    <div ref={holder} className="curves">
      {width > 0 && points.length > 0 && (
        <svg
          viewBox={`0 0 ${width} ${HEIGHT}`}
          role="img"
          aria-label="Cost of each option against the time of reopening"
        >
          {ticks.map((tick) => (
            <g key={tick} className="tick">
              <path d={`M${INSET.left} ${y(tick)}H${width - INSET.right}`} />
              <text x={INSET.left - 6} y={y(tick) + 3.5} textAnchor="end">
                {tick ? `+${compact.format(tick)}` : 0}
              </text>
            </g>
          ))}
          {(['start', 'middle', 'end'] as const).map((anchor, index) => {
            if (anchor === 'middle' && width < THREE_TIMES_PX) return null;
            const ms = fromMs + (index * (untilMs - fromMs)) / 2;
            return (
              <text key={anchor} x={x(ms)} y={HEIGHT - 5} textAnchor={anchor}>
                {clockReading(ms, zone)}
                {index === 2 && ` ${zoneMark(zone)}`}
              </text>
            );
          })}
          {expected && mark(expected, 'Expected', Boolean(breakEven) && !breakEvenFirst)}
          {inRange(breakEven) && mark(breakEven, 'Break-even', breakEvenFirst)}
          <svg y={INSET.top} height={HEIGHT - INSET.top} viewBox={`0 ${INSET.top} ${width} ${HEIGHT - INSET.top}`}>
            {options.map(({ kind, chosen, costs }, index) => (
              <polyline
                key={index}
                className={`curve ${kind} ${chosen ? 'chosen' : ''}`}
                points={costs.map(({ reopens, total }) => `${x(Date.parse(reopens))},${y(total - least)}`).join(' ')}
              />
            ))}
          </svg>
        </svg>
      )}
    </div>
  );
}

interface VesselOutlook {
  vessel: string;
  outlook: Outlook;
}

export const outlooksOf = (itineraries: Iterable<Pick<Itinerary, 'vessel' | 'outlook'>>): VesselOutlook[] =>
  [...itineraries].flatMap(({ vessel, outlook = [] }) => outlook.map((outlook) => ({ vessel, outlook })));

export const keyOfOutlook = ({ vessel, outlook }: VesselOutlook): string =>
  `${vessel} ${outlook.call} ${placeInDoubt(outlook)}`;

export const byDeadline = (a: VesselOutlook, b: VesselOutlook): number =>
  (Date.parse(a.outlook.deadline ?? '') || Number.MAX_VALUE) -
  (Date.parse(b.outlook.deadline ?? '') || Number.MAX_VALUE);

function OutlookCard({ vessel, outlook }: VesselOutlook): ReactNode {
  const { advice, breakEven, deadline, options } = outlook;
  const port = clockOf(outlook);
  const { currency } = useFleet().schedule;
  return (
    <li className="card">
      <div>
        <span className="title">
          <VesselLink id={vessel} /> at <PlaceLink code={placeInDoubt(outlook)} />
        </span>
        <p>{advice}</p>
        <dl className="facts">
          <TimeFact name="Break-even" at={breakEven} port={port} />
          {deadline && (
            <Fact name="Decide by">
              <Time at={deadline} port={port} />, <FromNow at={deadline} />
            </Fact>
          )}
        </dl>
      </div>
      <div>
        <small>Extra cost in {currency}, over the cheapest case, by when it reopens</small>
        <CostCurves outlook={outlook} />
        <ul className="key">
          {options.map(({ kind, label, chosen }, index) => (
            <li key={index}>
              <svg viewBox="0 0 26 8" className="sample" aria-hidden>
                <path className={`curve ${kind} ${chosen ? 'chosen' : ''}`} d="M0 4H26" />
              </svg>
              {label} {chosen && <Tag icon="check">Planned</Tag>}
            </li>
          ))}
        </ul>
      </div>
    </li>
  );
}

export function Outlooks({ outlooks }: { outlooks: VesselOutlook[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const what = outlooks.every(({ outlook }) => outlook.passage === undefined) ? 'the port' : 'it';
  const tools = outlooks.length > MOST_CARDS && (
    <button type="button" onClick={() => setShowsAll(!showsAll)}>
      {showsAll ? `Show the first ${MOST_CARDS} to decide` : `Show all ${outlooks.length}`}
    </button>
  );
  return (
    <CardPanel title={`If ${what} reopens sooner or later`} count={undefined} className="outlooks" tools={tools}>
      {outlooks
        .toSorted(byDeadline)
        .slice(0, showsAll ? undefined : MOST_CARDS)
        .map((entry) => (
          <OutlookCard key={keyOfOutlook(entry)} {...entry} />
        ))}
    </CardPanel>
  );
}
