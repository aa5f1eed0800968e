import { z } from 'zod';
import { idSchema, instantSchema } from '../../core/model/formats/fields.js';
import { legSchema } from '../../core/model/formats/plan.js';
import { vesselEventSchema } from './inputs.js';
import { ALERT_KINDS } from './outputs.js';

const signed = {
  id: z.string().min(1).max(120),
  at: instantSchema.describe('Wall-clock.'),
  by: z.string().min(1).max(200),
  note: z.string().max(2000).optional(),
};

const call = idSchema;
const via = z
  .array(idSchema)
  .max(20)
  .describe('The passages on the leg into the call, in order. Empty for a way with none.');

const callOrders = [
  z.object({ action: z.literal('omit'), call }),
  z.object({ action: z.literal('divert'), call, port: idSchema.describe("A substitute, or the call's own port.") }),
  z.object({ action: z.literal('detour'), call, via }),
  z.object({
    action: z.literal('reorder'),
    calls: z.array(idSchema).min(2).max(500).describe("They take each other's places, in this order."),
  }),
] as const;
const [omit, divert, detour, reorder] = callOrders;

/** What can be ordered of a vessel's calls, and so what a choice is made of. */
export const callOrderSchema = z.discriminatedUnion('action', [
  z.object({ action: z.literal('pin'), call }),
  ...callOrders,
]);

const forVessel = { ...signed, vessel: idSchema };

const orderSchemas = [
  z.object({ ...forVessel, action: z.literal(['pin', 'unpin']), call }),
  z.object({
    ...forVessel,
    action: z.literal('cap-speed'),
    knots: z.number().min(1).max(100).nullable().describe('Null lifts the cap.'),
  }),
  omit.extend(forVessel),
  divert.extend(forVessel),
  detour.extend(forVessel),
  reorder.extend(forVessel),
  z.object({ ...forVessel, action: z.literal('set-eta'), call, eta: instantSchema.describe('Off the port.') }),
  z.object({ ...forVessel, action: z.literal('set-berth'), call, berth: instantSchema }),
  z.object({
    ...signed,
    action: z.literal('route'),
    cargo: idSchema,
    legs: z.array(legSchema).min(1).max(20).describe('The whole route, with any legs that have begun.'),
  }),
  z.object({ ...forVessel, action: z.literal('choose'), orders: z.array(callOrderSchema).min(1).max(20) }),
] as const;

const undoSchema = z.object({
  ...signed,
  action: z.literal('undo'),
  target: z.string().max(400).describe('The id of an action, or of a notice in the record.'),
});

/** The planner carries these out, but for an `undo` of what the fleet service has done. */
export const planActionSchema = z.discriminatedUnion('action', [
  z.object({ ...signed, action: z.literal(['approve', 'reject']), proposal: z.string().max(300) }),
  ...orderSchemas,
  undoSchema,
]);

const retractionSchema = z.object({
  ...signed,
  action: z.literal('retract'),
  vessel: idSchema,
  call: idSchema.optional().describe('Without it, the latest report of that kind. A delay needs none.'),
  event: vesselEventSchema.shape.event,
  time: instantSchema.optional().describe('A correction: when it really happened.'),
  hours: vesselEventSchema.shape.hours.describe('A correction of `delayed`: the right delay.'),
});

/** The fleet service carries these out: an `undo` only if it holds the target. */
export const fleetActionSchema = z.discriminatedUnion('action', [retractionSchema, undoSchema]);

/** Those that bear on the plans, and so have a dry run. */
export const rehearsableSchema = z.discriminatedUnion('action', [...planActionSchema.options, retractionSchema]);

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

export const actionSchema = z.discriminatedUnion('action', [
  ...rehearsableSchema.options,
  ...alertActionSchema.options,
]);

/** The record of an action, published on `fairlead.out.action`. */
export const actionOutcomeSchema = z.object({
  action: actionSchema,
  summary: z.string().optional().describe('What was done, in words.'),
  refused: z.string().optional().describe('Why it was not carried out.'),
});

export type CallOrder = z.output<typeof callOrderSchema>;
export type OrderAction = z.output<(typeof orderSchemas)[number]>;
export type PlanAction = z.output<typeof planActionSchema>;
export type Retraction = z.output<typeof retractionSchema>;
export type FleetAction = z.output<typeof fleetActionSchema>;
export type AlertAction = z.output<typeof alertActionSchema>;
export type Action = z.output<typeof actionSchema>;
type Unsigned<Signed> = Signed extends Action ? Omit<Signed, 'id' | 'at' | 'by'> : never;
/** An action before it has an id, a time and a name. */
export type ActionDraft = Unsigned<Action>;
export type ActionOutcome = z.output<typeof actionOutcomeSchema>;
