import { z } from 'zod';
import { idSchema, instantSchema, latitudeSchema, longitudeSchema, mmsiSchema, untilRangeSchema } from './fields.js';

const amount = z.number().nonnegative();
const knots = z.number().positive().max(100);

// Asking Intl is slow, and a network has few zones.
const knownZones = new Set(['UTC']);

function isTimezone(name: string): boolean {
  try {
    if (!knownZones.has(name)) new Intl.DateTimeFormat('en', { timeZone: name });
    knownZones.add(name);
    return true;
  } catch {
    return false;
  }
}

const costsSchema = z.object({
  heavyFuelPerTon: amount,
  lightFuelPerTon: amount,
  carbonTaxPerTon: amount,
  co2PerTonOfFuel: amount.default(3.17),
  waitingPerHour: amount,
  charterPerTeuNmi: amount,
  lateLoadingPerTeuHour: amount,
  lateDeliveryPerTeuHour: amount,
  lateCallPerHour: amount,
  omitCall: amount,
  advanceCall: amount,
  transferPerTeu: amount,
  charterCo2KgPerTeuNmi: amount.optional().describe("Default: the fleet's own figure at economic speed, 70% full."),
});

const areaSchema = z
  .array(z.object({ lat: latitudeSchema, lon: longitudeSchema }))
  .min(3)
  .describe('The corners of a polygon.');

const portSchema = z.object({
  code: idSchema,
  name: z.string(),
  lat: latitudeSchema,
  lon: longitudeSchema,
  timezone: z.string().refine(isTimezone, 'must be an IANA time zone, like Asia/Shanghai').default('UTC'),
  callCost: amount,
  callCostPerTeu: amount.default(0),
  congestion: amount.default(0).describe('The backlog after a closure, as a share of its length.'),
  aliases: z.array(idSchema).optional().describe('Other codes that feeds use for this port.'),
  zones: z.array(idSchema).optional().describe('Weather zone codes (UGC or SAME) that cover this port.'),
  berthRadiusNmi: z.number().positive().optional(),
  anchorageRadiusNmi: z.number().positive().optional(),
  berthAreas: z.array(areaSchema).optional(),
  anchorageAreas: z.array(areaSchema).optional(),
});

const callSchema = z.object({
  id: idSchema,
  port: idSchema,
  arrival: instantSchema,
  stayHours: amount.max(8760),
  earliest: instantSchema.optional(),
});

const vesselSchema = z.object({
  id: idSchema,
  name: z.string(),
  mmsi: mmsiSchema.optional(),
  imo: z
    .string()
    .regex(/^\d{7}$/, 'must be seven digits')
    .optional(),
  service: z.string().optional(),
  capacityTeu: z.number().positive(),
  heavyFuelTonsPerDay: amount,
  lightFuelTonsPerDay: amount,
  fuelCoefficient: amount,
  minSpeed: knots.optional(),
  economicSpeed: knots,
  maxSpeed: knots,
  speedStep: z.number().min(0.05).optional(),
  costPerNmi: amount.default(0),
  startsAt: instantSchema.optional(),
  calls: z.array(callSchema).min(1),
});

const windowSchema = z.object({ from: instantSchema.optional(), until: instantSchema.optional() });

export const shipLegSchema = z.object({ load: idSchema.optional(), discharge: idSchema });

const lotSchema = z.object({
  id: idSchema,
  teu: z.number().positive(),
  legs: z.array(shipLegSchema).min(1),
  loadWindow: windowSchema.optional(),
  dischargeWindow: windowSchema.optional(),
});

const disruptionSchema = z.object({
  port: idSchema,
  status: z.enum(['closed', 'congested']),
  from: instantSchema,
  until: instantSchema,
  waitHours: amount.optional(),
  untilRange: untilRangeSchema.optional(),
  reason: z.string().optional(),
});

export const scenarioSchema = z.object({
  version: z.literal(1, 'must be 1, the only scenario version that this release reads'),
  name: z.string(),
  currency: z.string().min(1),
  costs: costsSchema,
  omitPolicy: z.enum(['disrupted-port', 'any']).default('disrupted-port'),
  minConnectionHours: amount.default(24),
  missingDistances: z
    .enum(['sea-route', 'refuse'])
    .default('sea-route')
    .describe('Whether a distance that the table lacks is computed or is an error.'),
  ports: z.array(portSchema).min(1),
  distances: z.record(z.string(), z.record(z.string(), amount)).default({}),
  vessels: z.array(vesselSchema).min(1),
  cargo: z.array(lotSchema).default([]),
  disruptions: z.array(disruptionSchema).default([]),
});

/** A scenario as a file may hold it, with defaults left out. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
export type Scenario = z.output<typeof scenarioSchema>;
export type Rates = Scenario['costs'];
export type ScenarioPort = Scenario['ports'][number];
export type ScenarioVessel = Scenario['vessels'][number];
export type ScenarioCall = ScenarioVessel['calls'][number];
export type ScenarioLot = Scenario['cargo'][number];
export type Disruption = Scenario['disruptions'][number];
export type ShipLeg = z.output<typeof shipLegSchema>;
