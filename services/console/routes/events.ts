import type { FastifyInstance } from 'fastify';
import { InputError } from '../../../shared/errors.js';
import { portEventSchema, positionEventSchema, vesselEventSchema } from '../../../shared/events/inputs.js';
import { subjects } from '../../../shared/events/subjects.js';
import { nowHoursOf } from '../../../shared/live/clock.js';
import { networkOf } from '../../../shared/live/schedule-state.js';
import { isoOf } from '../../../shared/model/time.js';
import { parseOrRefuse } from '../../../shared/validation.js';
import type { Live } from '../live.js';
import { store } from '../store.js';

export function addEventRoutes(server: FastifyInstance, live: Live): void {
  const schemas = { port: portEventSchema, vessel: vesselEventSchema, position: positionEventSchema };
  for (const kind of ['port', 'vessel', 'position'] as const) {
    server.post(`/api/v1/events/${kind}`, { config: { role: 'feed' } }, async ({ body, caller }, reply) => {
      if (typeof body !== 'object') throw new InputError('Send an event, or an array of them.');
      const nowMs = Date.parse(isoOf(nowHoursOf(live.fleet.state, networkOf(live.schedule.state), Date.now())));
      const messages = ([body].flat() as Record<string, string>[]).map((given) => {
        const revised = [...live.fleet.state.notices.values()].filter(
          ({ port }) => kind === 'port' && port === given.port,
        );
        const at = new Date(Math.max(nowMs, ...revised.map(({ at }) => Date.parse(at) + 1000))).toISOString();
        const filled = { ...(caller.roles.includes('operator') && { at }), ...given, by: caller.user ?? given.by };
        const payload = parseOrRefuse(schemas[kind], filled, 'The event is not valid.');
        return { subject: subjects[kind](given[kind === 'position' ? 'mmsi' : kind]), payload };
      });
      await store(live, messages);
      return reply.code(202).send({ stored: messages.length });
    });
  }
}
