import { type ReactNode, useMemo, useRef, useState } from 'react';
import { DAY_MS } from '../model/words.js';
import { Segments } from '../parts/controls.js';
import { IconButton } from '../parts/icon.js';
import { Empty, Panel } from '../parts/layout.js';
import { clockReading } from '../parts/time.js';
import { useSize } from '../parts/use-size.js';
import { useParameter } from '../state/address.js';
import { useNowMs } from '../state/store.js';
import { dayTicks, type Scale, xOf } from './scale.js';

const SPANS = { '7': '1 wk', '14': '2 wk', '28': '4 wk', all: 'All' };
/** A schedule this long has sea legs of weeks, and a fortnight would show little of it. */
const OCEAN_SCHEDULE_MS = 40 * DAY_MS;
const DAY_LABEL_WIDTH = 68;

export type SpanName = keyof typeof SPANS;

function Now({ scale }: { scale: Scale }): ReactNode {
  const share = xOf(scale, useNowMs()) / scale.width;
  return share >= 0 && share <= 1 && <i className="now" style={{ left: `${100 * share}%` }} />;
}

interface SheetProps {
  title: string;
  count?: number;
  className?: string;
  /** By the class of its swatch, what each mark means. */
  marks: Record<string, string>;
  /** The first and the last time that it shows. Absent if there is nothing to show, and then it says `empty`. */
  extentMs: [first: number, last: number] | undefined;
  empty?: string;
  /** The view starts shortly before this. Default: now. */
  focusMs?: number;
  /** Default: two weeks, or four for an ocean schedule. */
  usualSpan?: SpanName;
  /** In drawing units from the top. */
  onScroll?: (top: number) => void;
  /** The rows. */
  children: (scale: Scale) => ReactNode;
}

/** Rows under an axis of days, with the controls that move it. */
export function Sheet({ title, count, className = '', marks, extentMs, ...props }: SheetProps): ReactNode {
  const axis = useRef<HTMLDivElement>(null);
  const { width, pixelsPerUnit } = useSize(axis);
  const { value: chosenSpan, onChange: setSpan } = useParameter('days');
  const [shiftDays, setShiftDays] = useState(0);
  const todayMs = useNowMs(DAY_MS);

  const [firstMs, lastMs] = extentMs ? [extentMs[0] - DAY_MS / 2, extentMs[1] + 1.5 * DAY_MS] : [0, DAY_MS];
  const usualSpan = props.usualSpan ?? (extentMs && extentMs[1] - extentMs[0] > OCEAN_SCHEDULE_MS ? '28' : '14');
  const span = Object.hasOwn(SPANS, chosenSpan) ? chosenSpan : usualSpan;
  const spanMs = span === 'all' ? lastMs - firstMs : Number(span) * DAY_MS;
  const startMs = Math.max(firstMs, Math.min((props.focusMs ?? todayMs) - spanMs / 7, lastMs - spanMs));
  const fromMs = startMs + shiftDays * DAY_MS;
  const scale = useMemo(() => ({ fromMs, untilMs: fromMs + spanMs, width }), [fromMs, spanMs, width]);
  const ticks = dayTicks(scale, DAY_LABEL_WIDTH).map((ms) => ({ ms, left: `${(100 * xOf(scale, ms)) / width}%` }));

  const tools = (
    <>
      <ul className="key" aria-label="Key to the timeline">
        {Object.entries(marks).map(([look, name]) => (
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
    <Panel title={title} count={count} tools={tools} className={`timeline ${className}`}>
      <div
        className="sheet"
        role="group"
        aria-label="Rows"
        tabIndex={0}
        onScroll={(event) => props.onScroll?.(event.currentTarget.scrollTop / pixelsPerUnit)}
      >
        <div className="axis">
          <span>{extentMs && 'Days in UTC'}</span>
          <div ref={axis}>
            {extentMs &&
              ticks.map(({ ms, left }) => (
                <span key={ms} style={{ left }}>
                  {xOf(scale, ms) < width - DAY_LABEL_WIDTH && clockReading(ms, 'UTC').slice(0, -' 00:00'.length)}
                </span>
              ))}
          </div>
        </div>
        {!extentMs && <Empty>{props.empty}</Empty>}
        <div className="rows">
          <div className="rules" aria-hidden>
            {ticks.map(({ ms, left }) => (
              <i key={ms} style={{ left }} />
            ))}
            <Now scale={scale} />
          </div>
          <ul>{extentMs && props.children(scale)}</ul>
        </div>
      </div>
    </Panel>
  );
}
