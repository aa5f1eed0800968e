import { z } from 'zod';
import { configSchema } from '../../../shared/contracts/config/config.js';
import { tryJson } from '../../../shared/platform/read-text.js';

/** One leaf of the configuration. */
export interface Setting {
  /** As in `planner.minCallSaving`. */
  name: string;
  /** As in `FAIRLEAD_PLANNER_MIN_CALL_SAVING`. */
  variable: string;
  description: string | undefined;
  /** Reads a value that was given as text. What does not fit is passed on, for the schema to refuse. */
  fromText: (text: string) => unknown;
}

function bare(schema: z.ZodType): z.ZodType {
  const wraps = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
  return wraps ? bare(schema.unwrap() as z.ZodType) : schema;
}

function fromText(schema: z.ZodType, text: string): unknown {
  if (schema instanceof z.ZodString || schema instanceof z.ZodEnum) return text;
  if (schema instanceof z.ZodArray && !text.startsWith('['))
    return text
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean);
  return tryJson(text, text);
}

export function listSettings(group: z.ZodObject = configSchema, prefix = ''): Setting[] {
  return Object.entries(group.shape as Record<string, z.ZodType>).flatMap(([key, field]) => {
    const schema = bare(field);
    const name = prefix + key;
    if (schema instanceof z.ZodObject) return listSettings(schema, `${name}.`);
    const variable = `FAIRLEAD_${name.replace(/[A-Z]/g, '_$&').replaceAll('.', '_').toUpperCase()}`;
    return { name, variable, description: field.description, fromText: (text) => fromText(schema, text) };
  });
}
