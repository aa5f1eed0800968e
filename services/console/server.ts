import { fastify, type FastifyInstance, type FastifyRequest } from 'fastify';
import { guardAccess, SECURITY_HEADERS } from './access/guard.js';
import { parseJsonBody } from './json-body.js';
import { MAX_BODY_BYTES, MAX_PATH_PARAMETER_LENGTH, REQUEST_TIMEOUT_MS } from './limits.js';
import type { Live } from './live.js';
import { Refusal, refusalHandler } from './refusal.js';
import { addActionRoutes } from './routes/actions.js';
import { addDcsaRoutes } from './routes/dcsa.js';
import { addEventRoutes } from './routes/events.js';
import { addExportRoutes } from './routes/export.js';
import { addHealthRoutes } from './routes/health.js';
import { addListRoutes } from './routes/lists.js';
import { addPlanRoutes } from './routes/plan.js';
import { addSessionRoutes } from './routes/session.js';
import { addSpecRoutes } from './routes/spec.js';
import { addVesselRoutes } from './routes/vessels.js';
import { addWhatIfRoutes } from './routes/what-if.js';
import { addViewRoutes } from './view/routes.js';

/** A server with no routes yet, that takes only JSON and refuses in one format. */
function bareServer(live: Live): FastifyInstance {
  const refuse = refusalHandler(live);
  const server = fastify({
    forceCloseConnections: true,
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    routerOptions: { maxParamLength: MAX_PATH_PARAMETER_LENGTH },
    frameworkErrors: (error, request, reply) => refuse(error, request, reply.headers(SECURITY_HEADERS)),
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
  addListRoutes(server, live);
  addEventRoutes(server, live);
  addActionRoutes(server, live);
  addWhatIfRoutes(server, live);
  addExportRoutes(server, live);
  addDcsaRoutes(server, live);
  addSpecRoutes(server);
  addViewRoutes(server, live);
  await server.ready();
  return server;
}
