import { Argument, type Command } from 'commander';
import { asyncApiDocument } from '../../../console/spec/asyncapi.js';
import { scenarioJsonSchema } from '../../../console/spec/json-schema.js';
import { openApiDocument } from '../../../console/spec/openapi.js';

const DOCUMENTS = { openapi: openApiDocument, asyncapi: asyncApiDocument, scenario: scenarioJsonSchema };

export function define(command: Command): void {
  command
    .description("print the OpenAPI or AsyncAPI document, or the scenario's JSON Schema")
    .addArgument(new Argument('<document>', 'which one').choices(Object.keys(DOCUMENTS)))
    .action((name: keyof typeof DOCUMENTS) => console.log(JSON.stringify(DOCUMENTS[name](), undefined, 2)));
}
