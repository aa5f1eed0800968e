import type { Facts } from '../../../services/planner/planning/facts/facts.js';
import type { Random } from '../../../shared/base/random.js';
import { hoursOf, isoOf } from '../../../shared/base/time.js';

/** An order of any kind, about a call or a lot drawn from the fleet. Many can't be given. */
export function randomOrder({ network, plans }: Facts, random: Random) {
  const vessel = random.pick([...network.vessels.values()]);
  const call = random.pick(vessel.calls);
  const planned = plans.plans.get(vessel.id)!.plan.calls.find(({ id }) => id === call.id);
  const time = isoOf(Math.round((planned ? hoursOf(planned.berth) : call.arrivalHours) - 15 + random.below(50)));
  const from = vessel.calls[Math.max(0, call.ordinal - 1)].port;
  const lot = random.pick([...network.lots.values()]);
  const rides = (lot.origin?.calls ?? []).flatMap((load) =>
    load.vessel.calls
      .filter(({ port, ordinal }) => port === lot.destination && ordinal > load.ordinal)
      .map((discharge) => [{ load: load.id, discharge: discharge.id }]),
  );
  const charter = lot.origin ? [[{ charter: true, from: lot.origin.code, to: lot.destination.code }]] : [];
  const ids = { vessel: vessel.id, call: call.id };
  return random.pick<object>([
    { action: 'omit', ...ids },
    { action: 'divert', ...ids, port: random.pick([call.port, ...call.port.alternates]).code },
    { action: 'detour', ...ids, via: network.waysBetween(from, call.port).at(-random.below(2))?.via ?? [] },
    { action: 'reorder', vessel: vessel.id, calls: [call.id, random.pick(vessel.calls).id] },
    { action: 'set-eta', ...ids, eta: time },
    { action: 'set-berth', ...ids, berth: time },
    { action: 'route', cargo: lot.id, legs: random.pick([lot.booking, ...rides, ...charter]) },
  ]);
}
