import { idOf, type InputKind } from '../../../shared/contracts/admission/admit.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { admitPosted } from '../posted-events.js';
import type { SchemaName } from '../schemas/named.js';
import { store } from '../store.js';
import type { Endpoint } from './endpoint.js';

function postEvents(kind: InputKind, of: SchemaName): Endpoint {
  return {
    at: `POST /api/v1/events/${kind}`,
    summary: `Store ${kind} events. If one is not valid, none is stored.`,
    role: 'feed',
    body: { as: 'one-or-many', of },
    responses: { 202: ['JetStream has them.', 'Stored'] },
    async answer(live, { body, caller }, reply) {
      const { admitted, ignored } = await admitPosted(live, kind, body, caller);
      await store(
        live,
        admitted.map((input) => ({ subject: subjects[kind](idOf(input)), payload: input.event })),
      );
      // A vessel event has no `by`, so the log is the record of who sent it.
      if (kind !== 'position') live.log.info({ user: caller.user, count: admitted.length }, `stored ${kind} events`);
      return reply.code(202).send({ stored: admitted.length, ignored });
    },
  };
}

export const eventEndpoints = {
  postPortEvents: postEvents('port', 'PortEvent'),
  postPassageEvents: postEvents('passage', 'PassageEvent'),
  postVesselEvents: postEvents('vessel', 'VesselEvent'),
  postPositionEvents: postEvents('position', 'PositionEvent'),
};
