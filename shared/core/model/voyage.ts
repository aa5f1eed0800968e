import { type CostParts, noCost } from './cost.js';
import type { Step } from './formats/plan.js';
import { type Call, heavyFuelTonsPerNmi, type Network, type Vessel } from './network.js';
import type { Calendars } from './rules/port-calendar.js';
import type { Progress } from './situation.js';

export interface SailedCall {
  call: Call;
  /** Its place in the order sailed. */
  order: number;
  speed: number | undefined;
  arrivalHours: number;
  berthHours: number;
  departureHours: number;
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

/** One passage and call: what it sails, when it happens, and how long the vessel lies idle or alongside. */
interface TimedCall {
  speed: number | undefined;
  nmi: number;
  heavyFuelTons: number;
  arrivalHours: number;
  berthHours: number;
  departureHours: number;
  inPortHours: number;
}

/**
 * Times and prices a vessel's steps, which begin with the calls that `progress` has made. This is the reference for
 * the solvers' faster evaluation, so it is written to be read. It checks no rule.
 */
export function sailVoyage(
  network: Network,
  calendars: Calendars,
  vessel: Vessel,
  steps: readonly Step[],
  progress: Progress = { made: [], freeAtHours: vessel.startsAtHours },
): SailedVoyage {
  const { rates } = network;
  const order = steps.map((step) => network.call(step.id));
  const omitted = vessel.calls.filter((call) => !order.includes(call));
  const cost = { ...noCost(), changes: rates.omitCall * omitted.length };
  const fuelTons = (nmi: number, knots = vessel.economicSpeed): number => nmi * heavyFuelTonsPerNmi(vessel, knots);
  const tableNmi = (index: number): number =>
    index ? network.distanceNmi(order[index - 1].port, order[index].port) : 0;
  const calls: SailedCall[] = [];

  function past(index: number): TimedCall {
    const { speed, arrivalHours, berthHours, departureHours } = progress.made[index];
    const nmi = tableNmi(index);
    const inPortHours = departureHours - arrivalHours;
    return { speed, nmi, heavyFuelTons: fuelTons(nmi, speed), arrivalHours, berthHours, departureHours, inPortHours };
  }

  function ahead(index: number, advanced: boolean): TimedCall {
    const call = order[index];
    const isNext = index === progress.made.length;
    const { underway, anchored } = isNext ? progress : { underway: undefined, anchored: undefined };
    const speed = index ? (steps[index].speed ?? vessel.economicSpeed) : undefined;
    const toGoNmi = underway ? underway.toGoNmi[call.port.code] : tableNmi(index);
    const reachedHours =
      (isNext ? progress.freeAtHours : calls[index - 1].departureHours) + (speed ? toGoNmi / speed : 0);
    const arrivalHours = anchored?.port === call.port.code ? anchored.sinceHours : reachedHours;
    const readyHours = Math.max(arrivalHours, advanced ? -Infinity : call.earliestHours, call.cargoOpensHours);
    const berthHours = calendars(call.port).berthHours(readyHours, reachedHours);
    const departureHours = calendars(call.port).departureHours(berthHours, call.stayHours);
    // Miles sailed and hours at anchor are spent wherever the vessel goes next.
    return {
      speed,
      nmi: toGoNmi + (underway?.sailedNmi ?? 0),
      heavyFuelTons: fuelTons(toGoNmi, speed) + (underway ? fuelTons(underway.sailedNmi, underway.speed) : 0),
      arrivalHours,
      berthHours,
      departureHours,
      inPortHours: departureHours - reachedHours + (anchored ? progress.freeAtHours - anchored.sinceHours : 0),
    };
  }

  order.forEach((call, index) => {
    const made = index < progress.made.length;
    const advanced = order.some((later, laterIndex) => laterIndex > index && later.ordinal < call.ordinal);
    const passage = made ? past(index) : ahead(index, advanced);
    const { speed, nmi, heavyFuelTons, arrivalHours, berthHours, departureHours, inPortHours } = passage;
    const lightFuelTons = (vessel.lightFuelTonsPerDay * inPortHours) / 24;
    const co2Tons = rates.co2PerTonOfFuel * (heavyFuelTons + lightFuelTons);
    cost.fuel += heavyFuelTons * rates.heavyFuelPerTon + lightFuelTons * rates.lightFuelPerTon;
    cost.carbon += co2Tons * rates.carbonTaxPerTon;
    cost.sailing += nmi * vessel.costPerNmi;
    cost.port += call.port.callCost + call.port.callCostPerTeu * vessel.capacityTeu;
    cost.waiting += rates.waitingPerHour * Math.max(0, inPortHours - call.stayHours);
    cost.delay += rates.lateCallPerHour * Math.max(0, berthHours - call.arrivalHours);
    if (advanced) cost.changes += rates.advanceCall;
    calls.push({ call, order: index, speed, arrivalHours, berthHours, departureHours, advanced, made, co2Tons });
  });
  return { vessel, calls, omitted, cost, co2Tons: calls.reduce((tons, call) => tons + call.co2Tons, 0) };
}

/** Waiting: after what has been made, every other call in its published order at economic speed. */
export function waitingSteps(vessel: Vessel, progress?: Progress): Step[] {
  const made = progress?.made.map(({ id, speed }) => ({ id, speed })) ?? [];
  if (made.some(({ id }) => id === vessel.calls.at(-1)?.id)) return made;
  const rest = vessel.calls.filter((call) => !made.some(({ id }) => id === call.id));
  return [...made, ...rest.map(({ id, ordinal }) => (ordinal ? { id, speed: vessel.economicSpeed } : { id }))];
}
