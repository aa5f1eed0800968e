// What the console's order forms offer. The planner judges whatever is picked.
import { z } from 'zod';
import { InputError } from '../../../shared/base/errors.js';
import { capitalised } from '../../../shared/base/text.js';
import { hoursOf } from '../../../shared/base/time.js';
import { byPassages } from '../../../shared/contracts/orders/order-words.js';
import { stagesOf } from '../../../shared/contracts/state/cargo-status.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { storedRouteOf } from '../../../shared/contracts/state/stored-route.js';
import { isLand, isShipLeg, type Leg, legSchema, type PlannedCall } from '../../../shared/core/model/formats/plan.js';
import { progressAlong } from '../../../shared/core/model/rules/onward.js';
import { nameWay } from '../../../shared/core/model/words/way-names.js';
import type { Live } from '../live.js';
import { cargoInForce } from '../resources.js';
import type { LegOption, RouteOptions, WayOption } from './protocol.js';

const MOST_SAILINGS = 8;

export const waysQuerySchema = z.object({ call: z.string() });
export const legsQuerySchema = z.object({
  cargo: z.string(),
  /** Those picked so far, after the ones that are over. */
  legs: z
    .string()
    .default('[]')
    .transform((text, context): unknown => {
      try {
        return JSON.parse(text);
      } catch {
        return (context.addIssue('is not JSON'), z.NEVER);
      }
    })
    .pipe(z.array(legSchema).max(20)),
});

/** The ways into a call from the one before it in the plan. */
export function waysInto({ schedule, plans }: Live, callId: string): WayOption[] {
  const network = networkOf(schedule.state);
  const vessel = network.calls.get(callId)?.vessel;
  const calls = (vessel && plans.state.plans.get(vessel.id)?.plan.calls) ?? [];
  const place = calls.findIndex(({ id }) => id === callId);
  const [from, to] = [calls[place - 1]?.port ?? vessel?.calls[0].port.code, calls[place]?.port].map((code) =>
    network.ports.get(code),
  );
  if (!from || !to || from === to) return [];
  const ways = network.waysBetween(from, to, vessel);
  const passagesOf = (via: readonly string[]): ReturnType<typeof network.passage>[] =>
    via.map((id) => network.passage(id));
  return ways.map(({ via, nmi }) => ({
    via,
    nmi,
    name: capitalised(nameWay(passagesOf(via), passagesOf(ways[0].via), [from, to]) ?? byPassages(network, via)),
  }));
}

/** A lot's route as far as it has happened or been picked, and the legs that could come next. */
export function routeOptions(live: Live, { cargo: id, legs: picked }: z.output<typeof legsQuerySchema>): RouteOptions {
  const cargo = cargoInForce(live);
  const { network, times } = cargo;
  const plans = live.plans.state;
  const lot = network.lots.get(id);
  if (!lot) throw new InputError(`There is no lot "${id}".`);
  const isKnown = (leg: Leg): boolean =>
    isShipLeg(leg)
      ? [leg.load ?? leg.discharge, leg.discharge].every((call) => network.calls.has(call))
      : network.ports.has(leg.to);
  if (!picked.every(isKnown)) throw new InputError('The schedule has changed. Start the route again.');
  const { legs: inForce = lot.booking, hauled } = storedRouteOf(network, plans, id) ?? {};
  const { doneCount, aboard } = progressAlong(inForce, (call: string) => times(call)?.made ?? false);
  const past = inForce.slice(0, doneCount + (hauled ? 1 : 0));
  const legs = [...past, ...picked];
  const stages = stagesOf(network, cargo.carriageOf(lot, legs), times);
  const callsAhead = (vessel: string): PlannedCall[] =>
    plans.plans.get(vessel)?.plan.calls.filter((call) => !times(call.id)?.made) ?? [];
  const ride = (vessel: string, load: string | undefined, discharge: PlannedCall, from?: PlannedCall): LegOption => ({
    leg: { load, discharge: discharge.id },
    stage: { by: 'vessel', vessel, from: from?.port, to: discharge.port, start: from?.berth, end: discharge.berth },
  });

  function nextLegs(): LegOption[] {
    if (aboard && !picked.length) {
      const { id: vessel } = network.call(aboard.discharge).vessel;
      return callsAhead(vessel).map((call) => ride(vessel, aboard.load, call));
    }
    const here = stages.length ? network.ports.get(stages[stages.length - 1].to) : lot!.origin;
    if (!here || here === lot!.destination) return [];
    const end = stages.at(-1)?.end;
    const readyHours = end ? hoursOf(end) : -Infinity;
    const sailings = [...network.vessels.keys()]
      .flatMap((vessel) =>
        callsAhead(vessel).flatMap((call, place, calls) =>
          call.port === here.code && hoursOf(call.berth) >= readyHours
            ? { vessel, call, onward: calls.slice(place + 1) }
            : [],
        ),
      )
      .filter(({ onward }) => onward.length)
      .sort((a, b) => hoursOf(a.call.berth) - hoursOf(b.call.berth));
    // Those that reach the destination are offered however many others leave before them.
    const isDirect = ({ onward }: (typeof sailings)[number]): boolean =>
      onward.some(({ port }) => port === lot!.destination.code);
    const direct = sailings.filter(isDirect).slice(0, MOST_SAILINGS);
    const [from, to] = [here.code, lot!.destination.code];
    const last = legs.at(-1);
    return [
      { leg: { charter: true, from, to }, stage: { by: 'charter', from, to } },
      ...(last && isLand(last) ? [] : here.landLinks).map(({ to: { code } }): LegOption => ({
        leg: { land: true, from, to: code },
        stage: { by: 'land', from, to: code },
      })),
      ...sailings
        .filter((sailing, rank) => rank < MOST_SAILINGS || direct.includes(sailing))
        .flatMap(({ vessel, call, onward }) =>
          onward.filter(({ port }) => port !== from).map((discharge) => ride(vessel, call.id, discharge, call)),
        ),
    ];
  }
  return { legs, stages, destination: lot.destination.code, booking: lot.booking, next: nextLegs() };
}
