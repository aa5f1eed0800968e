import { pointWithin } from '../../geo/narrows.js';
import { pointAlong } from '../../geo/sea-route.js';
import type { Point } from '../../geo/sphere.js';
import type { Network } from '../model/network.js';
import type { Passage } from '../model/ways.js';
import { narrowsOf } from './passage-sites.js';
import { logOf, type PassageLog, queuedHoursBy, type SeaPosition } from './sea-position.js';
import type { ChartedWay } from './ways-ahead.js';

export interface ReckonedRun {
  fromHours: number;
  untilHours: number;
  knots: number;
  /** When it enters a passage that it has queued for since `arrivalHours`, and is at from `reachedHours`. */
  entryHoursAt: (passage: Passage, arrivalHours: number, reachedHours: number) => number;
}

/** Less than this moves no arrival by more than seconds, and is not worth drawing a route. */
const NO_WAY_NMI = 0.1;

/** When the passage that a vessel is in has cost it the last of its transit hours, beside those that its miles take. */
export function transitOverHours(network: Network, { passed = [], inside }: PassageLog, hours: number): number {
  return inside ? hours + (1 - inside.share) * network.passage(passed[passed.length - 1]).transitHours : hours;
}

/** Dead reckoning: where a vessel gets to along a way. It waits at each passage, and loses the hours of its transit. */
export function deadReckon(network: Network, start: SeaPosition, way: ChartedWay, run: ReckonedRun): SeaPosition {
  const { fromHours, untilHours, knots, entryHoursAt } = run;
  const keepsPlace = way.transits.at(0)?.queuedSinceHours !== undefined;
  let { passed, queuedHours } = start;
  let queue = keepsPlace ? start.queue : undefined;
  if (start.queue && !keepsPlace) queuedHours = queuedHoursBy(start, fromHours);
  let [hours, nmi] = [fromHours, 0];

  const logged = ({ lat, lon }: Point): SeaPosition => ({ lat, lon, ...logOf({ passed, queue, queuedHours }) });
  const pointAt = (chartNmi: number): Point => pointAlong(way.route.draw(), chartNmi / way.route.nmi || 0);

  /** Goes on through the last passage entered. Returns where the vessel is, if it is not through in time. */
  function transit(inside: NonNullable<PassageLog['inside']>, exitNmi: number, where: () => Point): SeaPosition | void {
    const exitHours = transitOverHours(network, { passed, inside }, hours) + (exitNmi - nmi) / knots;
    if (exitHours <= untilHours) return void ([hours, nmi] = [exitHours, exitNmi]);
    const share = inside.share + ((1 - inside.share) * Math.max(0, untilHours - hours)) / (exitHours - hours || 1);
    const narrows = narrowsOf(network, passed!.at(-1)!);
    return {
      ...logged(narrows ? pointWithin(narrows, inside.entrance, share) : where()),
      inside: { ...inside, share },
    };
  }

  const stillInside = start.inside && transit(start.inside, way.clearNmi, () => start);
  if (stillInside) return stillInside;
  for (const { passage, atNmi, exitNmi, crossing } of way.transits) {
    const reachedHours = hours + (atNmi - nmi) / knots;
    if (reachedHours > untilHours) break;
    queue ??= { passage: passage.code, sinceHours: reachedHours };
    const entryHours = entryHoursAt(passage, queue.sinceHours, reachedHours);
    if (entryHours >= untilHours) return logged(pointAt(crossing.entryNmi));
    queuedHours = queuedHoursBy({ queue, queuedHours }, entryHours);
    [hours, nmi, passed, queue] = [entryHours, atNmi, [...(passed ?? []), passage.code], undefined];
    const inside = transit({ entrance: crossing.entrance, share: 0 }, exitNmi, () => pointAt(crossing.entryNmi));
    if (inside) return inside;
  }
  const sailedNmi = nmi + Math.max(0, untilHours - hours) * knots;
  if (sailedNmi < NO_WAY_NMI) return logged(start);
  return logged(pointAt(sailedNmi < way.nmi ? way.chartNmiAt(sailedNmi) : way.route.nmi));
}
