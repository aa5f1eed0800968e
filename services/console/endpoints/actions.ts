import { randomUUID } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { type Action, type ActionOutcome, planActionSchema } from '../../../shared/contracts/events/actions.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { newestOutputs } from '../history.js';
import type { Live } from '../live.js';
import { actionRequestSchema, actionsQuerySchema, parseQuery } from '../schemas/requests.js';
import { store } from '../store.js';

const OUTCOME_TIMEOUT_MS = 5000;

export function addActionRoutes(server: FastifyInstance, live: Live): void {
  server.post('/api/v1/actions', { config: { role: 'operator' } }, async ({ body, caller }, reply) => {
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
  });

  server.get('/api/v1/actions', ({ query }) => {
    const page = parseQuery(actionsQuerySchema, query);
    return newestOutputs<ActionOutcome>(live.bus, subjects.actionOutcome, page);
  });
}
