// A lot's route in ports and vessels, where its legs name calls. The console's page bundles this, so it imports only types.
import type { Leg } from '../../core/model/formats/plan.js';
import type { Stage } from './outputs.js';

/** `callOf` gives the port at which a call is made, which for a diverted one is not its own. */
export function stageOf(leg: Leg, callOf: (id: string) => { port: string; vessel?: string }): Stage {
  if (!('discharge' in leg)) return { by: 'land' in leg ? 'land' : 'charter', from: leg.from, to: leg.to };
  const { port, vessel } = callOf(leg.discharge);
  return { by: 'vessel', vessel, from: leg.load && callOf(leg.load).port, to: port };
}

export const HIRED_NAMES = { charter: 'charter', land: 'road' };
