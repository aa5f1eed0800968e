import { join } from 'node:path';
import { vi } from 'vitest';
import { fleetService } from '../../../services/fleet/service.js';
import { plannerService, runPlanner } from '../../../services/planner/service.js';
import { SolverPool } from '../../../services/planner/threads/pool.js';
import { fleetCostsOf } from '../../../shared/contracts/costs/fleet-costs.js';
import { Network } from '../../../shared/core/model/network.js';
import { parseScenario } from '../../../shared/core/model/validation/parse-scenario.js';
import { scratchDir } from '../../support/cli.js';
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
  const network = new Network(parseScenario(scenario));
  const costs = () => fleetCostsOf({ network, fleet: user.fleet, plans: user.plans });
  return { ...user, costs, bus, url, settings, fleetRun, plannerRun };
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

/** Its solver threads have whichever fault `file` names. */
export async function startFaultyPlanner(planner = {}, scenario = calmCoast()) {
  const file = join(scratchDir(), 'fault');
  vi.stubEnv('FAULT_FILE', file);
  const service = (context) =>
    runPlanner(context, new SolverPool(context.config.planner, join(import.meta.dirname, 'faulty-thread.js')));
  return { file, system: await startPlanner(planner, { service, scenario }) };
}
