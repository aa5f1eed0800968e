import type { FastifyInstance } from 'fastify';
import type { AdmittedInput } from '../../../shared/contracts/admission/admit.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import type { Message } from '../../../shared/contracts/state/table.js';
import type { Live } from '../live.js';
import { admitPosted } from '../posted-events.js';
import { store } from '../store.js';

function messageOf({ kind, event }: AdmittedInput): Message {
  const id = kind === 'position' ? event.mmsi : kind === 'port' ? event.port : event.vessel;
  return { subject: subjects[kind](id), payload: event };
}

export function addEventRoutes(server: FastifyInstance, live: Live): void {
  for (const kind of ['port', 'vessel', 'position'] as const) {
    server.post(`/api/v1/events/${kind}`, { config: { role: 'feed' } }, async ({ body, caller }, reply) => {
      const { admitted, ignored } = await admitPosted(live, kind, body, caller);
      await store(live, admitted.map(messageOf));
      // A vessel event has no `by`, so the log is the record of who sent it.
      if (kind !== 'position') live.log.info({ user: caller.user, count: admitted.length }, `stored ${kind} events`);
      return reply.code(202).send({ stored: admitted.length, ignored });
    });
  }
}
