import { z } from 'zod';
import { scenarioSchema } from '../../../shared/core/model/formats/scenario.js';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

// As input, a field with a default is optional and an object admits new fields, which later releases may add.
const IO = 'input';

export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  return z.toJSONSchema(schema, { io: IO });
}

/** A document's named schemas. One that is part of another is referred to, not repeated. */
export class Components {
  private readonly registry = z.registry<{ id: string }>();

  constructor(
    private readonly target: 'draft-2020-12' | 'draft-07',
    named: Record<string, z.ZodType>,
  ) {
    for (const [id, schema] of Object.entries(named)) this.registry.add(schema, { id });
  }

  refTo(schema: z.ZodType): JsonSchema {
    const id = this.registry.get(schema)?.id;
    if (!id) throw new Error('the schema has no name in this document');
    return { $ref: `#/components/schemas/${id}` };
  }

  schemas(): Record<string, JsonSchema> {
    const uri = (id: string): string => `#/components/schemas/${id}`;
    const { schemas } = z.toJSONSchema(this.registry, { io: IO, target: this.target, uri });
    for (const schema of Object.values(schemas)) {
      delete schema.$schema;
      delete schema.$id;
    }
    return schemas;
  }
}

export function scenarioJsonSchema(): JsonSchema {
  return { title: 'Fairlead scenario', ...jsonSchemaOf(scenarioSchema) };
}
