import { memo, type ReactNode } from 'react';
import { formatNumber } from '../../../../shared/base/text.js';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import { type FleetIndex, useFleet } from '../model/fleet.js';
import { clearedMs, keyOf } from '../model/notices.js';
import {
  type ComparedCall,
  type ComparedVoyage,
  NOTABLE_HOURS,
  queuedHours,
  type TransitView,
  wayInto,
} from '../model/voyage.js';
import { DAY_MS, duration, knots, signedDuration } from '../model/words.js';
import { timeText, useZone } from '../parts/time.js';
import { type Label, placeLabels, textWidth } from './labels.js';
import { publishedMs, type Scale, span, xOf } from './scale.js';
import { Shade, type Shaded } from './shade.js';

export const STRIP_HEIGHT = 52;
const PUBLISHED = { y: 6, height: 4 };
const PLAN = { y: 19, height: 12 };
const SEA_Y = PLAN.y + PLAN.height / 2;
const LABEL_Y = 44;

const isMoved = ({ advanced, divertedFrom }: ComparedCall): boolean => Boolean(advanced ?? divertedFrom);

/** A closure is shaded on the strips of the vessels that were, or are, due at its port or passage about then. */
function concerns(notice: Shaded, { vessel, calls }: ComparedVoyage, fleet: FleetIndex): boolean {
  const [fromMs, untilMs] = [Date.parse(notice.from), clearedMs(notice, fleet)];
  const stays = [
    ...vessel.calls.filter(({ port }) => port === notice.port).map(publishedMs),
    ...calls.filter(({ port }) => port === notice.port).map((call) => [call.arrivalMs, call.departureMs]),
    ...[...vessel.calls, ...calls]
      .flatMap(({ transits = [] }) => transits.filter(({ passage }) => passage === notice.passage))
      .map(({ arrival, exit }) => [Date.parse(arrival), Date.parse(exit)]),
  ];
  return fromMs < untilMs && stays.some(([start, end]) => start < untilMs + DAY_MS && end > fromMs - DAY_MS);
}

/** What a tooltip says of a call. */
export function storyOf(call: ComparedCall, fleet: FleetIndex, zone: string): string {
  const { published, divertedFrom, leftTeu, berthMs, departureMs, heldHours, overstayHours } = call;
  const instead = divertedFrom ? `, in place of ${fleet.placeName(divertedFrom)}` : '';
  const story = [
    `${fleet.placeName(call.port)}${instead}${call.advanced ? ', brought forward' : ''}`,
    published && `Published ${timeText(Date.parse(published.arrival), zone)}`,
    `Berth ${timeText(berthMs, zone)}`,
    `Departure ${timeText(departureMs, zone)}`,
    heldHours + overstayHours >= NOTABLE_HOURS && `Waits ${duration(heldHours + overstayHours)}`,
    leftTeu && `Cut and run, leaving ${formatNumber(leftTeu)} TEU`,
    call.speed && `Approach at ${knots(call.speed)}`,
  ];
  return story.filter(Boolean).join('\n');
}

function TransitShape({ transit, scale }: { transit: TransitView; scale: Scale }): ReactNode {
  const [fleet, zone] = [useFleet(), useZone(transit.passage)];
  const [arrivalMs, entryMs] = [transit.arrival, transit.entry].map(Date.parse);
  const isQueue = queuedHours(transit) >= NOTABLE_HOURS;
  const queue = isQueue ? `\nQueues ${duration(queuedHours(transit))}` : '';
  return (
    <g>
      <title>{`${fleet.placeName(transit.passage)}${queue}\nEntry ${timeText(entryMs, zone)}`}</title>
      {isQueue && <rect className="held" {...PLAN} {...span(scale, arrivalMs, entryMs)} />}
      <path className="gate" d={`M${xOf(scale, entryMs) - 1.5} ${SEA_Y - 4}v8m3 0v-8`} />
    </g>
  );
}

interface CallShapeProps {
  call: ComparedCall;
  leftMs?: number;
  /** The name of the way into it, if that is not the usual one. */
  way?: string;
  scale: Scale;
}

function CallShape({ call, leftMs, way, scale }: CallShapeProps): ReactNode {
  const [fleet, zone] = [useFleet(), useZone(call.port)];
  const { published, arrivalMs, berthMs, departureMs, heldHours, overstayHours, lateHours, transits = [] } = call;
  const sea = leftMs === undefined ? undefined : span(scale, leftMs, arrivalMs);
  const [seaLeft, seaRight] = sea ? [Math.max(0, sea.x), Math.min(scale.width, sea.x + sea.width)] : [0, 0];
  const speed = knots(call.speed ?? 0);
  const wordings = way ? [`${way}, ${speed}`, way] : call.fast ? [`» ${speed}`, '»'] : [];
  const queueMs = transits.reduce((ms, transit) => ms + queuedHours(transit) * MS_PER_HOUR, 0);
  const isMostlyQueue = queueMs > (arrivalMs - (leftMs ?? arrivalMs)) / 2;
  const look = way ? 'detour' : call.fast ? 'fast' : '';
  return (
    <g className={call.made ? 'made' : undefined}>
      <title>{storyOf(call, fleet, zone)}</title>
      {sea && <path className={`leg ${look}`} d={`M${sea.x} ${SEA_Y}h${sea.width}`} />}
      {transits.map((transit, index) => (
        <TransitShape key={index} transit={transit} scale={scale} />
      ))}
      {look && !isMostlyQueue && (
        <text className={`speed ${look}`} x={(seaLeft + seaRight) / 2} y={SEA_Y - 7}>
          {wordings.find((text) => textWidth(text) + 6 < seaRight - seaLeft)}
        </text>
      )}
      {published && Math.abs(lateHours) >= NOTABLE_HOURS && (
        <path
          className="slip"
          d={`M${xOf(scale, publishedMs(published)[0])} ${PUBLISHED.y + PUBLISHED.height}L${xOf(scale, berthMs)} ${PLAN.y}`}
        />
      )}
      <path className="leg early" d={`M${xOf(scale, arrivalMs)} ${SEA_Y}H${xOf(scale, berthMs)}`} />
      {heldHours >= NOTABLE_HOURS && (
        <rect className="held" {...PLAN} {...span(scale, berthMs - heldHours * MS_PER_HOUR, berthMs)} />
      )}
      <rect
        className={isMoved(call) ? 'stay advanced' : 'stay'}
        {...PLAN}
        {...span(scale, berthMs, departureMs - overstayHours * MS_PER_HOUR)}
        rx={2}
      />
      {overstayHours >= NOTABLE_HOURS && (
        <rect className="held" {...PLAN} {...span(scale, departureMs - overstayHours * MS_PER_HOUR, departureMs)} />
      )}
    </g>
  );
}

