import { STATUS_CODES } from 'node:http';
import type { FastifyReply } from 'fastify';
import { fitText } from '../dcsa/fit.js';
import { cursorAfter, readRequest } from '../dcsa/request.js';
import { type DcsaError, OVS_VERSION, scheduleQuerySchema } from '../dcsa/schemas.js';
import { serviceSchedulesOf } from '../dcsa/service-schedules.js';
import { errorHandlerOf, type HttpError } from '../http-error.js';
import { nowMsOf } from '../live.js';
import { endpoint } from './endpoint.js';

const API_VERSION = { 'API-Version': OVS_VERSION };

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
  reply.code(status).headers(API_VERSION).send(body);
}

export const dcsaEndpoints = {
  listServiceSchedules: endpoint({
    at: 'GET /v3/service-schedules',
    summary: `DCSA Operational Vessel Schedules ${OVS_VERSION}.`,
    query: scheduleQuerySchema,
    readsRawQuery: true,
    headers: { 'API-Version': "The caller's version. Without it, 3.0.0 is taken." },
    responses: {
      200: ['OK', { as: 'array', of: 'ServiceSchedule' }, { ...API_VERSION, 'Next-Page-Cursor': 'If there is more.' }],
      default: ['Refused or failed.', 'DcsaError', API_VERSION],
    },
    options: (live) => ({ errorHandler: errorHandlerOf(live, sendDcsaError) }),
    answer(live, { query, headers }, reply) {
      const request = readRequest(query, String(headers['api-version'] ?? ''), nowMsOf(live));
      const services = serviceSchedulesOf(live, request);
      const page = services.slice(0, request.filters.limit);
      const last = page.at(-1);
      if (last && services.length > page.length)
        reply.header('Next-Page-Cursor', cursorAfter(last.carrierServiceCode, request));
      return reply.headers(API_VERSION).send(page);
    },
  }),
};
