import { formatNumber, listed, oneLine } from '../../../shared/base/text.js';
import { COST_PARTS } from '../../../shared/core/model/cost.js';
import { ownLots, tally } from '../../../shared/core/model/evaluate.js';
import { sameLegs } from '../../../shared/core/model/formats/plan.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import { lateCallHours } from '../../../shared/core/model/rules/call-times.js';
import { type SailedVoyage, undisturbedVoyage } from '../../../shared/core/model/voyage.js';
import { describePlan, duration } from '../../../shared/core/model/words/plan-phrases.js';
import type { Solution } from './solution.js';
import { portName } from './wording.js';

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
  /** What it does that its schedule does not. Empty if nothing. */
  actions: string;
}

export function vesselChanges({ network, evaluation, waiting }: Solution): VesselChange[] {
  const routes = [...evaluation.lots.values()]
    .filter(({ lot, legs }) => !sameLegs(legs, lot.booking))
    .map(({ lot, legs }) => ({ id: lot.id, legs }));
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
      actions: oneLine(describePlan(network, voyage, routes, evaluation.times).join('; ')),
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
