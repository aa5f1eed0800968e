import { localTime } from '../../base/local-time.js';
import { round } from '../../base/text.js';
import { hoursOf, isoOf } from '../../base/time.js';
import type { Outlook, CallChoice } from '../model/formats/outlook.js';
import type { Decisions } from '../model/formats/plan.js';
import { CallOptions, CHART_SHARES, type Crossing } from './break-even.js';
import type { Candidate } from './candidates.js';
import { type ExposedVoyage, stepsOf } from './exposed-voyage.js';
import type { Exposure, Reopenings } from './reopenings.js';

export type ToldTimes = Pick<Outlook, 'call' | 'breakEven' | 'deadline'>;

export interface Reporting {
  /** How much dearer an alternative may become before its deadline counts as passed. */
  margin: number;
  /** What was last published. A time stays as it was until it is out by an hour, so that advice does not flap. */
  told?: ToldTimes[];
}

const STEADY_HOURS = 1;

/** The options for one call, the reopening at which the best of them changes, and the time left to choose. */
export function outlookOn(
  exposed: ExposedVoyage,
  reopenings: Reopenings,
  exposure: Exposure,
  candidates: readonly Candidate[],
  published: Decisions,
  { margin, told }: Reporting,
): Outlook | undefined {
  const { call, end } = exposure;
  const { name, code, timezone } = call.port;
  const options = new CallOptions(exposed, reopenings, exposure, candidates);
  if (!options.kinds.length) return undefined;
  const chosen = options.kindOf(stepsOf(published));
  const { status, until } = reopenings.disruptionOf(end);
  const crossing = nearestCrossing(options, chosen, hoursOf(until));
  const breakEvenShare = crossing && options.breakEvenShare(crossing);

  const labelOf = (kind: CallChoice): string => {
    if (kind === 'keep' || kind === 'omit') return `${kind === 'keep' ? 'Keep' : 'Omit'} ${name || code}`;
    const share = CHART_SHARES.find((share) => options.winner(share) === kind) ?? 0.5;
    const steps = stepsOf(kind === chosen ? published : options.best(kind, share).plan);
    const substitute = steps.find(({ id }) => id === call.id)?.port;
    if (substitute) return `Make ${name || code}'s call at ${exposed.network.port(substitute).name || substitute}`;
    const before = steps
      .slice(
        0,
        steps.findIndex(({ id }) => id === call.id),
      )
      .slice(exposed.progress.made.length);
    const isLater = before.some(({ id }) => exposed.network.call(id).ordinal > call.ordinal);
    return `Call at ${name || code} ${isLater ? 'later' : 'earlier'}`;
  };
  const curveOf = (kind: CallChoice): Outlook['options'][number]['costs'] => {
    const meets = breakEvenShare !== undefined && (kind === crossing?.early || kind === crossing?.late);
    const shares = [...new Set([...CHART_SHARES, ...(meets ? [breakEvenShare] : [])])].sort((a, b) => a - b);
    return shares
      .map((share) => ({ reopens: isoOf(options.endHours(share)), total: round(options.cost(kind, share), 2) }))
      .filter(({ total }) => total < Infinity);
  };
  const outlook = {
    port: code,
    call: call.id,
    options: options.kinds.map((kind) => ({
      kind,
      label: labelOf(kind),
      chosen: kind === chosen,
      costs: curveOf(kind),
    })),
  };
  const clock = (hours: number): string => localTime(hours, timezone);
  if (!crossing || breakEvenShare === undefined) {
    const best = options.winner(0.5);
    const verdict = options.kinds.length > 1 ? 'is cheapest' : 'is the only option';
    const latest = clock(Math.floor(options.endHours(1)));
    return { ...outlook, advice: `${labelOf(best)}: that ${verdict} for any end up to ${latest}.` };
  }

  const before = told?.find((times) => times.call === call.id);
  const exactHours = options.endHours(breakEvenShare);
  const breakEvenHours = steadied(exactHours, before?.breakEven) ?? Math.round(exactHours);
  const isLate = crossing.late !== chosen;
  const alternative = isLate ? crossing.late : crossing.early;
  const lastHours = options.deadlineHours(published, alternative, crossing.shares[isLate ? 1 : 0], margin);
  const roundedHours = Math.max(Math.floor(lastHours), Math.ceil(reopenings.nowHours * 60) / 60);
  const keptHours = steadied(lastHours - STEADY_HOURS / 2, before?.deadline);
  const deadlineHours = keptHours !== undefined && keptHours >= reopenings.nowHours ? keptHours : roundedHours;
  const condition = isLate ? `stays ${status} beyond` : status === 'closed' ? 'reopens before' : 'clears before';
  return {
    ...outlook,
    breakEven: isoOf(breakEvenHours),
    deadline: isoOf(deadlineHours),
    alternative,
    advice: `${labelOf(alternative)} if it ${condition} ${clock(breakEvenHours)}; decide by ${clock(deadlineHours)}.`,
  };
}

/** Of those at which the chosen option wins or loses if there are any, the one nearest the announced end. */
function nearestCrossing(options: CallOptions, chosen: CallChoice, untilHours: number): Crossing | undefined {
  const all = options.crossings();
  const own = all.filter(({ early, late }) => early === chosen || late === chosen);
  const distance = ({ shares }: Crossing): number =>
    Math.abs((options.endHours(shares[0]) + options.endHours(shares[1])) / 2 - untilHours);
  return (own.length ? own : all).sort((a, b) => distance(a) - distance(b)).at(0);
}

function steadied(hours: number, told: string | undefined): number | undefined {
  return told !== undefined && Math.abs(hoursOf(told) - hours) <= STEADY_HOURS ? hoursOf(told) : undefined;
}
