import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import type { Action, ActionOutcome } from '../../../shared/contracts/events/actions.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { together } from '../../../shared/platform/async.js';
import { askPreview } from '../../../shared/platform/bus/previews.js';
import { newestOutputs } from '../history.js';
import { fromPlanner } from '../http-error.js';
import { MAX_PAGE_ITEMS } from '../limits.js';
import type { Live } from '../live.js';
import { actionRequestSchema, pageQuery } from '../schemas/requests.js';
import { store } from '../store.js';
import { endpoint } from './endpoint.js';

/** Beyond the time of a search, which an order or an approval takes. */
const OUTCOME_TIMEOUT_MS = 5000;

const actionQuery = z
  .looseObject({
    dryRun: z.stringbool().default(false).describe('Answer with the effect and its cost, and change nothing.'),
  })
  // An order must not be carried out for a slip in the spelling.
  .refine(
    (query) => Object.keys(query).every((name) => name === 'dryRun' || !/^dry.?run$/i.test(name)),
    'write dryRun',
  );

export const actionEndpoints = {
  listActions: endpoint({
    at: 'GET /api/v1/actions',
    summary: 'Who did what and when, newest first.',
    query: pageQuery(100, MAX_PAGE_ITEMS),
    gives: { as: 'page', of: 'ActionOutcome' },
    answer: ({ bus }, { query }) => newestOutputs(bus, subjects.actionOutcome, query),
  }),

  postAction: endpoint({
    at: 'POST /api/v1/actions',
    summary: 'Decide on a proposal, give a vessel an order, or acknowledge or silence alerts.',
    role: 'operator',
    query: actionQuery,
    body: 'ActionRequest',
    responses: {
      200: ['Carried out, or with `dryRun` what that would do.', 'ActionAnswer'],
      202: ['Stored, and to be carried out when its service gets to it.', 'ActionOutcome'],
      409: ['Refused.', 'RefusedAction'],
    },
    async answer(live, { body, caller, query }, reply) {
      const wanted = parseOrRefuse(actionRequestSchema, body, 'The action is not valid.');
      const by = caller.user ?? (wanted.by || 'anonymous');
      const action: Action = { ...wanted, id: randomUUID(), at: new Date().toISOString(), by };
      if (query.dryRun) {
        const answer = await fromPlanner(live.bus, () => askPreview(live.bus, action));
        if ('refused' in answer) return reply.code(409).send({ error: answer.refused, action, ...answer });
        return { action, dryRun: true, ...answer };
      }
      await store(live, [{ subject: subjects.action(action.action), payload: action, id: action.id }]);

      const outcome = await outcomeOf(live, action);
      if (!outcome) return reply.code(202).send({ action });
      return outcome.refused === undefined ? outcome : reply.code(409).send({ error: outcome.refused, ...outcome });
    },
  }),
};

/** Undefined if no service has answered in time. The action is stored, so that holds too if this instance is stopping. */
async function outcomeOf(
  { plans, fleet, alerts, config, signal }: Live,
  { id }: Action,
): Promise<ActionOutcome | undefined> {
  const executors = [plans, fleet, alerts];
  const found = (): ActionOutcome | undefined => executors.map(({ state }) => state.outcomes.get(id)).find(Boolean);
  const timeoutMs = OUTCOME_TIMEOUT_MS + config.planner.timeLimitMs;
  const waits = executors.map(
    (executor) => (scope: AbortSignal, stopAll: () => void) =>
      executor.until(() => found() !== undefined, scope, timeoutMs).then(stopAll),
  );
  await together(signal, ...waits).catch(() => undefined);
  return found();
}
