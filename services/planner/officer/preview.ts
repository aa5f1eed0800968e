import type { PlanAction, FleetAction } from '../../../shared/contracts/events/actions.js';
import type { Rehearsed } from '../../../shared/contracts/events/previews.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import type { FleetState } from '../../../shared/contracts/state/fleet-state.js';
import { type FleetRehearsal, isForFleet } from '../../../shared/contracts/state/fleet-targets.js';
import type { Table } from '../../../shared/contracts/state/table.js';
import { ask } from '../../../shared/platform/bus/ask.js';
import type { ActionEffect } from '../decide.js';
import { factsNow, hearAllEvents, type Leader } from '../leader.js';
import { forgetRetired } from '../planning/forget-retired.js';
import { effectBetween } from '../planning/orders/effect.js';
import { perform } from './perform.js';
import { rehearsalOf, settle } from './rehearsal.js';

const FLEET_TIMEOUT_MS = 10_000;

/** The state now, with every event answered, so that what follows on it is not laid at an action's door. */
export async function settledCopyOf(leader: Leader): Promise<Leader> {
  await hearAllEvents(leader);
  const copy = rehearsalOf(leader);
  forgetRetired(factsNow(copy), copy.journal.outbox);
  await settle(copy);
  return copy;
}

/** What an action would do to a settled copy, which stays as it is. */
export async function rehearse(settled: Leader, action: PlanAction | FleetAction): Promise<Rehearsed> {
  const rehearsal = rehearsalOf(settled);
  const {
    refused,
    summary = '',
    announcement,
    again,
  } = isForFleet(rehearsal.fleet.state, action)
    ? await borrowFleetRows(rehearsal, action)
    : await perform(rehearsal, action, 'preview');
  if (refused !== undefined) return { refused };
  await settle(rehearsal, announcement?.again ?? again);
  return { summary, ...effectBetween(factsNow(settled), factsNow(rehearsal)) };
}

/** Only the fleet service can say what its own actions do, so it is asked for the rows that would change. */
async function borrowFleetRows({ bus, fleet }: Leader, action: FleetAction): Promise<ActionEffect> {
  const answer = await ask<FleetRehearsal>(bus, subjects.fleetPreview, action, FLEET_TIMEOUT_MS);
  if ('refused' in answer) return answer;
  for (const [name, rows] of Object.entries(answer.rows)) {
    const table: Table<unknown> = fleet.state[name as keyof FleetState];
    for (const [key, value] of rows) {
      if (value === undefined) table.delete(key);
      else table.set(key, value);
    }
  }
  return { summary: answer.summary };
}
