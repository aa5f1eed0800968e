import { memo, type ReactNode, useMemo, useRef, useState } from 'react';
import { keyOf } from '../model/notices.js';
import { useProposed } from '../model/proposals.js';
import type { ComparedVoyage } from '../model/voyage.js';
import { DAY_MS } from '../model/words.js';
import { Segments } from '../parts/controls.js';
import { IconButton } from '../parts/icon.js';
import { Empty, Panel } from '../parts/layout.js';
import { Measures } from '../parts/measures.js';
import { VesselLink } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { clockReading } from '../parts/time.js';
import { useSize } from '../parts/use-size.js';
import { useParameter } from '../state/address.js';
import { useNowMs, useTable } from '../state/store.js';
import { dayTicks, type Scale, xOf } from './scale.js';
import { type Shaded, Strip, STRIP_HEIGHT } from './strip.js';

const SPANS = { '7': '1 wk', '14': '2 wk', '28': '4 wk', all: 'All' };
const KEY = {
  published: 'Published',
  stay: 'Plan',
  held: 'Wait',
  fast: 'Faster',
  advanced: 'Swapped',
  omitted: 'Omitted',
  closed: 'Closed',
};
/** A schedule this long has sea legs of weeks, and a fortnight would show little of it. */
const OCEAN_SCHEDULE_MS = 42 * DAY_MS;
/** Strips are drawn this many at a time, as they come near the view. */
const BATCH_ROWS = 12;
const DAY_LABEL_WIDTH = 68;
const NOTHING_SUPPOSED: Shaded[] = [];

function extentOf(voyages: readonly ComparedVoyage[]): [fromMs: number, untilMs: number] {
  let [fromMs, untilMs] = [Infinity, -Infinity];
  for (const { vessel, calls } of voyages) {
    fromMs = Math.min(fromMs, Date.parse(vessel.calls[0].arrival));
    untilMs = Math.max(untilMs, Date.parse(vessel.calls.at(-1)!.arrival), calls.at(-1)?.departureMs ?? -Infinity);
  }
  return voyages.length ? [fromMs - DAY_MS / 2, untilMs + 1.5 * DAY_MS] : [0, DAY_MS];
}

function Now({ scale }: { scale: Scale }): ReactNode {
  const share = xOf(scale, useNowMs()) / scale.width;
  return share >= 0 && share <= 1 && <i className="now" style={{ left: `${100 * share}%` }} />;
}

interface RowProps {
  voyage: ComparedVoyage;
  scale: Scale;
  notices: readonly Shaded[];
  /** Marks a plan that is not in force. */
  caption?: string;
  /** It is in sight, or nearly. */
  near: boolean;
}

const Row = memo(function Row({ caption, near, ...strip }: RowProps): ReactNode {
  const { vessel } = strip.voyage;
  return (
    <li className={caption ? 'row tentative' : 'row'}>
      <div className="who">
        <div>
          {caption ? (
            <Tag tone="plan" icon="arrow">
              {caption}
            </Tag>
          ) : (
            <VesselLink id={vessel.id} />
          )}
          {!caption && vessel.service && <small> {vessel.service}</small>}
        </div>
        <Measures voyage={strip.voyage} narrow />
      </div>
      {near && strip.scale.width > 0 && <Strip {...strip} />}
    </li>
  );
});

interface TimelineProps {
  title: string;
  voyages: readonly ComparedVoyage[];
  /** By vessel, a plan to show under the one in force. Default: what the pending proposals would give it. */
  alternatives?: ReadonlyMap<string, ComparedVoyage>;
  caption?: string;
  /** Shaded in place of the notices of the same id, on the alternatives only. */
  supposed?: readonly Shaded[];
  /** The view starts shortly before this. Default: now. */
  focusMs?: number;
  usualSpan?: keyof typeof SPANS;
  empty?: string;
}

