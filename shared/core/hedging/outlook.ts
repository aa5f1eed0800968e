import { localTime } from '../../base/local-time.js';
import { capitalised, round } from '../../base/text.js';
import { hoursOf, isoOf } from '../../base/time.js';
import { vesselsOf } from '../model/carriage.js';
import { routesOf } from '../model/decisions.js';
import type { CallChoice, Outlook } from '../model/formats/outlook.js';
import type { Network, Port } from '../model/network.js';
import { isDetour, type SailedVoyage } from '../model/voyage.js';
import type { Passage } from '../model/ways.js';
import { nameWay, passageName } from '../model/words/way-names.js';
import type { SeaPosition } from '../navigation/sea-position.js';
import { CallOptions, CHART_SHARES, type Crossing } from './break-even.js';
import type { Weighing } from './candidates.js';
import { type Exposure, legsUpTo } from './exposures.js';
import { placeAt } from './sail-on.js';

export type ToldTimes = Pick<Outlook, 'call' | 'passage' | 'breakEven' | 'deadline'>;

export interface Reporting {
  /** How much dearer an alternative may become before its deadline counts as passed. */
  margin: number;
  /** The ids of the vessels to report on. Default: all. */
  only?: string[];
  /** Weigh only the plain options, and search for no other order of calls. That takes a fraction of the time. */
  plain?: boolean;
  /** What is known of vessels that are sailing. */
  live?: {
    vessel: string;
    /** Absent in port. */
    position?: SeaPosition;
    /** What was last published. A time stays as it was until it is out by an hour, so that advice does not flap. */
    told?: ToldTimes[];
  }[];
}

const STEADY_HOURS = 1;

/** The options for one call, the reopening at which the best of them changes, and the time left to choose. */
export function outlookOn(weighing: Weighing, exposure: Exposure, { margin, live }: Reporting): Outlook | undefined {
  const { exposed, reopenings } = weighing;
  const { network, planned } = exposed;
  const { call, end, passage } = exposure;
  const { position, told } = live?.find(({ vessel }) => vessel === exposed.vessel.id) ?? {};
  const options = new CallOptions(weighing, exposure);
  if (!options.kinds.length) return undefined;
  const chosen = options.kindOf(planned);
  const { status, until } = reopenings.disruptionOf(end);
  const crossing = nearestCrossing(options, chosen, hoursOf(until));
  const breakEvenShare = crossing && options.breakEvenShare(crossing);

  const labelOf = (kind: CallChoice): string => {
    const share = CHART_SHARES.find((share) => options.winner(share) === kind) ?? 0.5;
    const plan = kind === chosen ? planned : options.best(kind, share).plan;
    return labelFor(network, kind, exposure, exposed.sail(plan, reopenings.announced));
  };
  const curveOf = (kind: CallChoice): Outlook['options'][number]['costs'] => {
    const meets = breakEvenShare !== undefined && (kind === crossing?.early || kind === crossing?.late);
    const shares = [...new Set([...CHART_SHARES, ...(meets ? [breakEvenShare] : [])])].sort((a, b) => a - b);
    return shares
      .map((share) => ({ reopens: isoOf(options.endHours(share)), total: round(options.cost(kind, share), 2) }))
      .filter(({ total }) => total < Infinity);
  };
  const outlook = {
    port: call.port.code,
    ...(passage && { passage: passage.code }),
    call: call.id,
    options: options.kinds.map((kind) => ({
      kind,
      label: labelOf(kind),
      chosen: kind === chosen,
      costs: curveOf(kind),
    })),
  };
  // A vessel decides on a passage from time zones away.
  const clock = (hours: number): string =>
    passage ? `${localTime(hours, 'UTC')} UTC` : localTime(hours, call.port.timezone);
  if (!crossing || breakEvenShare === undefined) {
    const best = options.winner(0.5);
    const verdict = options.kinds.length > 1 ? 'is cheapest' : 'is the only option';
    const latest = clock(Math.floor(options.endHours(1)));
    // Nobody goes round an open canal, unless others rely on it. They keep their plans here, and would not in fact.
    const hasGuests = exposed.lots.some(
      (lot) => !call.vessel.lots.includes(lot) && vesselsOf(network, routesOf(planned)(lot)).includes(call.vessel),
    );
    const caveat = best === 'detour' && hasGuests ? ', while it carries cargo for other vessels' : '';
    return { ...outlook, advice: `${labelOf(best)}: that ${verdict} for any end up to ${latest}${caveat}.` };
  }

  const before = told?.find((times) => times.call === call.id && times.passage === passage?.code);
  const exactHours = options.endHours(breakEvenShare);
  const breakEvenHours = steadied(exactHours, before?.breakEven) ?? Math.round(exactHours);
  const isLate = crossing.late !== chosen;
  const alternative = isLate ? crossing.late : crossing.early;
  const share = crossing.shares[isLate ? 1 : 0];
  const { calendars } = reopenings.at(share);
  const voyage = exposed.sail(planned, reopenings.at(share));
  const sailing = { network, calendars, voyage, start: exposed.progress, position };
  const lastHours = options.deadlineHours(sailing, alternative, share, margin);
  const roundedHours = Math.max(Math.floor(lastHours), Math.ceil(reopenings.nowHours * 60) / 60);
  const keptHours = steadied(lastHours - STEADY_HOURS / 2, before?.deadline);
  const deadlineHours = keptHours !== undefined && keptHours >= reopenings.nowHours ? keptHours : roundedHours;
  const deadlinePlace = placeAt(sailing, deadlineHours);

  const ends = status === 'closed' ? 'reopens' : 'clears';
  const choice =
    passage || crossing.late === 'divert'
      ? `${labelOf(crossing.late)} unless ${passage ? passageName(passage) : nameOf(call.port)} ${ends} by`
      : `${labelOf(alternative)} if it ${isLate ? `stays ${status} beyond` : `${ends} before`}`;
  return {
    ...outlook,
    breakEven: isoOf(breakEvenHours),
    deadline: isoOf(deadlineHours),
    deadlinePlace,
    alternative,
    advice: `${choice} ${clock(breakEvenHours)}; decide by ${clock(deadlineHours)}, ${deadlinePlace}.`,
  };
}

const nameOf = ({ name, code }: Port): string => name || code;

/** An option as an order. `voyage` is one that takes it. */
function labelFor(network: Network, kind: CallChoice, { call, passage }: Exposure, voyage: SailedVoyage): string {
  const name = nameOf(call.port);
  if (kind === 'omit') return `Omit ${name}`;
  if (passage) {
    if (kind === 'keep') return `Keep to ${passageName(passage)}`;
    const leg = legsUpTo(voyage, call).findLast(isDetour);
    const passagesOf = (via: readonly string[] = []): Passage[] => via.map((id) => network.passage(id));
    const ends = [call.vessel.calls[Math.max(0, call.ordinal - 1)].port, call.port];
    const way = leg && nameWay(passagesOf(leg.way.via), passagesOf(leg.usual?.via), ends);
    return capitalised(way && !way.startsWith('avoiding') ? `go ${way}` : `avoid ${passageName(passage)}`);
  }
  const own = voyage.calls.find((sailed) => sailed.call === call);
  if (kind === 'keep' || !own) return `Keep ${name}`;
  if (kind === 'divert') return `Make ${name}'s call at ${nameOf(own.port)}`;
  const isLater = voyage.calls.some(
    (other) => !other.made && other.order < own.order && other.call.ordinal > call.ordinal,
  );
  return `Call at ${name} ${isLater ? 'later' : 'earlier'}`;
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
