import { z } from 'zod';
import { routeSchema, vesselPlanSchema } from '../../core/model/formats/plan.js';
import { assessmentSchema } from './comparison.js';
import { passageEventSchema, portEventSchema } from './inputs.js';

/** Notices to suppose on top of those in force. One with a known id stands in for that notice. */
export const whatIfRequestSchema = z.object({
  notices: z
    .array(
      portEventSchema
        .extend(passageEventSchema.pick({ passage: true }).shape)
        .partial({ id: true, at: true, port: true, passage: true })
        .refine(({ port, passage }) => (port === undefined) !== (passage === undefined), {
          path: ['port'],
          error: 'give a port or a passage, and not both',
        }),
    )
    .min(1)
    .max(20),
});

export const whatIfResultSchema = z.object({
  assessment: assessmentSchema,
  vessels: z.array(vesselPlanSchema).describe('The plans that the affected vessels would get.'),
  cargo: z.array(routeSchema),
  extraCost: z.number().describe('Against the plan in force, with `savingAnyway` taken off that plan first.'),
  savingAnyway: z.number().describe("What these plans save on the plan in force that is none of the notices' doing."),
  explanation: z.string().describe('Those two in words.'),
});

export type WhatIfRequest = z.output<typeof whatIfRequestSchema>;
export type WhatIfResult = z.output<typeof whatIfResultSchema>;