export function Timeline(props: TimelineProps): ReactNode {
  const proposed = useProposed();
  const { title, voyages, alternatives = proposed, caption = 'Proposed', supposed = NOTHING_SUPPOSED } = props;
  const axis = useRef<HTMLDivElement>(null);
  const { width, pixelsPerUnit } = useSize(axis);
  const [batch, setBatch] = useState(0);
  const { value: chosenSpan, onChange: setSpan } = useParameter('days');
  const [shiftDays, setShiftDays] = useState(0);
  const [todayMs, table] = [useNowMs(DAY_MS), useTable('notices')];

  const [firstMs, lastMs] = extentOf(voyages);
  const usualSpan = props.usualSpan ?? (lastMs - firstMs > OCEAN_SCHEDULE_MS ? '28' : '14');
  const span = Object.hasOwn(SPANS, chosenSpan) ? chosenSpan : usualSpan;
  const spanMs = span === 'all' ? lastMs - firstMs : Number(span) * DAY_MS;
  const startMs = Math.max(firstMs, Math.min((props.focusMs ?? todayMs) - spanMs / 7, lastMs - spanMs));
  const fromMs = startMs + shiftDays * DAY_MS;
  const scale = useMemo(() => ({ fromMs, untilMs: fromMs + spanMs, width }), [fromMs, spanMs, width]);
  const ticks = dayTicks(scale, DAY_LABEL_WIDTH).map((ms) => ({ ms, left: `${(100 * xOf(scale, ms)) / width}%` }));
  const notices = useMemo(() => [...table.values()].filter(({ status }) => status !== 'advisory'), [table]);
  const withSupposed = useMemo(
    () => [...notices.filter((real) => !supposed.map(keyOf).includes(keyOf(real))), ...supposed],
    [notices, supposed],
  );

  const rows = voyages.flatMap((voyage): Pick<RowProps, 'voyage' | 'notices' | 'caption'>[] => {
    const other = alternatives.get(voyage.vessel.id);
    return [{ voyage, notices }, ...(other ? [{ voyage: other, notices: withSupposed, caption }] : [])];
  });

  const tools = (
    <>
      <ul className="key" aria-label="Key to the timeline">
        {Object.entries(KEY).map(([look, name]) => (
          <li key={look}>
            <i className={`swatch ${look}`} /> {name}
          </li>
        ))}
      </ul>
      <div className="segments">
        <IconButton name="left" label="Earlier" onClick={() => setShiftDays(shiftDays - spanMs / DAY_MS / 2)} />
        <IconButton name="right" label="Later" onClick={() => setShiftDays(shiftDays + spanMs / DAY_MS / 2)} />
      </div>
      <Segments label="Span" value={span} options={SPANS} onChange={(days) => (setSpan(days), setShiftDays(0))} />
    </>
  );
  return (
    <Panel title={title} count={voyages.length > 1 ? voyages.length : undefined} tools={tools} className="timeline">
      <div
        className="sheet"
        onScroll={(event) =>
          setBatch(Math.floor(event.currentTarget.scrollTop / pixelsPerUnit / STRIP_HEIGHT / BATCH_ROWS))
        }
      >
        <div className="axis">
          <span>{voyages.length > 0 && 'Days in UTC'}</span>
          <div ref={axis}>
            {voyages.length > 0 &&
              ticks.map(({ ms, left }) => (
                <span key={ms} style={{ left }}>
                  {xOf(scale, ms) < width - DAY_LABEL_WIDTH && clockReading(ms, 'UTC').slice(0, -' 00:00'.length)}
                </span>
              ))}
          </div>
        </div>
        {voyages.length === 0 && <Empty>{props.empty}</Empty>}
        <div className="rows">
          <div className="rules" aria-hidden>
            {ticks.map(({ ms, left }) => (
              <i key={ms} style={{ left }} />
            ))}
            <Now scale={scale} />
          </div>
          <ul>
            {rows.map((row, index) => (
              <Row
                key={`${row.caption} ${row.voyage.vessel.id}`}
                {...row}
                scale={scale}
                near={index >= (batch - 1) * BATCH_ROWS && index < (batch + 4) * BATCH_ROWS}
              />
            ))}
          </ul>
        </div>
      </div>
    </Panel>
  );
}

/** The hatching of a wait, which every strip refers to. */
export function TimelinePatterns(): ReactNode {
  return (
    <svg className="patterns" aria-hidden>
      <pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect width="4" height="4" />
        <rect width="1.6" height="4" />
      </pattern>
    </svg>
  );
}
