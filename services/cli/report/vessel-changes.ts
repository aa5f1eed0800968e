import { capitalised, formatNumber, listed, oneLine } from '../../../shared/base/text.js';
import { COST_PARTS } from '../../../shared/core/model/cost.js';
import { ownLots, publishedFiguresOf, tally } from '../../../shared/core/model/evaluate.js';
import { type Figures, sameLegs } from '../../../shared/core/model/formats/plan.js';
import type { Network, Vessel } from '../../../shared/core/model/network.js';
import { type Calendars, calendarsOf } from '../../../shared/core/model/rules/calendar.js';
import { isLateCall, lateCallHours, readyHoursAt } from '../../../shared/core/model/rules/call-times.js';
import { scheduledSpeedOf } from '../../../shared/core/model/rules/scheduled-speeds.js';
import { isDetour, type SailedVoyage, undisturbedVoyage } from '../../../shared/core/model/voyage.js';
import { publishedVoyageOf } from '../../../shared/core/model/wait-plan.js';
import { describePlan, duration, isHeld } from '../../../shared/core/model/words/plan-phrases.js';
import { passageName } from '../../../shared/core/model/words/way-names.js';
import type { Solution } from './solution.js';
import { NOTABLE_HOURS, portName } from './wording.js';

/** How one vessel's plan differs from the published one, and from waiting. */
export interface VesselChange {
  vessel: Vessel;
  voyage: SailedVoyage;
  waitingVoyage: SailedVoyage;
  /** Of the vessel and the lots whose booking starts on it. */
  totals: Figures;
  published: Figures;
  waitingTotals: Figures;
  /** Over the published plan. */
  extraCost: number;
  /** Of its latest call, or 0 if none is late. */
  lateHours: number;
  changesCalls: boolean;
  changesSpeed: boolean;
  /** What holds it up, as sentences. Empty if nothing does. */
  setbacks: string[];
  /** What it does that its schedule does not. Empty if nothing. */
  actions: string;
}

export function vesselChanges({ network, situation, evaluation, waiting }: Solution): VesselChange[] {
  const calendars = calendarsOf(network, situation.disruptions);
  const routes = [...evaluation.lots.values()]
    .filter(({ lot, legs }) => !sameLegs(legs, lot.booking))
    .map(({ lot, legs }) => ({ id: lot.id, legs }));
  return [...evaluation.voyages].map(([vessel, voyage]) => {
    const waitingVoyage = waiting.voyages.get(vessel)!;
    const totals = tally(network, [voyage], ownLots(vessel, evaluation));
    const waitingTotals = tally(network, [waitingVoyage], ownLots(vessel, waiting));
    const published = publishedFiguresOf(network, vessel);
    const late = voyage.calls.filter(({ call, berthHours }) => isLateCall(call, berthHours));
    const phrases = [
      ...describePlan(network, voyage, routes, evaluation.times),
      ...describeWaits(network, calendars, voyage),
    ];
    return {
      vessel,
      voyage,
      waitingVoyage,
      totals,
      waitingTotals,
      published,
      extraCost: totals.cost.total - published.cost.total,
      lateHours: Math.max(0, ...late.map(({ call, berthHours }) => lateCallHours(call, berthHours))),
      changesCalls:
        voyage.omitted.length > 0 ||
        voyage.calls.some((one) => one.advanced || one.port !== one.call.port || isDetour(one)),
      changesSpeed: voyage.calls.some(
        ({ speed, call }) => speed !== undefined && speed !== scheduledSpeedOf(network, call),
      ),
      setbacks: setbacksOf(network, calendars, waitingVoyage),
      actions: oneLine(phrases.join('; ')),
    };
  });
}

/** Where it sits a disruption out off a port. */
function describeWaits(network: Network, calendars: Calendars, { calls }: SailedVoyage): string[] {
  const waits = calls
    .filter((sailed) => calendars(sailed.port).disrupted && !isHeld(network, sailed))
    .filter(
      (sailed) =>
        isLateCall(sailed.call, sailed.berthHours) &&
        sailed.berthHours - readyHoursAt(sailed, sailed.arrivalHours) >= 1,
    )
    .map(({ port, arrivalHours, berthHours }) => `${duration(berthHours - arrivalHours)} off ${portName(port)}`);
  return waits.length ? [`waits ${listed(waits, 3)}`] : [];
}

/** What would hold a waiting vessel up. The windows and turns that it then loses at other ports are summed. */
function setbacksOf(network: Network, calendars: Calendars, { vessel, calls }: SailedVoyage): string[] {
  const lateHours = vessel.startsAtHours - vessel.calls[0].arrivalHours;
  const setbacks = lateHours > 0 ? [`It starts ${duration(lateHours)} late.`] : [];
  const { keepsSchedule } = network.terms;
  const calm = keepsSchedule ? publishedVoyageOf(network, vessel).voyage : undisturbedVoyage(network, vessel);
  const hold = (name: string, hours: number): void => {
    if (hours > NOTABLE_HOURS) setbacks.push(`${capitalised(name)} would hold it up for ${duration(hours)}.`);
  };
  let [behindHours, elsewhereHours] = [keepsSchedule ? Math.max(0, lateHours) : 0, 0];
  calls.forEach(({ port, transits, departureHours, stayHours }, place) => {
    const nowBehindHours = departureHours - calm.calls[place].departureHours;
    let heldHours = nowBehindHours - behindHours - (stayHours - calm.calls[place].stayHours);
    for (const { passage, arrivalHours, entryHours } of transits) {
      hold(oneLine(passageName(passage)), entryHours - arrivalHours);
      heldHours -= entryHours - arrivalHours;
    }
    if (calendars(port).disrupted) hold(portName(port), heldHours);
    else elsewhereHours += Math.max(0, heldHours);
    behindHours = nowBehindHours;
  });
  if (elsewhereHours >= 1) hold('lost windows and taken berths', elsewhereHours);
  return setbacks;
}

/** What holds the vessel up, and what its plan saves and pays for that. */
export function reasonsOf({ terms }: Network, change: VesselChange): string {
  const { waitingVoyage, totals, waitingTotals, setbacks, changesSpeed, changesCalls } = change;
  const behindHours = Math.max(...waitingVoyage.calls.map(({ call, berthHours }) => lateCallHours(call, berthHours)));
  const isBehind = !terms.keepsSchedule && changesSpeed && !setbacks.length && behindHours > NOTABLE_HOURS;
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
  return [...causes, trade ? `Against waiting, the plan ${trade}.` : stays].join(' ').trim();
}
