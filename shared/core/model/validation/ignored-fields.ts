import { z } from 'zod';
import type { Path } from '../../../base/validation.js';
import { type Scenario, scenarioSchema, schemaForVersion } from '../formats/scenario.js';
import type { Fault } from './outline.js';

/** What the input has and the scenario lacks, each name once. A misspelt optional field would change the plan in silence. */
export function ignoredFields(input: unknown, scenario: Scenario): Fault[] {
  const found = new Map<string, Path>();
  collect(input, scenario, [], found);
  return [...found.values()].map((path) => ({
    path,
    message: whyIgnored(path),
  }));
}

function whyIgnored(path: Path): string {
  if (!hasField(scenarioSchema, path)) return 'unknown field, ignored wherever it appears';
  return hasField(schemaForVersion(1), path)
    ? 'is not text, so it is ignored'
    : 'is a field of version 2, so this version 1 schedule ignores it wherever it appears';
}

function collect(given: unknown, kept: unknown, path: PropertyKey[], found: Map<string, Path>): void {
  if (!given || typeof given !== 'object' || !kept || typeof kept !== 'object') return;
  for (const [name, value] of Object.entries(given)) {
    path.push(Array.isArray(given) ? Number(name) : name);
    const keptValue = (kept as Record<string, unknown>)[name];
    const isKept = Object.hasOwn(kept, name) && (keptValue !== undefined || value === undefined || value === null);
    if (isKept) collect(value, keptValue, path, found);
    else if (!found.has(name) && name !== '$schema') found.set(name, [...path]);
    path.pop();
  }
}

function hasField(schema: unknown, path: Path): boolean {
  if (!path.length) return true;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return hasField(schema.unwrap(), path);
  if (schema instanceof z.ZodArray) return hasField(schema.element, path.slice(1));
  const shape: Record<PropertyKey, unknown> = schema instanceof z.ZodObject ? schema.shape : {};
  return Object.hasOwn(shape, path[0]) && hasField(shape[path[0]], path.slice(1));
}
