import type { z } from 'zod';
import { InputError, type Problem } from './errors.js';

export type Path = readonly PropertyKey[];

export function placeOf(path: Path): string {
  return path
    .map((key, depth) => (typeof key === 'number' ? `[${key}]` : `${depth ? '.' : ''}${String(key)}`))
    .join('');
}

/** Parse options that say "is missing" where zod would speak of `undefined`. */
export const PLAIN_MESSAGES: z.core.ParseContext<z.core.$ZodIssue> = {
  error: (issue) => (issue.input === undefined && issue.code !== 'custom' ? 'is missing' : undefined),
};

export function problemsOf(error: z.ZodError): Problem[] {
  return error.issues.map((issue) => ({ place: placeOf(issue.path), message: issue.message }));
}

/** Parses, or throws an InputError that lists every problem under `summary`. */
export function parseOrRefuse<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  summary: string,
): z.output<Schema> {
  const result = schema.safeParse(input, PLAIN_MESSAGES);
  if (result.success) return result.data;
  throw new InputError(summary, problemsOf(result.error));
}
