import type { CostParts } from './cost.js';
import type { Step } from './formats/plan.js';
import type { Call, Network, Vessel } from './network.js';
import { isAdvanced, lateCallHours, timesAtCall } from './rules/call-times.js';
import { type Calendars, CALM } from './rules/port-calendar.js';
import { VoyageAccount } from './rules/voyage-account.js';
import { type CallTimes, type MadeCall, notStarted, type Progress } from './situation.js';

export interface SailedCall extends CallTimes {
  call: Call;
  /** Its place in the order sailed. */
  order: number;
  speed: number | undefined;
  advanced: boolean;
  /** The vessel has berthed here already. */
  made: boolean;
  co2Tons: number;
}

export interface SailedVoyage {
  vessel: Vessel;
  calls: SailedCall[];
  omitted: Call[];
  /** Without the costs of cargo. */
  cost: CostParts;
  co2Tons: number;
}

/**
 * Times and prices a vessel's steps, which begin with the calls that `progress` has made. This is the reference for
 * the solver's tables, so it is written to be read. It checks no rule.
 */
export function sailVoyage(
  network: Network,
  calendars: Calendars,
  vessel: Vessel,
  steps: readonly Step[],
  progress = notStarted(vessel),
): SailedVoyage {
  const order = steps.map((step) => network.call(step.id));
  const omitted = vessel.calls.filter((call) => !order.includes(call));
  const account = new VoyageAccount(network, vessel).omitCalls(omitted.length);
  const tableNmi = (index: number): number =>
    index ? network.distanceNmi(order[index - 1].port, order[index].port) : 0;
  const calls: SailedCall[] = [];

  function past(index: number, made: MadeCall): CallTimes {
    account.sail(tableNmi(index), made.speed).idle(made.departureHours - made.arrivalHours, order[index].stayHours);
    return made;
  }

  function ahead(index: number, speed: number | undefined, advanced: boolean): CallTimes {
    const call = order[index];
    const start: Omit<Progress, 'made'> =
      index === progress.made.length ? progress : { freeAtHours: calls[index - 1].departureHours };
    const { freeAtHours, underway, anchored } = start;
    const toGoNmi = underway ? underway.toGoNmi[call.port.code] : tableNmi(index);
    const reachedHours = freeAtHours + (speed ? toGoNmi / speed : 0);
    const arrivalHours = anchored?.port === call.port.code ? anchored.sinceHours : reachedHours;
    const times = timesAtCall(calendars(call.port), call, advanced, arrivalHours, reachedHours);
    // Miles sailed and hours at anchor are spent wherever the vessel goes next.
    if (underway) account.sail(underway.sailedNmi, underway.speed);
    const anchoredHours = anchored ? freeAtHours - anchored.sinceHours : 0;
    account.sail(toGoNmi, speed).idle(times.departureHours - reachedHours + anchoredHours, call.stayHours);
    return times;
  }

  order.forEach((call, index) => {
    const made = progress.made.at(index);
    const advanced = isAdvanced(order, index);
    const speed = made || !index ? made?.speed : (steps[index].speed ?? vessel.economicSpeed);
    const co2TonsBefore = account.co2Tons;
    const { arrivalHours, berthHours, departureHours } = made ? past(index, made) : ahead(index, speed, advanced);
    account.payDues(call.port).berthLate(lateCallHours(call, berthHours));
    if (advanced) account.advanceCall();
    const co2Tons = account.co2Tons - co2TonsBefore;
    calls.push({
      call,
      order: index,
      speed,
      arrivalHours,
      berthHours,
      departureHours,
      advanced,
      made: !!made,
      co2Tons,
    });
  });
  return { vessel, calls, omitted, cost: account.cost, co2Tons: account.co2Tons };
}

/** The published calls at economic speed with no disruption, from the vessel's own start unless another is given. */
export function undisturbedVoyage(network: Network, vessel: Vessel, startHours = vessel.startsAtHours): SailedVoyage {
  return sailVoyage(network, CALM, vessel, waitingSteps(vessel), { made: [], freeAtHours: startHours });
}

/** Waiting: after what has been made, every other call in its published order at economic speed. */
export function waitingSteps(vessel: Vessel, progress?: Progress): Step[] {
  const made = progress?.made.map(({ id, speed }) => ({ id, speed })) ?? [];
  if (made.some(({ id }) => id === vessel.calls.at(-1)?.id)) return made;
  const rest = vessel.calls.filter((call) => !made.some(({ id }) => id === call.id));
  return [...made, ...rest.map(({ id, ordinal }) => (ordinal ? { id, speed: vessel.economicSpeed } : { id }))];
}
