import type { FastifyInstance } from 'fastify';
import { asyncApiDocument } from '../spec/asyncapi.js';
import { scenarioJsonSchema } from '../spec/json-schema.js';
import { openApiDocument } from '../spec/openapi.js';

const DOCUMENTS = {
  'openapi.json': openApiDocument,
  'asyncapi.json': asyncApiDocument,
  'scenario.schema.json': scenarioJsonSchema,
};

export function addSpecRoutes(server: FastifyInstance): void {
  for (const [name, generate] of Object.entries(DOCUMENTS)) {
    let document: object | undefined;
    server.get(`/api/v1/${name}`, () => (document ??= generate()));
  }
}
