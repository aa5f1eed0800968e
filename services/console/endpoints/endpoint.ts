import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import type { z } from 'zod';
import type { Role } from '../../../shared/contracts/config/http.js';
import type { Live } from '../live.js';
import type { SchemaName } from '../schemas/named.js';
import { parseQuery } from '../schemas/requests.js';

/** JSON of a named schema, alone or in one of the API's wrappers, or else a media type. */
export type Content =
  SchemaName | { as: 'items' | 'page' | 'array' | 'one-or-many' | 'or-text'; of: SchemaName } | `${string}/${string}`;

/** One operation of the API. The server and the OpenAPI document are both made from it, so they can't disagree. */
export interface Endpoint<Query = unknown> {
  /** Method and path, as in `GET /api/v1/vessels/{id}`. */
  at: string;
  summary: string;
  /** Default: `viewer`. */
  role?: Role | 'public';
  /** It is checked before `answer` is called, unless that reads the raw query itself. */
  query?: z.ZodType<Query>;
  readsRawQuery?: true;
  headers?: Record<string, string>;
  body?: Content;
  /** What it answers with status 200, if there is no more to say of that. */
  gives?: Content;
  responses?: Record<string, [description: string, content?: Content, headers?: Record<string, string>]>;
  options?: (live: Live, server: FastifyInstance) => RouteShorthandOptions;
  answer(
    live: Live,
    request: FastifyRequest<{ Querystring: Query; Params: { id: string } }>,
    reply: FastifyReply,
  ): unknown;
}

/** Gives `answer` the type of its query. */
export const endpoint = <Query>(declared: Endpoint<Query>): Endpoint => declared;

export function addEndpoint(server: FastifyInstance, live: Live, declared: Endpoint): void {
  const { at, role, query, readsRawQuery, options } = declared;
  const [method, url] = at.replace(/\{(\w+)\}/g, ':$1').split(' ');
  server.route<{ Params: { id: string } }>({
    method,
    url,
    config: { role },
    ...options?.(live, server),
    handler(request, reply) {
      if (query && !readsRawQuery) request.query = parseQuery(query, request.query);
      return declared.answer(live, request, reply);
    },
  });
}
