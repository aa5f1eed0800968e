import type { Leg } from '../../../shared/core/model/formats/plan.js';
import type { Lot, Network, Port, Vessel } from '../../../shared/core/model/network.js';
import { constant, minus, plus, type Programme, type Sum, times } from './programme.js';
import { bothOf, isCertain, type Rotation } from './rotation.js';
import type { Timing } from './timing.js';

/** One thing that may become of a lot. */
export interface Fate {
  lot: Lot;
  legs: Leg[];
  chosen: Sum;
  /** The call at which it leaves the vessel, if it is ever aboard. */
  landing?: number;
}

/** Lateness, charters and capacity. Returns every fate of every lot, of which each lot meets one. */
export function addCargo(model: Programme, network: Network, vessel: Vessel, rotation: Rotation, timing: Timing) {
  const { rates } = network;
  const { kept, before } = rotation;
  const positionOf = (id: string | undefined) => (id === undefined ? undefined : network.call(id).ordinal);

  function fatesOf(lot: Lot): Fate[] {
    const [booked] = lot.booking;
    const [load, discharge] = [positionOf(booked.load), positionOf(booked.discharge)!];
    const asBooked = load === undefined ? kept[discharge] : bothOf(model, kept[load], kept[discharge]);
    const fates: Fate[] = [{ lot, legs: lot.booking, chosen: asBooked, landing: discharge }];
    const charter = (from: Port, legs: Leg[], landing?: number) => {
      if (from === lot.destination) return [];
      const chosen = model.binary();
      const perTeu = rates.charterPerTeuNmi * network.distanceNmi(from, lot.destination);
      model.charge(lot.teu * (perTeu + rates.transferPerTeu * legs.length), chosen);
      fates.push({
        lot,
        legs: [...legs, { charter: true, from: from.code, to: lot.destination.code }],
        chosen,
        landing,
      });
      return chosen;
    };
    const leftBehind = lot.origin && !isCertain(asBooked) ? charter(lot.origin, []) : [];
    for (const { id, port, ordinal } of isCertain(kept[discharge]) ? [] : vessel.calls) {
      const reachable = load === undefined ? kept[ordinal] : before[load][ordinal];
      if (reachable.length) model.require(charter(port, [{ ...booked, discharge: id }], ordinal), '<=', reachable);
    }
    model.require(plus(...fates.map(({ chosen }) => chosen)), '=', constant(1));
    const notDelivered = minus(kept[discharge], asBooked);
    chargeLateness(rates.lateDeliveryPerTeuHour * lot.teu, discharge, lot.dischargeWindow.untilHours, notDelivered);
    if (load !== undefined) {
      // An omitted call's berth time is 0, so a lot needs excusing only where it may be refused at a call that is kept.
      const refused = isCertain(kept[discharge]) ? [] : leftBehind;
      chargeLateness(rates.lateLoadingPerTeuHour * lot.teu, load, lot.loadWindow.untilHours, refused);
    }
    return fates;
  }

  function chargeLateness(perHour: number, call: number, untilHours: number, excused: Sum) {
    const due = untilHours - vessel.startsAtHours;
    if (!perHour || due >= timing.horizon) return;
    const late = model.real();
    model.require(late, '>=', minus(timing.berth[call], times(due, kept[call]), times(timing.horizon - due, excused)));
    model.charge(perHour, late);
  }

  /** 1 if the lot is aboard on leaving the call. */
  function aboard(fates: Fate[], call: number): Sum {
    const reached = (other: number | undefined) =>
      other === undefined || other === call ? kept[call] : before[other][call];
    const loaded = reached(positionOf(fates[0].lot.booking[0].load));
    if (isCertain(fates[0].chosen)) return minus(loaded, reached(fates[0].landing));
    const share = model.real();
    for (const { landing, chosen } of fates.filter(({ landing }) => landing !== undefined)) {
      model.require(share, '>=', minus(plus(loaded, chosen), reached(landing), constant(1)));
    }
    return share;
  }

  vessel.calls.forEach((call, i) => chargeLateness(rates.lateCallPerHour, i, call.arrivalHours, []));
  const fates = vessel.lots.map(fatesOf);
  const hasChoice = rotation.legs.length >= vessel.calls.length;
  if (hasChoice && vessel.lots.reduce((teu, lot) => teu + lot.teu, 0) > vessel.capacityTeu) {
    for (let call = 0; call < vessel.calls.length - 1; call++) {
      const teu = fates.flatMap((ofLot) => times(ofLot[0].lot.teu, aboard(ofLot, call)));
      model.require(teu, '<=', times(vessel.capacityTeu, kept[call]));
    }
  }
  return fates.flat();
}
