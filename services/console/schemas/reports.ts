import { z } from 'zod';
import { idSchema, instantSchema } from '../../../shared/core/model/formats/fields.js';

export const recordEntrySchema = z.object({
  id: z.string().describe('The `target` by which `undo` takes it back.'),
  at: instantSchema.describe('Wall-clock.'),
  by: z.string().optional().describe('Absent for a notice whose sender gave no name.'),
  kind: z.string().describe('The action, or `notice-given`, `notice-revised` or `notice-ended`.'),
  summary: z.string(),
  note: z.string().optional(),
  refused: z.string().optional().describe('Why it was not carried out.'),
  vessel: idSchema.optional(),
  port: idSchema.optional(),
  passage: idSchema.optional(),
  proposal: z.string().optional(),
  undoable: z.boolean().describe('It still stands, and is of a kind that can be undone.'),
  undoneBy: z.string().optional(),
});

export const customerSchema = z
  .object({
    customer: z.string().optional().describe('Absent for the lots that name none.'),
    lots: z.int(),
    teu: z.number(),
    strandedTeu: z.number().describe('In review mode: it has no route until one is approved.'),
    lateTeu: z.number().describe('To be delivered after its window.'),
    lateTeuDays: z.number().describe('The sum of TEU times days late.'),
    worstLateHours: z.number(),
    delayedTeu: z.number().describe('To be delivered more than an hour later than in the published plan.'),
    worstDelayHours: z.number(),
    reroutedTeu: z.number(),
  })
  .describe("A customer's cargo that is not yet delivered, under the plan in force.");

export type RecordEntry = z.output<typeof recordEntrySchema>;
export type CustomerResource = z.output<typeof customerSchema>;
