import { memo, type ReactNode } from 'react';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { CallView } from '../../view/protocol.js';
import { type FleetIndex, useFleet } from '../model/fleet.js';
import { clearedMs, keyOf } from '../model/notices.js';
import { type ComparedCall, type ComparedVoyage, NOTABLE_HOURS } from '../model/voyage.js';
import { DAY_MS, duration, knots, signedDuration } from '../model/words.js';
import { timeText, useZone } from '../parts/time.js';
import { type Label, placeLabels, textWidth } from './labels.js';
import { type Scale, xOf } from './scale.js';

export type Shaded = Pick<Notice, 'id' | 'port' | 'passage' | 'status' | 'from' | 'until'>;

export const STRIP_HEIGHT = 52;
const PUBLISHED = { y: 6, height: 4 };
const PLAN = { y: 19, height: 12 };
const SEA_Y = PLAN.y + PLAN.height / 2;
const LABEL_Y = 44;

function span(scale: Scale, fromMs: number, untilMs: number): { x: number; width: number } {
  const x = xOf(scale, fromMs);
  return { x, width: Math.max(1.5, xOf(scale, untilMs) - x) };
}

function publishedMs({ arrival, stayHours }: CallView): [fromMs: number, untilMs: number] {
  return [Date.parse(arrival), Date.parse(arrival) + stayHours * MS_PER_HOUR];
}

/** A closure is shaded on the strips of the vessels that were, or are, due at its port about then. */
function concerns(notice: Shaded, { vessel, calls }: ComparedVoyage, fleet: FleetIndex): boolean {
  const [fromMs, untilMs] = [Date.parse(notice.from), clearedMs(notice, fleet)];
  const stays = [
    ...vessel.calls.filter(({ port }) => port === notice.port).map(publishedMs),
    ...calls.filter(({ port }) => port === notice.port).map((call) => [call.arrivalMs, call.departureMs]),
  ];
  return fromMs < untilMs && stays.some(([start, end]) => start < untilMs + DAY_MS && end > fromMs - DAY_MS);
}

function Shade({ notice, scale }: { notice: Shaded; scale: Scale }): ReactNode {
  const [fleet, zone] = [useFleet(), useZone(notice.port)];
  const [fromMs, untilMs] = [Date.parse(notice.from), Date.parse(notice.until)];
  return (
    <g className={`shade-${notice.status}`}>
      <title>{`${fleet.portName(placeCodeOf(notice))} ${notice.status}\n${timeText(fromMs, zone)} to ${timeText(untilMs, zone)}`}</title>
      <rect {...span(scale, fromMs, untilMs)} height={STRIP_HEIGHT} />
      <rect {...span(scale, untilMs, clearedMs(notice, fleet))} height={STRIP_HEIGHT} className="backlog" />
    </g>
  );
}

function CallShape({ call, leftMs, scale }: { call: ComparedCall; leftMs?: number; scale: Scale }): ReactNode {
  const [fleet, zone] = [useFleet(), useZone(call.port)];
  const { published, arrivalMs, berthMs, departureMs, heldHours, overstayHours, lateHours } = call;
  const sea = leftMs === undefined ? undefined : span(scale, leftMs, arrivalMs);
  const seaMiddle = sea && (Math.max(0, sea.x) + Math.min(scale.width, sea.x + sea.width)) / 2;
  const speed = `» ${knots(call.speed ?? 0)}`;
  const story = [
    `${fleet.portName(call.port)}${call.advanced ? ', brought forward' : ''}`,
    published && `Published ${timeText(Date.parse(published.arrival), zone)}`,
    `Berth ${timeText(berthMs, zone)}`,
    `Departure ${timeText(departureMs, zone)}`,
    heldHours + overstayHours >= NOTABLE_HOURS && `Waits ${duration(heldHours + overstayHours)}`,
    call.speed && `Approach at ${knots(call.speed)}`,
  ];
  return (
    <g className={call.made ? 'made' : undefined}>
      <title>{story.filter(Boolean).join('\n')}</title>
      {sea && <path className={call.fast ? 'leg fast' : 'leg'} d={`M${sea.x} ${SEA_Y}h${sea.width}`} />}
      {sea && call.fast && sea.width > 12 && (
        <text className="speed" x={seaMiddle} y={SEA_Y - 5}>
          {sea.width > textWidth(speed) ? speed : '»'}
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
        className={call.advanced ? 'stay advanced' : 'stay'}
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

function labelsOf({ calls, omitted }: ComparedVoyage, fleet: FleetIndex, scale: Scale): Label[] {
  const inView = (fromMs: number, untilMs: number): boolean => untilMs > scale.fromMs && fromMs < scale.untilMs;
  const xAt = (ms: number): number => Math.max(2, xOf(scale, ms));
  const ofCall = (call: ComparedCall): Label => {
    const mark = call.advanced ? '⇄ ' : '';
    const slip = Math.abs(call.lateHours) >= NOTABLE_HOURS ? ` ${signedDuration(call.lateHours)}` : '';
    const name = fleet.portName(call.port);
    const wordings = [name + slip, name, name.length < call.port.length ? name : call.port].map((text) => mark + text);
    return { x: xAt(call.berthMs), wordings, className: call.advanced ? 'advanced' : slip ? 'slipped' : '' };
  };
  const shown = calls.filter((call) => inView(call.berthMs, call.departureMs));
  return [
    ...omitted
      .filter((call) => inView(...publishedMs(call)))
      .map((call) => ({
        x: xAt(publishedMs(call)[0]),
        wordings: [fleet.portName(call.port), call.port],
        className: 'omitted',
      })),
    ...shown.filter((call) => call.advanced).map(ofCall),
    ...shown.filter((call) => !call.advanced).map(ofCall),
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
  const { vessel, calls, omitted } = voyage;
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
        const leftMs = index ? calls[index - 1].departureMs : undefined;
        const hidden = call.departureMs < scale.fromMs || (leftMs ?? call.arrivalMs) > scale.untilMs;
        return !hidden && <CallShape key={call.id} call={call} leftMs={leftMs} scale={scale} />;
      })}
      {omitted.map((call) => {
        const { x, width } = span(scale, ...publishedMs(call));
        return (
          <path key={call.id} className="omission" d={`M${x + width / 2 - 4} ${PUBLISHED.y - 2}l8 8m0 -8l-8 8`}>
            <title>{`${fleet.portName(call.port)}, omitted`}</title>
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
