import { STATUS_CODES } from 'node:http';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { fitText } from '../dcsa/fit.js';
import { cursorAfter, readRequest } from '../dcsa/request.js';
import { type DcsaError, OVS_VERSION } from '../dcsa/schemas.js';
import { serviceSchedulesOf } from '../dcsa/service-schedules.js';
import { type Live, nowMsOf } from '../live.js';
import { type HttpError, errorHandlerOf } from '../http-error.js';

function sendDcsaError(reply: FastifyReply, { status, message, problems }: HttpError): void {
  const { method, url, query } = reply.request;
  const statusCodeText = STATUS_CODES[status] ?? 'Error';
  const details = problems.map(({ place, message }) => {
    const value = (query as Record<string, string | string[] | undefined>)[place];
    return {
      property: place ? fitText(place, 100) : undefined,
      value: value && fitText(String(value), 500),
      errorCodeText: 'invalidQuery',
      erorCodeMessage: fitText(`${place} ${message}`.trim(), 200),
    };
  });
  const statusCodeMessage = fitText(message, 200);
  const body: DcsaError = {
    httpMethod: method,
    requestUri: url,
    statusCode: status,
    statusCodeText,
    statusCodeMessage,
    errorDateTime: new Date().toISOString(),
    errors: details.length ? details : [{ errorCodeText: statusCodeText, erorCodeMessage: statusCodeMessage }],
  };
  reply.code(status).header('API-Version', OVS_VERSION).send(body);
}

export function addDcsaRoutes(server: FastifyInstance, live: Live): void {
  const errorHandler = errorHandlerOf(live, sendDcsaError);
  server.get('/v3/service-schedules', { errorHandler }, ({ query, headers }, reply) => {
    const request = readRequest(query as object, String(headers['api-version'] ?? ''), nowMsOf(live));
    const { itineraries } = live.plans.state;
    const carrier = { network: networkOf(live.schedule.state), itineraries, linerCode: live.config.http.smdgLinerCode };
    const services = serviceSchedulesOf(carrier, request);
    const page = services.slice(0, request.filters.limit);
    const last = page.at(-1);
    if (last && services.length > page.length)
      reply.header('Next-Page-Cursor', cursorAfter(last.carrierServiceCode, request));
    return reply.header('API-Version', OVS_VERSION).send(page);
  });
}
