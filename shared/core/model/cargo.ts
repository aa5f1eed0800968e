import { EPSILON_HOURS } from '../../base/time.js';
import { type CostParts, noCost } from './cost.js';
import { isCharter, type Leg, sameLegs } from './formats/plan.js';
import type { ShipLeg } from './formats/scenario.js';
import type { Lot, Network, Port, Vessel } from './network.js';
import type { SailedCall } from './voyage.js';

/** A call as the plan sails it, or undefined if it is omitted. */
export type CallTimes = (callId: string) => Pick<SailedCall, 'order' | 'berthHours' | 'made'> | undefined;

export function vesselsOf(network: Network, legs: readonly Leg[]): Vessel[] {
  return legs.flatMap((leg) => (isCharter(leg) ? [] : network.call(leg.discharge).vessel));
}

/** Where a lot is, by the part of its route that has happened. */
export interface Whereabouts {
  /** Legs that are over. */
  done: ShipLeg[];
  /** The vessel that it is on, and the call at which it came aboard. */
  aboard?: { vessel: Vessel; load: string | undefined };
  /** Otherwise, the port at which it lies. */
  port?: Port;
}

export function whereaboutsOf(
  network: Network,
  lot: Lot,
  legs: readonly Leg[],
  isMade: (callId: string) => boolean,
): Whereabouts {
  const done: ShipLeg[] = [];
  let port = lot.origin;
  for (const leg of legs) {
    if (isCharter(leg) || (leg.load !== undefined && !isMade(leg.load))) break;
    const discharge = network.call(leg.discharge);
    if (!isMade(leg.discharge)) return { done, aboard: { vessel: discharge.vessel, load: leg.load } };
    done.push(leg);
    port = discharge.port;
  }
  return { done, port };
}

/** Whether what has happened to a lot, or to its booked calls, rules out following the booking to its end. */
export function hasLeftBooking(lot: Lot, { done, aboard }: Whereabouts, isMade: (callId: string) => boolean): boolean {
  if (!sameLegs(done, lot.booking.slice(0, done.length))) return true;
  const rest = lot.booking.slice(done.length);
  if (aboard && aboard.load !== rest.at(0)?.load) return true;
  return rest.some(
    ({ load, discharge }, index) => isMade(discharge) || (load !== undefined && !(aboard && !index) && isMade(load)),
  );
}

/** One of its calls is omitted, or one of its connections is missed. */
export function isCut(network: Network, lot: Lot, times: CallTimes): boolean {
  let landedHours = -Infinity;
  for (const { load, discharge } of lot.booking) {
    const loadHours = load === undefined ? Infinity : times(load)?.berthHours;
    const dischargeHours = times(discharge)?.berthHours;
    if (loadHours === undefined || dischargeHours === undefined) return true;
    if (loadHours < landedHours + network.scenario.minConnectionHours - EPSILON_HOURS) return true;
    landedHours = dischargeHours;
  }
  return false;
}

export interface Carriage {
  cost: CostParts;
  /** The lot is aboard from the call sailed `fromOrder`th (-1: from the start) to the one sailed `toOrder`th. */
  aboard: { vessel: Vessel; fromOrder: number; toOrder: number }[];
  /** When an own vessel delivers it. A charter has no times. */
  deliveredHours?: number;
  lateHours: number;
  charterCo2Tons: number;
  /** The rules that the route breaks. The past breaks none. */
  broken: string[];
}

/** Prices one lot's route, whose ids are known. Whether it may be chartered at all is for the caller to judge. */
export function carryLot(network: Network, lot: Lot, legs: readonly Leg[], times: CallTimes): Carriage {
  const { rates, scenario } = network;
  const cost = { ...noCost(), transfer: rates.transferPerTeu * lot.teu * Math.max(0, legs.length - 1) };
  const carriage: Carriage = { cost, aboard: [], lateHours: 0, charterCo2Tons: 0, broken: [] };
  const broken = (rule: string): Carriage => (carriage.broken.push(rule), carriage);
  if (!legs.length) return broken('has no route');
  let here = lot.origin;
  let landed: ReturnType<CallTimes>;
  // What is aboard now comes off at the voyage's last call, even if the vessel gets there before the window opens.
  let mustComeOff = false;
  for (const [index, leg] of legs.entries()) {
    if (isCharter(leg)) {
      if (index < legs.length - 1) return broken('a charter must be the last leg');
      if (!here) return broken('is aboard, so it must be landed before it is chartered');
      if (here === lot.destination) return broken(`is at its destination ${here.code}, so there is nothing to charter`);
      if (leg.from !== here.code || leg.to !== lot.destination.code) {
        return broken(`its charter must go from ${here.code} to ${lot.destination.code}`);
      }
      const teuNmi = lot.teu * network.distanceNmi(here, lot.destination);
      if (teuNmi === Infinity) return broken(`no distance from ${leg.from} to ${leg.to} is known`);
      cost.charter = rates.charterPerTeuNmi * teuNmi;
      carriage.charterCo2Tons = network.charterCo2TonsPerTeuNmi * teuNmi;
      return carriage;
    }
    const { vessel, port } = network.call(leg.discharge);
    const discharge = times(leg.discharge);
    const load = leg.load === undefined ? undefined : times(leg.load);
    if (leg.load !== undefined && !load) return broken(`loads at ${leg.load}, which is omitted`);
    if (!discharge) return broken(`is discharged at ${leg.discharge}, which is omitted`);
    if (!here) {
      if (load || vessel !== lot.vessel) return broken(`is aboard vessel ${lot.vessel.id} from the start`);
    } else {
      if (leg.load === undefined || !load)
        return broken(`lies at ${here.code}, so its leg to ${leg.discharge} needs a load`);
      if (network.call(leg.load).vessel !== vessel)
        return broken(`${leg.load} and ${leg.discharge} are calls of different vessels`);
      if (network.call(leg.load).port !== here)
        return broken(`lies at ${here.code}, which is not the port of ${leg.load}`);
      if (load.order >= discharge.order && !load.made)
        return broken(`is discharged at ${leg.discharge} before it is loaded at ${leg.load}`);
      const readyHours = landed ? landed.berthHours + scenario.minConnectionHours : lot.loadWindow.fromHours;
      const happened = load.made && (landed?.made ?? true);
      if (!happened && load.berthHours < readyHours - EPSILON_HOURS) {
        broken(landed ? `misses its connection at ${leg.load}` : `is loaded at ${leg.load} before its window opens`);
      }
      if (!landed)
        cost.delay += rates.lateLoadingPerTeuHour * lot.teu * Math.max(0, load.berthHours - lot.loadWindow.untilHours);
    }
    carriage.aboard.push({ vessel, fromOrder: load?.order ?? -1, toOrder: discharge.order });
    here = port;
    landed = discharge;
    mustComeOff = !!load?.made && vessel.calls.at(-1)?.id === leg.discharge;
  }
  if (!landed || here !== lot.destination) return broken(`ends at ${here?.code}, not at ${lot.destination.code}`);
  if (!landed.made && landed.berthHours < lot.dischargeWindow.fromHours - EPSILON_HOURS && !mustComeOff)
    broken('is delivered before its window opens');
  carriage.deliveredHours = landed.berthHours;
  carriage.lateHours = Math.max(0, landed.berthHours - lot.dischargeWindow.untilHours);
  cost.delay += rates.lateDeliveryPerTeuHour * lot.teu * carriage.lateHours;
  return carriage;
}
