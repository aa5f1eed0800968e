import { fleetService } from '../../../services/fleet/service.js';
import { plannerService } from '../../../services/planner/service.js';
import { runService, startNats } from '../../support/nats.js';
import { calmCoast, june, userOf } from '../../support/system.js';

export const WITHOUT_REBOOKING = ['speed', 'swap', 'skip'];

/** The fleet service and the planner on a real server, with every vessel planned. */
export async function startPlanner(planner = {}, { scenario = calmCoast(), service = plannerService } = {}) {
  const { bus, url } = await startNats({ scenario });
  const settings = { planner: { threads: 1, strategies: WITHOUT_REBOOKING, ...planner } };
  const fleetRun = await runService(fleetService, url);
  const plannerRun = await runService(service, url, settings as never);
  const user = userOf(bus);
  await user.settled();
  return { ...user, bus, url, settings, fleetRun, plannerRun };
}

export const closure = (port: string, from: string, until: string, at = '01 00:00') => ({
  id: `${port} closure`,
  at: june(at),
  port,
  status: 'closed',
  from: june(from),
  until: june(until),
});

/** Long enough that D, E and F are better off without the call. */
export const QUANZHOU_SHUT = closure('CNQZJ', '06 00:00', '25 00:00');

export const order = (itinerary) => itinerary.calls.map((call) => call.id);
