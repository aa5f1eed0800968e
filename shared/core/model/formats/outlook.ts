import { z } from 'zod';
import { idSchema, instantSchema } from './fields.js';

/** What can be done with a call, in order of preference where costs are equal. Only version 2 has `detour` and `divert`. */
export const CALL_CHOICES = ['keep', 'swap', 'detour', 'divert', 'omit'] as const;

export type CallChoice = (typeof CALL_CHOICES)[number];

/** One vessel's choice in the face of one closure whose end is not known. */
export const outlookSchema = z.object({
  port: idSchema.describe('Of the call.'),
  passage: idSchema.optional().describe('It is this that is closed, on the leg into the call, and not the port.'),
  call: idSchema,
  options: z.array(
    z.object({
      kind: z.enum(CALL_CHOICES),
      label: z.string(),
      chosen: z.boolean(),
      costs: z.array(z.object({ reopens: instantSchema, total: z.number() })).describe('In time order, for a chart.'),
    }),
  ),
  breakEven: instantSchema.optional().describe('The reopening time at which the best option changes.'),
  deadline: instantSchema
    .optional()
    .describe('The last moment at which the alternative is open at no more than the set margin.'),
  deadlinePlace: z.string().optional().describe('Where the vessel will be then, as in "off Sri Lanka".'),
  alternative: z.enum(CALL_CHOICES).optional().describe('The option that the deadline is for.'),
  advice: z
    .string()
    .describe(
      'As in "Omit Shanghai if it stays closed beyond Thu 8 Jun 14:00; decide by Tue 6 Jun 03:00, off Ningbo."',
    ),
});

export type Outlook = z.output<typeof outlookSchema>;
