import { Random } from '../../../shared/base/random.js';
import { hoursOf, isoOf } from '../../../shared/base/time.js';
import type { NoticeEvent } from '../../../shared/contracts/events/inputs.js';
import { placeRefOf } from '../../../shared/contracts/state/fleet-state.js';
import { quantile, type Triangle } from '../../../shared/core/hedging/triangle.js';
import { type Disruption, placeCodeOf } from '../../../shared/core/model/formats/scenario.js';
import type { Network, Port } from '../../../shared/core/model/network.js';
import type { TransitTimes } from '../../../shared/core/model/rules/sea-leg.js';
import { publishedVoyageOf } from '../../../shared/core/model/wait-plan.js';

export const CLOSURES = ['ports', 'passages'] as const;
export const ERRORS = ['overrun', 'even'] as const;
export const RANGES = ['calibrated', 'narrow', 'wide', 'mirrored', 'none', 'no-end'] as const;

export interface Forecasting {
  /** What closes. Default: ports. */
  closures?: (typeof CLOSURES)[number];
  /** How the true time left compares with the announced one. */
  errors: (typeof ERRORS)[number];
  /** What the notices say of that. */
  ranges: (typeof RANGES)[number];
}

/** One storm: what really happened, and what was said of it. */
export interface Episode {
  seed: number;
  truth: Disruption[];
  /** In time order. */
  bulletins: NoticeEvent[];
}

/** The true time left, as a multiple of the announced one. */
const ERROR_RATIOS: Record<Forecasting['errors'], Triangle> = { overrun: [0.5, 1, 2.5], even: [0.3, 1, 1.7] };
const LENGTH_HOURS = [24, 240];
const WARNING_HOURS = [12, 72];
/** From a grounding to a short war. The way round Africa adds some ten days, which lies in the middle. */
const PASSAGE = { lengthHours: [72, 720], warningHours: [0, 24] };
const BULLETIN_HOURS = [12, 36];
/** A forecast that was wrong tends to stay wrong in the same way, as do those for the ports of one storm. */
const SAME_ERROR_CHANCE = 0.5;
/** With less than this left, the end is announced exactly. */
const CERTAIN_HOURS = 4;
const STORM = { chance: 1 / 3, radiusNmi: 300, mostPorts: 3, knots: 12 };

const between = (random: Random, [least, most]: number[]): number => least + random.next() * (most - least);
const toMinute = (hours: number): string => isoOf(Math.round(hours * 60) / 60);

/** The same seed gives the same closures and the same announced ends, whatever `ranges` is. */
export function episodeOf(network: Network, seed: number, forecasting: Forecasting): Episode {
  if (forecasting.closures === 'passages') return passageEpisodeOf(network, seed, forecasting);
  const random = new Random(seed);
  const calls = [...network.calls.values()];
  const later = calls.filter(({ ordinal }) => ordinal > 0);
  const call = random.pick(later.length ? later : calls);
  const lengthHours = Math.exp(between(random, LENGTH_HOURS.map(Math.log)));
  const fromHours = call.arrivalHours - random.next() * Math.min(lengthHours, 72);
  const warnedHours = Math.max(network.firstArrivalHours, fromHours - between(random, WARNING_HOURS));
  const nmiTo = (port: Port): number => (port === call.port ? 0 : network.distanceNmi(call.port, port));
  const near = [...network.ports.values()].filter((port) => port.calls.length && nmiTo(port) <= STORM.radiusNmi);
  const ports = random.chance(STORM.chance)
    ? near.sort((a, b) => nmiTo(a) - nmiTo(b)).slice(0, STORM.mostPorts)
    : [call.port];
  const stormError = random.next();

  const closures = ports.map((port, index) => {
    const beginsHours = Math.max(warnedHours, fromHours + nmiTo(port) / STORM.knots);
    const ownHours = lengthHours * (index ? between(random, [0.5, 1]) : 1);
    const [from, until] = [toMinute(beginsHours), toMinute(beginsHours + ownHours)];
    const closure: Disruption = { port: port.code, status: 'closed', from, until };
    const error = !index || random.chance(SAME_ERROR_CHANCE) ? stormError : random.next();
    return { closure, bulletins: bulletinsOn(closure, warnedHours, error, forecasting, new Random(seed, index + 1)) };
  });
  return {
    seed,
    truth: closures.map(({ closure }) => closure),
    bulletins: closures.flatMap(({ bulletins }) => bulletins).sort((a, b) => hoursOf(a.at) - hoursOf(b.at)),
  };
}

