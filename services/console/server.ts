import { fastify, type FastifyInstance } from 'fastify';
import type { Live } from './live.js';
import { addHealthRoutes } from './routes/health.js';
import { addPlanRoutes } from './routes/plan.js';

export async function createServer(live: Live): Promise<FastifyInstance> {
  const server = fastify({ forceCloseConnections: true });
  addHealthRoutes(server, live);
  addPlanRoutes(server, live);
  await server.ready();
  return server;
}
