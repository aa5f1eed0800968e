import { InputError } from '../../base/errors.js';
import { type Action, rehearsableSchema } from '../../contracts/events/actions.js';
import type { Rehearsed, VesselChoices } from '../../contracts/events/previews.js';
import { subjects } from '../../contracts/events/subjects.js';
import { ask } from './ask.js';
import type { Bus } from './connect.js';

/** A list of choices takes several searches, each up to the time limit. */
const ANSWER_TIMEOUT_MS = 60_000;

/** What an action would do to the plans, or why it would be refused. Nothing is stored. */
export function askPreview(bus: Bus, action: Action): Promise<Rehearsed> {
  if (!rehearsableSchema.safeParse(action).success)
    throw new InputError(`"${action.action}" changes no plan, so it has no dry run.`);
  return ask<Rehearsed>(bus, subjects.preview, action, ANSWER_TIMEOUT_MS);
}

export function askChoices(bus: Bus, vessel: string): Promise<VesselChoices> {
  return ask<VesselChoices>(bus, subjects.choices, { vessel }, ANSWER_TIMEOUT_MS);
}
