import { z } from 'zod';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { ROLES } from '../../../shared/contracts/config/http.js';
import { type Action, actionSchema } from '../../../shared/contracts/events/actions.js';
import { alertSchema, proposalSchema } from '../../../shared/contracts/events/outputs.js';
import { idSchema, instantSchema } from '../../../shared/core/model/formats/fields.js';
import { MAX_PAGE_ITEMS, MAX_REVISIONS_PER_PAGE } from '../limits.js';
import { cargoSchema } from './resources.js';

export function parseQuery<Schema extends z.ZodType>(schema: Schema, query: unknown): z.output<Schema> {
  return parseOrRefuse(schema, query, 'The query is not valid.');
}

export const signInSchema = z.object({ token: z.string().trim() });

export const sessionSchema = z.object({
  user: z.string().nullable(),
  roles: z.array(z.enum(ROLES)),
  signInRequired: z.boolean().describe('Credentials are configured, whether or not this caller has signed in.'),
});

type Unsigned<Signed> = Signed extends Action ? Omit<Signed, 'id' | 'at' | 'by'> & { by?: string } : never;

const [firstAction, ...otherActions] = actionSchema.options.map((option: z.ZodObject) =>
  option
    .omit({ id: true, at: true })
    .extend({ by: z.string().trim().max(200).optional().describe('Counts only where no credentials are configured.') }),
);

export const actionRequestSchema = z.discriminatedUnion('action', [
  firstAction,
  ...otherActions,
]) as z.ZodType as z.ZodType<Unsigned<Action>>;

const pageQuery = (
  usual: number,
  most: number,
): z.ZodObject<{ limit: z.ZodType<number>; cursor: z.ZodType<number | undefined> }> =>
  z.object({
    limit: z.coerce.number().int().min(1).max(most).default(usual),
    cursor: z.coerce.number().int().min(1).optional().describe('The `next` of the page before.'),
  });

export const actionsQuerySchema = pageQuery(100, MAX_PAGE_ITEMS);
export const revisionsQuerySchema = pageQuery(20, MAX_REVISIONS_PER_PAGE);

export const exportQuerySchema = z.object({
  vessel: idSchema.optional(),
  port: idSchema.optional(),
});

export const changesQuerySchema = exportQuerySchema.extend({
  since: instantSchema.optional().describe('Only changes whose `at` is this or later.'),
});

export const cargoQuerySchema = pageQuery(MAX_PAGE_ITEMS, MAX_PAGE_ITEMS).extend({
  status: cargoSchema.shape.status.optional(),
  vessel: idSchema.optional().describe('Only lots whose route in force uses this vessel.'),
});

export const alertsQuerySchema = alertSchema.pick({ state: true, severity: true, vessel: true, port: true }).partial();
export const proposalsQuerySchema = proposalSchema.pick({ state: true }).partial();

export type Session = z.output<typeof sessionSchema>;
