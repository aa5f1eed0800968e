import type { FastifyInstance } from 'fastify';
import { fleetPlanOf } from '../../../shared/live/plan-in-force.js';
import { networkOf } from '../../../shared/live/schedule-state.js';
import type { Live } from '../live.js';

export function addPlanRoutes(server: FastifyInstance, { schedule, plans }: Live): void {
  server.get('/api/v1/plan', (_request, reply) => {
    return (
      fleetPlanOf(networkOf(schedule.state), plans.state) ??
      reply.code(503).send({ error: 'Not every vessel has a plan yet.' })
    );
  });
}
