import { fastify, type FastifyInstance, type FastifyRequest } from 'fastify';
import { guardAccess, SECURITY_HEADERS } from './access/guard.js';
import { parseJsonBody } from './json-body.js';
import { MAX_BODY_BYTES, MAX_PATH_PARAMETER_LENGTH, REQUEST_TIMEOUT_MS } from './limits.js';
import type { Live } from './live.js';
import { HttpError, errorHandlerOf } from './http-error.js';
import { addActionRoutes } from './endpoints/actions.js';
import { addDcsaRoutes } from './endpoints/dcsa.js';
import { addEventRoutes } from './endpoints/events.js';
import { addExportRoutes } from './endpoints/export.js';
import { addHealthRoutes } from './endpoints/health.js';
import { addListRoutes } from './endpoints/lists.js';
import { addPlanRoutes } from './endpoints/plan.js';
import { addSessionRoutes } from './endpoints/session.js';
import { addSpecRoutes } from './endpoints/spec.js';
import { addVesselRoutes } from './endpoints/vessels.js';
import { addWhatIfRoutes } from './endpoints/what-if.js';
import { addViewEndpoints } from './view/endpoints.js';

/** A server with no endpoints yet, that takes only JSON and refuses in one format. */
function bareServer(live: Live): FastifyInstance {
  const refuse = errorHandlerOf(live);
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
    throw new HttpError(404, 'There is no such route. /api/v1/openapi.json lists them.');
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
  addViewEndpoints(server, live);
  await server.ready();
  return server;
}
