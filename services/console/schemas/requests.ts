import { z } from 'zod';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { ROLES } from '../../../shared/contracts/config/http.js';
import { actionSchema, type ActionDraft } from '../../../shared/contracts/events/actions.js';

export function parseQuery<Schema extends z.ZodType>(schema: Schema, query: unknown): z.output<Schema> {
  return parseOrRefuse(schema, query, 'The query is not valid.');
}

export const signInSchema = z.object({ token: z.string().trim() });

export const sessionSchema = z.object({
  user: z.string().nullable(),
  roles: z.array(z.enum(ROLES)),
  signInRequired: z.boolean().describe('Credentials are configured, whether or not this caller has signed in.'),
});

export type ActionRequest = ActionDraft & { by?: string };

const [firstAction, ...otherActions] = actionSchema.options.map((option: z.ZodObject) =>
  option
    .omit({ id: true, at: true })
    .extend({ by: z.string().trim().max(200).optional().describe('Counts only where no credentials are configured.') }),
);

export const actionRequestSchema = z.discriminatedUnion('action', [
  firstAction,
  ...otherActions,
]) as z.ZodType as z.ZodType<ActionRequest>;

export const pageQuery = (
  usual: number,
  most: number,
): z.ZodObject<{ limit: z.ZodType<number>; cursor: z.ZodType<number | undefined> }> =>
  z.object({
    limit: z.coerce.number().int().min(1).max(most).default(usual),
    cursor: z.coerce.number().int().min(1).optional().describe('The `next` of the page before.'),
  });

export type Session = z.output<typeof sessionSchema>;
