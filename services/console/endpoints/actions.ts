import { randomUUID } from 'node:crypto';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { type Action, type ActionOutcome, planActionSchema } from '../../../shared/contracts/events/actions.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { newestOutputs } from '../history.js';
import { MAX_PAGE_ITEMS } from '../limits.js';
import { actionRequestSchema, pageQuery } from '../schemas/requests.js';
import { store } from '../store.js';
import { endpoint } from './endpoint.js';

const OUTCOME_TIMEOUT_MS = 5000;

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
    body: 'ActionRequest',
    responses: {
      200: ['Carried out.', 'ActionOutcome'],
      202: ['Stored, and to be carried out when its service gets to it.', 'ActionOutcome'],
      409: ['Refused.', 'RefusedAction'],
    },
    async answer(live, { body, caller }, reply) {
      const wanted = parseOrRefuse(actionRequestSchema, body, 'The action is not valid.');
      const by = caller.user ?? (wanted.by || 'anonymous');
      const action: Action = { ...wanted, id: randomUUID(), at: new Date().toISOString(), by };
      await store(live, [{ subject: subjects.action(action.action), payload: action, id: action.id }]);

      const executor = planActionSchema.safeParse(action).success ? live.plans : live.alerts;
      let outcome: ActionOutcome | undefined;
      const isKnown = (): boolean => Boolean((outcome = executor.state.outcomes.get(action.id)));
      // The action is stored, so even if this instance is stopping the answer is 202.
      await executor.until(isKnown, live.signal, OUTCOME_TIMEOUT_MS).catch(() => false);
      if (!outcome) return reply.code(202).send({ action });
      return outcome.refused === undefined ? outcome : reply.code(409).send({ error: outcome.refused, ...outcome });
    },
  }),
};
