import type { FastifyInstance } from 'fastify';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { fleetPlanOf } from '../fleet-plan.js';
import type { Live } from '../live.js';

export function addPlanRoutes(server: FastifyInstance, { schedule, plans }: Live): void {
  server.get('/api/v1/plan', (_request, reply) => {
    return (
      fleetPlanOf(networkOf(schedule.state), plans.state) ??
      reply.code(503).send({ error: 'Not every vessel has a plan yet.' })
    );
  });
}
