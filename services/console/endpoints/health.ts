import type { FastifyInstance } from 'fastify';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import type { Live } from '../live.js';

function whyNotReady({ bus, schedule, plans }: Live): string | undefined {
  if (!bus.isConnected()) return 'the connection to NATS is down';
  const unplanned = [...networkOf(schedule.state).vessels.keys()].filter((id) => !plans.state.itineraries.has(id));
  return unplanned.length ? `vessels without an itinerary: ${unplanned.length}` : undefined;
}

export function addHealthRoutes(server: FastifyInstance, live: Live): void {
  server.get('/healthz', { config: { probe: true } }, () => ({ status: 'ok' }));
  server.get('/readyz', { config: { probe: true } }, (_request, reply) => {
    const reason = whyNotReady(live);
    return reason ? reply.code(503).send({ status: 'not ready', reason }) : { status: 'ready' };
  });
  server.get('/metrics', async (_request, reply) =>
    reply.type(live.metrics.registry.contentType).send(await live.metrics.registry.metrics()),
  );
}