/** The transits of the published plan. */
export function publishedTransits(network: Network): TransitTimes[] {
  return [...network.vessels.values()].flatMap((vessel) =>
    publishedVoyageOf(network, vessel).voyage.calls.flatMap(({ transits }) => transits),
  );
}

/** A passage closes, and is still closed when one of the vessels is due there. */
function passageEpisodeOf(network: Network, seed: number, forecasting: Forecasting): Episode {
  const random = new Random(seed);
  const { passage, arrivalHours } = random.pick(publishedTransits(network));
  const lengthHours = Math.exp(between(random, PASSAGE.lengthHours.map(Math.log)));
  const fromHours = Math.max(network.firstArrivalHours, arrivalHours - random.next() * lengthHours);
  const warnedHours = Math.max(network.firstArrivalHours, fromHours - between(random, PASSAGE.warningHours));
  const [from, until] = [toMinute(fromHours), toMinute(fromHours + lengthHours)];
  const closure: Disruption = { passage: passage.code, status: 'closed', from, until };
  const bulletins = bulletinsOn(closure, warnedHours, random.next(), forecasting, new Random(seed, 1));
  return { seed, truth: [closure], bulletins };
}

/** The notices of one who knows the end from the first warning on. */
export function foreseen({ truth, bulletins }: Episode): NoticeEvent[] {
  return truth.map((closure) => ({ id: placeCodeOf(closure), at: bulletins[0].at, ...closure }));
}

function bulletinsOn(
  closure: Disruption,
  warnedHours: number,
  firstError: number,
  { errors, ranges }: Forecasting,
  random: Random,
): NoticeEvent[] {
  const { from, until } = closure;
  const about = { id: placeCodeOf(closure), ...placeRefOf(closure) };
  const endHours = hoursOf(until);
  const bulletins: NoticeEvent[] = [];
  for (let [atHours, error] = [hoursOf(toMinute(warnedHours)), firstError]; atHours < endHours;) {
    const startHours = Math.max(atHours, hoursOf(from));
    const leftHours = endHours - startHours;
    const isCertain = leftHours < CERTAIN_HOURS;
    const announcedHours = isCertain ? leftHours : leftHours / quantile(ERROR_RATIOS[errors], error);
    const [earliest, likely, latest] = statedRatios(ERROR_RATIOS[errors], ranges).map((ratio) =>
      toMinute(startHours + ratio * announcedHours),
    );
    bulletins.push({
      ...about,
      at: toMinute(atHours),
      status: 'closed',
      from,
      ...(ranges !== 'no-end' && { until: likely }),
      ...(ranges !== 'no-end' && ranges !== 'none' && !isCertain && { untilRange: { earliest, likely, latest } }),
    });
    if (isCertain) break;
    // An end that will not be met is put back an hour before it is due.
    atHours = hoursOf(toMinute(Math.min(atHours + between(random, BULLETIN_HOURS), hoursOf(likely) - 1)));
    if (!random.chance(SAME_ERROR_CHANCE)) error = random.next();
  }
  return [...bulletins, { ...about, at: until, status: 'open' }];
}

function statedRatios([least, , most]: Triangle, ranges: Forecasting['ranges']): Triangle {
  if (ranges === 'narrow') return [1 - (1 - least) / 2, 1, 1 + (most - 1) / 2];
  if (ranges === 'wide') return [Math.max(0, 1 - (1 - least) * 2), 1, 1 + (most - 1) * 2];
  return ranges === 'mirrored' ? [1 / most, 1, 1 + (1 - least)] : [least, 1, most];
}
