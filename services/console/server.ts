import { fastify, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { guardAccess, SECURITY_HEADERS } from './access/guard.js';
import { parseJsonBody } from './json-body.js';
import { MAX_BODY_BYTES, MAX_PATH_PARAMETER_LENGTH, REQUEST_TIMEOUT_MS } from './limits.js';
import type { Live } from './live.js';
import { Refusal, refusalOf, sendRefusal } from './refusal.js';
import { addActionRoutes } from './routes/actions.js';
import { addEventRoutes } from './routes/events.js';
import { addExportRoutes } from './routes/export.js';
import { addHealthRoutes } from './routes/health.js';
import { addPlanRoutes } from './routes/plan.js';
import { addSessionRoutes } from './routes/session.js';
import { addVesselRoutes } from './routes/vessels.js';
import { addWhatIfRoutes } from './routes/what-if.js';

/** A server with no routes yet, that takes only JSON and refuses in one format. */
function bareServer({ log, metrics }: Live): FastifyInstance {
  const refusals = metrics.counter('fairlead_http_refusals_total', 'Requests refused or failed.', ['status']);
  function refuse(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const refusal = refusalOf(error, request, log);
    refusals.inc({ status: refusal.status });
    sendRefusal(reply.headers(SECURITY_HEADERS), refusal);
  }

  const server = fastify({
    forceCloseConnections: true,
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    routerOptions: { maxParamLength: MAX_PATH_PARAMETER_LENGTH },
    frameworkErrors: refuse,
  });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('application/json', { parseAs: 'string' }, (_request: FastifyRequest, body: string) =>
    Promise.resolve(body).then(parseJsonBody),
  );
  server.setErrorHandler(refuse);
  server.setNotFoundHandler(() => {
    throw new Refusal(404, 'There is no such route. /api/v1/openapi.json lists them.');
  });
  return server;
}

export async function createServer(live: Live): Promise<FastifyInstance> {
  const server = bareServer(live);
  await guardAccess(server, live.config.http);
  addHealthRoutes(server, live);
  addSessionRoutes(server, live);
  addPlanRoutes(server, live);
  addVesselRoutes(server, live);
  addEventRoutes(server, live);
  addActionRoutes(server, live);
  addWhatIfRoutes(server, live);
  addExportRoutes(server, live);
  await server.ready();
  return server;
}
