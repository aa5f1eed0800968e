import { z } from 'zod';
import { type Cost, COST_PARTS } from '../cost.js';
import { idSchema, instantSchema } from './fields.js';
import { shipLegSchema } from './scenario.js';

const charterLegSchema = z.object({ charter: z.literal(true), from: idSchema, to: idSchema });

export const legSchema = z.union(
  [charterLegSchema, shipLegSchema],
  'must be { load?, discharge } or { charter: true, from, to }',
);
export const routeSchema = z.object({ id: idSchema, legs: z.array(legSchema) });
const stepSchema = z.object({
  id: idSchema,
  speed: z
    .number()
    .positive()
    .nullish()
    .transform((speed) => speed ?? undefined),
});

/** All that a plan decides. The rest follows from the model. */
export const decisionsSchema = z.object({
  vessels: z.array(z.object({ id: idSchema, calls: z.array(stepSchema) })),
  cargo: z.array(routeSchema).default([]),
});

export const costSchema = z.object(
  Object.fromEntries([...COST_PARTS, 'total'].map((part) => [part, z.number()])) as Record<keyof Cost, z.ZodNumber>,
);

const actualTimesSchema = z.object({
  arrival: instantSchema.optional(),
  berth: instantSchema.optional(),
  departure: instantSchema.optional(),
});

export const plannedCallSchema = z.object({
  id: idSchema,
  port: idSchema,
  speed: z.number().optional().describe('Knots on the leg into this call.'),
  arrival: instantSchema,
  berth: instantSchema,
  departure: instantSchema,
  co2Tons: z.number().describe('Of the leg into this call and the time in port.'),
  advanced: z.literal(true).optional().describe('Made before a call that the schedule lists earlier.'),
  actual: actualTimesSchema.optional(),
  presumed: z.literal(true).optional().describe('Taken to have been made as planned, though no report says so.'),
});

export const vesselPlanSchema = z.object({
  id: idSchema,
  calls: z.array(plannedCallSchema),
  omitted: z.array(idSchema),
  cost: costSchema.describe('Of the vessel, and of the lots whose booking starts on it.'),
  co2Tons: z.number(),
  charterCo2Tons: z.number(),
  lateTeu: z.number(),
});

export const planSchema = z.object({
  vessels: z.array(vesselPlanSchema),
  cargo: z.array(routeSchema).describe('Only lots that leave their booking.'),
  cost: costSchema,
  co2Tons: z.number().describe('Of own vessels.'),
  charterCo2Tons: z.number().describe('An estimate for chartered cargo, not part of co2Tons.'),
  lateTeu: z.number().describe('Delivered by own vessels after its window.'),
});

export type CharterLeg = z.output<typeof charterLegSchema>;
export type Leg = z.output<typeof legSchema>;
export type Route = z.output<typeof routeSchema>;
export type ActualTimes = z.output<typeof actualTimesSchema>;
export type PlannedCall = z.output<typeof plannedCallSchema>;
export type VesselPlan = z.output<typeof vesselPlanSchema>;
export type Plan = z.output<typeof planSchema>;

/** A call, and the speed in knots on the leg into it. */
export interface Step {
  id: string;
  speed?: number;
}

export interface Decisions {
  vessels: { id: string; calls: Step[] }[];
  /** Only lots that leave their booking. */
  cargo: Route[];
}

export function isCharter(leg: Leg): leg is CharterLeg {
  return 'charter' in leg;
}

export function sameLegs(a: readonly Leg[], b: readonly Leg[]): boolean {
  return (
    a.length === b.length &&
    a.every((leg, index) => {
      const other = b[index];
      if (isCharter(leg)) return isCharter(other) && leg.from === other.from && leg.to === other.to;
      return !isCharter(other) && leg.load === other.load && leg.discharge === other.discharge;
    })
  );
}

export function sameCalls(a: readonly Step[], b: readonly Step[]): boolean {
  return a.length === b.length && a.every(({ id }, index) => id === b[index].id);
}

export function sameSteps(a: readonly Step[], b: readonly Step[]): boolean {
  return sameCalls(a, b) && a.every(({ speed }, index) => speed === b[index].speed);
}
