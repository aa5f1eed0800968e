import { z } from 'zod';
import { idSchema, instantSchema } from '../../core/model/formats/fields.js';
import { vesselEventSchema } from './inputs.js';
import { ALERT_KINDS } from './outputs.js';

const signed = {
  id: z.string().min(1).max(120),
  at: instantSchema.describe('Wall-clock.'),
  by: z.string().min(1).max(200),
  note: z.string().max(2000).optional(),
};

/** The planner carries these out. */
export const planActionSchema = z.discriminatedUnion('action', [
  z.object({ ...signed, action: z.literal(['approve', 'reject']), proposal: z.string().max(300) }),
  z.object({ ...signed, action: z.literal(['pin', 'unpin']), vessel: idSchema, call: idSchema }),
  z.object({
    ...signed,
    action: z.literal('cap-speed'),
    vessel: idSchema,
    knots: z.number().min(1).max(100).nullable().describe('Null lifts the cap.'),
  }),
]);

/** The fleet service carries this out. */
export const retractionSchema = z.object({
  ...signed,
  action: z.literal('retract'),
  vessel: idSchema,
  call: idSchema.optional().describe('Without it, the latest report of that kind. A delay needs none.'),
  event: vesselEventSchema.shape.event,
  time: instantSchema.optional().describe('A correction: when it really happened.'),
  hours: vesselEventSchema.shape.hours.describe('A correction of `delayed`: the right delay.'),
});

/** The alerts service carries these out. */
export const alertActionSchema = z.discriminatedUnion('action', [
  z.object({ ...signed, action: z.literal('acknowledge'), alert: z.string().max(1000) }),
  z.object({
    ...signed,
    action: z.literal('silence'),
    match: z.object({
      kind: z.enum(ALERT_KINDS).optional(),
      vessel: idSchema.optional(),
      port: idSchema.optional(),
      passage: idSchema.optional(),
      service: z.string().max(200).optional(),
      feed: idSchema.optional(),
    }),
    until: instantSchema.describe('Wall-clock.'),
  }),
  z.object({
    ...signed,
    action: z.literal('unsilence'),
    silence: z.string().max(120).describe('The id of the action that set it.'),
  }),
]);

export const actionSchema = z.discriminatedUnion('action', [...planActionSchema.options, ...alertActionSchema.options]);

/** The record of an action, published on `fairlead.out.action`. */
export const actionOutcomeSchema = z.object({
  action: actionSchema,
  refused: z.string().optional().describe('Why it was not carried out.'),
});

export type PlanAction = z.output<typeof planActionSchema>;
export type Retraction = z.output<typeof retractionSchema>;
export type AlertAction = z.output<typeof alertActionSchema>;
export type Action = z.output<typeof actionSchema>;
export type ActionOutcome = z.output<typeof actionOutcomeSchema>;
