import type { ReactNode } from 'react';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import { type FleetIndex, useFleet } from '../model/fleet.js';
import { keyOf, useNoticesAt } from '../model/notices.js';
import { callsAt, type PortCall } from '../model/port-calls.js';
import { NOTABLE_HOURS, useVoyages } from '../model/voyage.js';
import { DAY_MS, duration, signedDuration } from '../model/words.js';
import { timeText, useZone } from '../parts/time.js';
import { vesselHref } from '../state/address.js';
import { textWidth } from './labels.js';
import { publishedMs, type Scale, span } from './scale.js';
import { Shade, type Shaded } from './shade.js';
import { Sheet } from './sheet.js';
import { storyOf } from './strip.js';

const LANE_HEIGHT = 26;
const BAR = { y: 4, height: 18 };
const KEY = {
  published: 'Published',
  stay: 'Alongside',
  advanced: 'Diverted here',
  held: 'Waiting',
  omitted: 'Not coming',
  closed: 'Closed',
  backlog: 'Backlog',
};
/** An itinerary's times may lag a little, and that must not put one vessel in another's berth. */
const OVERLAP_MS = NOTABLE_HOURS * MS_PER_HOUR;

interface Bar {
  call: PortCall;
  fromMs: number;
  untilMs: number;
  look: string;
  /** What follows the vessel's name, where there is room. */
  note: string;
  story: string;
}

/** Each in the first lane that is free. */
function intoLanes(bars: readonly Bar[]): Bar[][] {
  const lanes: Bar[][] = [];
  for (const bar of bars.toSorted((a, b) => a.fromMs - b.fromMs)) {
    const free = lanes.find((lane) => lane[lane.length - 1].untilMs <= bar.fromMs + OVERLAP_MS);
    if (free) free.push(bar);
    else lanes.push([bar]);
  }
  return lanes;
}

function barsOf(calls: PortCall[], fleet: FleetIndex, zone: string): Record<'published' | 'stays' | 'waits', Bar[]> {
  const bars = { published: [] as Bar[], stays: [] as Bar[], waits: [] as Bar[] };
  for (const call of calls) {
    const { published, planned, omitted, divertedTo } = call;
    if (published.port === call.port) {
      const [fromMs, untilMs] = publishedMs(published);
      const note = divertedTo ? `to ${fleet.placeName(divertedTo)}` : omitted ? 'omitted' : '';
      const story = `Published ${timeText(fromMs, zone)} to ${timeText(untilMs, zone)}${note && `\n${divertedTo ? `Diverted ${note}` : 'Omitted'}`}`;
      bars.published.push({ call, fromMs, untilMs, look: note ? 'planned-out' : 'as-published', note, story });
    }
    if (!planned) continue;
    const { berthMs, departureMs, heldHours, lateHours, divertedFrom, leftTeu, made } = planned;
    const story = storyOf(planned, fleet, zone);
    const slip = Math.abs(lateHours) >= NOTABLE_HOURS ? signedDuration(lateHours) : '';
    const note = divertedFrom ? `for ${fleet.placeName(divertedFrom)}` : leftTeu ? 'cut short' : slip;
    const look = `stay ${divertedFrom ? 'advanced' : ''} ${made ? 'made' : ''}`;
    bars.stays.push({ call, fromMs: berthMs, untilMs: departureMs, look, note, story });
    if (heldHours < NOTABLE_HOURS) continue;
    const waiting = { fromMs: berthMs - heldHours * MS_PER_HOUR, untilMs: berthMs };
    bars.waits.push({ call, ...waiting, look: 'held', note: `waits ${duration(heldHours)}`, story });
  }
  return bars;
}

function BarShape({ bar, scale }: { bar: Bar; scale: Scale }): ReactNode {
  const { call, fromMs, untilMs, look, note, story } = bar;
  const name = useFleet().vesselName(call.vessel.id);
  const { x, width } = span(scale, fromMs, untilMs);
  const room = Math.min(scale.width, x + width) - Math.max(0, x) - 4;
  const wordings = [name, call.vessel.id].flatMap((who) => [`${who} ${note}`.trim(), who]);
  return (
    <a href={vesselHref(call.vessel.id)} className={`bar ${look}`} aria-label={`${name} ${note}`.trim()}>
      <title>{`${name}\n${story}`}</title>
      <rect className={look} {...BAR} x={x} width={Math.max(1.5, width - 1)} rx={2} />
      <text x={Math.max(0, x) + 3} y={BAR.y + 12.5}>
        {wordings.find((text) => textWidth(text) <= room)}
      </text>
    </a>
  );
}

function Lane(props: { name: string; heads: boolean; bars: Bar[]; notices: Shaded[]; scale: Scale }): ReactNode {
  const { name, heads, bars, notices, scale } = props;
  return (
    <li className={heads ? 'row lane heads' : 'row lane'} aria-label={name}>
      <div className="who">{heads && name}</div>
      <svg className="strip" viewBox={`0 0 ${scale.width} ${LANE_HEIGHT}`}>
        {notices.map((notice) => (
          <Shade key={keyOf(notice)} notice={notice} scale={scale} />
        ))}
        {bars.map((bar) => (
          <BarShape key={bar.call.id} bar={bar} scale={scale} />
        ))}
      </svg>
    </li>
  );
}

/** Who lies at a port and when: as published, alongside, and waiting off it. */
export function Berths({ code, focusMs }: { code: string; focusMs?: number }): ReactNode {
  const [fleet, zone] = [useFleet(), useZone(code)];
  const notices = useNoticesAt(code).filter(({ status, from, until }) => status !== 'advisory' && from !== until);
  const { published, stays, waits } = barsOf(callsAt(code, useVoyages()), fleet, zone);
  const { berths } = fleet.ports.get(code) ?? {};
  const times = [...published, ...stays, ...waits].flatMap(({ fromMs, untilMs }) => [fromMs, untilMs]);
  const startsMs = notices.map(({ from }) => Date.parse(from) - DAY_MS);
  const alongside = intoLanes(stays);

  function rowsAt(scale: Scale): ReactNode {
    const inView = (bars: Bar[]): Bar[] =>
      bars.filter((bar) => bar.untilMs > scale.fromMs && bar.fromMs < scale.untilMs);
    const group = (name: string, lanes: Bar[][]): { name: string; heads: boolean; bars: Bar[] }[] =>
      (lanes.length ? lanes : [[]]).map((bars, index) => ({ name, heads: !index, bars }));
    const inBerths = Array.from({ length: Math.min(berths ?? 0, alongside.length + 1) }, (_, index) =>
      group(`Berth ${index + 1}`, [inView(alongside.at(index) ?? [])]),
    );
    const others = alongside
      .slice(berths)
      .map(inView)
      .filter(({ length }) => length);
    const lanes = [
      ...group('As published', intoLanes(inView(published))),
      ...inBerths.flat(),
      ...(berths === undefined ? group('Alongside', others) : others.length ? group('Beyond its berths', others) : []),
      ...group('Waiting off the port', intoLanes(inView(waits))),
    ];
    return (
      scale.width > 0 && lanes.map((lane, index) => <Lane key={index} {...lane} notices={notices} scale={scale} />)
    );
  }

  return (
    <Sheet
      title="Berths"
      className="berths"
      marks={KEY}
      extentMs={times.length ? [Math.min(...times, ...startsMs), Math.max(...times)] : undefined}
      empty="No vessel calls here."
      focusMs={focusMs}
    >
      {rowsAt}
    </Sheet>
  );
}