function labelsOf({ calls, omitted, queues }: ComparedVoyage, fleet: FleetIndex, scale: Scale): Label[] {
  const inView = (fromMs: number, untilMs: number): boolean => untilMs > scale.fromMs && fromMs < scale.untilMs;
  const xAt = (ms: number): number => Math.max(2, xOf(scale, ms));
  const ofCall = (call: ComparedCall): Label => {
    const mark = call.advanced ? '⇄ ' : '';
    const slip = Math.abs(call.lateHours) >= NOTABLE_HOURS ? ` ${signedDuration(call.lateHours)}` : '';
    const name = fleet.placeName(call.port);
    const instead = call.divertedFrom ? ` for ${fleet.placeName(call.divertedFrom)}` : '';
    const cut = call.leftTeu ? ', cut short' : '';
    const wordings = [
      name + instead + slip + cut,
      name + slip,
      name,
      name.length < call.port.length ? name : call.port,
    ].map((text) => mark + text);
    return { x: xAt(call.berthMs), wordings, className: isMoved(call) ? 'advanced' : slip ? 'slipped' : '' };
  };
  const shown = calls.filter((call) => inView(call.berthMs, call.departureMs));
  return [
    ...omitted
      .filter((call) => inView(...publishedMs(call)))
      .map((call) => ({
        x: xAt(publishedMs(call)[0]),
        wordings: [fleet.placeName(call.port), call.port],
        className: 'omitted',
      })),
    ...shown.filter(isMoved).map(ofCall),
    ...queues
      .filter(({ arrival, entry }) => inView(Date.parse(arrival), Date.parse(entry)))
      .map((transit) => {
        const [name, wait] = [fleet.placeName(transit.passage), duration(queuedHours(transit))];
        return { x: xAt(Date.parse(transit.arrival)), wordings: [`${name}, queue ${wait}`, name], className: 'queue' };
      }),
    ...shown.filter((call) => !isMoved(call)).map(ofCall),
  ];
}

interface StripProps {
  voyage: ComparedVoyage;
  scale: Scale;
  notices: readonly Shaded[];
}

/** One voyage: the published schedule above, and the plan below. */
export const Strip = memo(function Strip({ voyage, scale, notices }: StripProps): ReactNode {
  const fleet = useFleet();
  const { vessel, calls, omitted, closingLeg } = voyage;
  const startMs = Date.parse(vessel.calls[0].arrival);
  return (
    <svg
      className="strip"
      viewBox={`0 0 ${scale.width} ${STRIP_HEIGHT}`}
      role="img"
      aria-label={`Timeline of ${vessel.name}`}
    >
      {notices
        .filter((notice) => concerns(notice, voyage, fleet))
        .map((notice) => (
          <Shade key={keyOf(notice)} notice={notice} scale={scale} />
        ))}
      {vessel.calls.map((call) => (
        <rect
          key={call.id}
          className={omitted.includes(call) ? 'published omitted' : 'published'}
          {...PUBLISHED}
          {...span(scale, ...publishedMs(call))}
          rx={1}
        />
      ))}
      {calls.map((call, index) => {
        const leftMs = index ? calls[index - 1].departureMs : call.speed ? startMs : undefined;
        const hidden = call.departureMs < scale.fromMs || (leftMs ?? call.arrivalMs) > scale.untilMs;
        return (
          !hidden && (
            <CallShape
              key={call.id}
              call={call}
              leftMs={leftMs}
              way={call.detour && wayInto(voyage, call, fleet)}
              scale={scale}
            />
          )
        );
      })}
      {closingLeg && (
        <path
          className="leg closing"
          d={`M${xOf(scale, calls.at(-1)?.departureMs ?? startMs)} ${SEA_Y}H${xOf(scale, Date.parse(closingLeg.arrival))}`}
        >
          <title>{`To ${fleet.placeName(closingLeg.port)}, where the voyage ends`}</title>
        </path>
      )}
      {omitted.map((call) => {
        const { x, width } = span(scale, ...publishedMs(call));
        return (
          <path key={call.id} className="omission" d={`M${x + width / 2 - 4} ${PUBLISHED.y - 2}l8 8m0 -8l-8 8`}>
            <title>{`${fleet.placeName(call.port)}, omitted`}</title>
          </path>
        );
      })}
      {placeLabels(labelsOf(voyage, fleet, scale), scale.width).map(({ x, text, className }) => (
        <text key={x} x={x} y={LABEL_Y} className={className}>
          {text}
        </text>
      ))}
    </svg>
  );
});
