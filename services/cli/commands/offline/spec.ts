import { Argument, Command } from '@commander-js/extra-typings';
import { asyncApiDocument } from '../../../console/spec/asyncapi.js';
import { scenarioJsonSchema } from '../../../console/spec/json-schema.js';
import { openApiDocument } from '../../../console/spec/openapi.js';

const DOCUMENTS = { openapi: openApiDocument, asyncapi: asyncApiDocument, scenario: scenarioJsonSchema };

export const command = new Command('spec')
  .description("print the OpenAPI or AsyncAPI document, or the scenario's JSON Schema")
  .addArgument(new Argument('<document>', 'which one').choices(Object.keys(DOCUMENTS) as (keyof typeof DOCUMENTS)[]));

command.action((name) => console.log(JSON.stringify(DOCUMENTS[name](), undefined, 2)));
