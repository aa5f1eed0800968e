import { formatNumber, listed, plural } from '../../../shared/base/text.js';
import { vesselsOf } from '../../../shared/core/model/carriage.js';
import { COST_PARTS } from '../../../shared/core/model/cost.js';
import { ownLots, tally } from '../../../shared/core/model/evaluate.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import { lateCallHours } from '../../../shared/core/model/rules/call-times.js';
import { type SailedVoyage, undisturbedVoyage } from '../../../shared/core/model/voyage.js';
import type { Solution } from './solution.js';
import { duration, portName } from './wording.js';

const NOTABLE_HOURS = 0.05;

/** How one vessel's plan differs from waiting. */
export interface VesselChange {
  vessel: Vessel;
  voyage: SailedVoyage;
  waitingVoyage: SailedVoyage;
  /** Of the vessel and the lots whose booking starts on it. */
  totals: ReturnType<typeof tally>;
  waitingTotals: ReturnType<typeof tally>;
  saving: number;
  changesCalls: boolean;
  changesSpeed: boolean;
  /** What holds it up, as sentences. Empty if nothing does. */
  setbacks: string[];
  /** Of lots that are not booked on it. */
  takenOnTeu: number;
}

export function vesselChanges({ network, evaluation, waiting }: Solution): VesselChange[] {
  const takenOnTeu = new Map<Vessel, number>();
  for (const { lot, legs } of evaluation.lots.values()) {
    if (legs === lot.booking) continue;
    const carriers = new Set(vesselsOf(network, legs));
    for (const { discharge } of lot.booking) carriers.delete(network.call(discharge).vessel);
    for (const vessel of carriers) takenOnTeu.set(vessel, (takenOnTeu.get(vessel) ?? 0) + lot.teu);
  }
  return [...evaluation.voyages].map(([vessel, voyage]) => {
    const waitingVoyage = waiting.voyages.get(vessel)!;
    const totals = tally(network, [voyage], ownLots(vessel, evaluation));
    const waitingTotals = tally(network, [waitingVoyage], ownLots(vessel, waiting));
    return {
      vessel,
      voyage,
      waitingVoyage,
      totals,
      waitingTotals,
      saving: waitingTotals.cost.total - totals.cost.total,
      changesCalls: voyage.omitted.length > 0 || voyage.calls.some(({ advanced }) => advanced),
      changesSpeed: voyage.calls.some(({ speed }) => speed !== undefined && speed !== vessel.economicSpeed),
      setbacks: setbacksOf(waitingVoyage, undisturbedVoyage(network, vessel)),
      takenOnTeu: takenOnTeu.get(vessel) ?? 0,
    };
  });
}

function setbacksOf({ vessel, calls }: SailedVoyage, calm: SailedVoyage): string[] {
  const lateHours = vessel.startsAtHours - vessel.calls[0].arrivalHours;
  const setbacks = lateHours > 0 ? [`It starts ${duration(lateHours)} late.`] : [];
  let behindHours = 0;
  calls.forEach(({ call, departureHours }, place) => {
    const heldHours = departureHours - calm.calls[place].departureHours - behindHours;
    if (heldHours > NOTABLE_HOURS) setbacks.push(`${portName(call.port)} would hold it up for ${duration(heldHours)}.`);
    behindHours += heldHours;
  });
  return setbacks;
}

/** "Omit Ningbo, call at Xiamen before Shanghai and speed up on 2 legs". */
export function actionsOf({ vessel, voyage, takenOnTeu }: VesselChange): string {
  const { calls, omitted } = voyage;
  const faster = calls.filter(({ speed = 0 }) => speed > vessel.economicSpeed).length;
  const slower = calls.filter(({ speed = Infinity }) => speed < vessel.economicSpeed).length;
  const overtaken = calls.flatMap(({ call }, place) => {
    const first = calls.slice(0, place).findLast((earlier) => earlier.call.ordinal > call.ordinal);
    return first && first === calls[place - 1]
      ? `call at ${portName(call.port)} after ${portName(first.call.port)}`
      : [];
  });
  const actions = [
    ...(omitted.length ? [`omit ${listed(omitted.map(({ port }) => portName(port)))}`] : []),
    ...overtaken,
    ...(faster ? [`speed up on ${plural(faster, 'leg')}`] : []),
    ...(slower ? [`slow down on ${plural(slower, 'leg')}`] : []),
    ...(takenOnTeu ? [`take on ${formatNumber(takenOnTeu)} TEU of rebooked cargo`] : []),
  ];
  return actions.join('; ') || 'keep every call, at economic speed';
}

/** What holds the vessel up, and what its plan saves and pays for that. */
export function reasonsOf(change: VesselChange): string {
  const { waitingVoyage, totals, waitingTotals, setbacks, changesSpeed, changesCalls } = change;
  const behindHours = Math.max(...waitingVoyage.calls.map(({ call, berthHours }) => lateCallHours(call, berthHours)));
  const isBehind = changesSpeed && !setbacks.length && behindHours > NOTABLE_HOURS;
  const causes = isBehind
    ? [`At economic speed it would fall ${duration(behindHours)} behind its schedule.`]
    : setbacks;
  const parts = (sign: number): string =>
    listed(
      COST_PARTS.map((part) => ({ part, amount: sign * ((totals.cost[part] ?? 0) - (waitingTotals.cost[part] ?? 0)) }))
        .filter(({ amount }) => amount >= 0.5)
        .sort((a, b) => b.amount - a.amount)
        .map(({ part, amount }) => `${formatNumber(amount)} in ${part}`),
    );
  const [saved, paid] = [parts(-1), parts(1)];
  const trade = [saved && `saves ${saved}`, paid && `adds ${paid}`].filter(Boolean).join(', and ');
  const stays =
    changesSpeed || changesCalls || !setbacks.length ? '' : 'The search found nothing cheaper than waiting.';
  return [...causes, trade ? `The plan ${trade}.` : stays].join(' ').trim();
}
