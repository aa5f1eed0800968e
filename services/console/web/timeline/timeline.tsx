import { memo, type ReactNode, useMemo, useState } from 'react';
import { keyOf } from '../model/notices.js';
import { useProposed } from '../model/proposals.js';
import type { ComparedVoyage } from '../model/voyage.js';
import { Measures } from '../parts/measures.js';
import { VesselLink } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { useTable } from '../state/store.js';
import type { Scale } from './scale.js';
import type { Shaded } from './shade.js';
import { Sheet, type SpanName } from './sheet.js';
import { Strip, STRIP_HEIGHT } from './strip.js';

const KEY = {
  published: 'Published',
  stay: 'Plan',
  held: 'Wait',
  fast: 'Faster',
  advanced: 'Moved',
  omitted: 'Omitted',
  closed: 'Closed',
};
/** Strips are drawn this many at a time, as they come near the view. */
const BATCH_ROWS = 12;
const NOTHING_SUPPOSED: Shaded[] = [];

function extentOf(voyages: readonly ComparedVoyage[]): [fromMs: number, untilMs: number] {
  let [fromMs, untilMs] = [Infinity, -Infinity];
  for (const { vessel, calls, closingLeg } of voyages) {
    fromMs = Math.min(fromMs, Date.parse(vessel.calls[0].arrival));
    const endMs = closingLeg ? Date.parse(closingLeg.arrival) : (calls.at(-1)?.departureMs ?? -Infinity);
    untilMs = Math.max(untilMs, Date.parse(vessel.calls.at(-1)!.arrival), endMs);
  }
  return [fromMs, untilMs];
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
  usualSpan?: SpanName;
  empty?: string;
}

export function Timeline(props: TimelineProps): ReactNode {
  const proposed = useProposed();
  const { title, voyages, alternatives = proposed, caption = 'Proposed', supposed = NOTHING_SUPPOSED } = props;
  const [batch, setBatch] = useState(0);
  const table = useTable('notices');
  const notices = useMemo(() => [...table.values()].filter(({ status }) => status !== 'advisory'), [table]);
  const withSupposed = useMemo(
    () => [...notices.filter((real) => !supposed.map(keyOf).includes(keyOf(real))), ...supposed],
    [notices, supposed],
  );

  const rows = voyages.flatMap((voyage): Pick<RowProps, 'voyage' | 'notices' | 'caption'>[] => {
    const other = alternatives.get(voyage.vessel.id);
    return [{ voyage, notices }, ...(other ? [{ voyage: other, notices: withSupposed, caption }] : [])];
  });

  return (
    <Sheet
      title={title}
      count={voyages.length > 1 ? voyages.length : undefined}
      marks={KEY}
      extentMs={voyages.length ? extentOf(voyages) : undefined}
      empty={props.empty}
      focusMs={props.focusMs}
      usualSpan={props.usualSpan}
      onScroll={(top) => setBatch(Math.floor(top / STRIP_HEIGHT / BATCH_ROWS))}
    >
      {(scale) =>
        rows.map((row, index) => (
          <Row
            key={`${row.caption} ${row.voyage.vessel.id}`}
            {...row}
            scale={scale}
            near={index >= (batch - 1) * BATCH_ROWS && index < (batch + 4) * BATCH_ROWS}
          />
        ))
      }
    </Sheet>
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
