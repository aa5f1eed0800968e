import { z } from 'zod';
import { idSchema, instantSchema } from '../../../shared/core/model/formats/fields.js';

const sectionSchema = z.object({
  heading: z.string().optional(),
  paragraphs: z.array(z.string()).optional(),
  items: z.array(z.string()).optional(),
  table: z.object({ columns: z.array(z.string()), rows: z.array(z.array(z.string())) }).optional(),
});

export const sheetSchema = z
  .object({
    title: z.string(),
    fields: z.array(z.object({ name: z.string(), value: z.string() })),
    sections: z.array(sectionSchema),
  })
  .describe('A document in words, to be laid out.');

const documentSchema = z.object({
  issued: instantSchema,
  cautions: z.array(z.string()).describe('What to know before sending it. They are no part of its text.'),
  sheet: sheetSchema,
  text: z.string().describe('The sheet as plain text.'),
});

const reasonSchema = z.object({
  place: idSchema.describe('A port or a passage.'),
  status: z.enum(['closed', 'congested']),
  from: instantSchema,
  until: instantSchema.optional().describe('Absent if nobody has given an end.'),
  reason: z.string().optional(),
});

const lotSchema = z.object({
  id: idSchema,
  teu: z.number(),
  customer: z.string().optional(),
  reference: z.string().optional(),
});

const changedCallSchema = z.object({
  vessel: idSchema,
  call: idSchema,
  port: idSchema.describe('As published.'),
  published: instantSchema.describe('Its berthing, as published.'),
  divertedTo: idSchema.optional(),
  berth: instantSchema.optional().describe('Absent if it is omitted.'),
  departure: instantSchema.optional(),
  way: z.string().optional().describe('As in "round the Cape", if it is not the usual one.'),
  aheadOf: z.array(idSchema).optional().describe('The ports that it is now made before.'),
});

export const advisorySchema = documentSchema.extend({
  service: z.string().optional(),
  customer: z.string().optional(),
  reasons: z.array(reasonSchema),
  calls: z.array(changedCallSchema),
  cargo: z.array(
    lotSchema.extend({
      origin: idSchema.optional(),
      destination: idSchema,
      published: instantSchema.describe('Its delivery, as published.'),
      delivery: instantSchema.optional().describe('Absent if it is stranded, or on a charter of version 1.'),
      route: z.string().optional().describe('In words, if it is not the booking.'),
      strandedAt: z.string().optional().describe('The name of the port or the vessel.'),
    }),
  ),
});

export const masterOrderSchema = documentSchema.extend({
  vessel: idSchema,
  revision: z.int().describe('Of its itinerary.'),
  reasons: z.array(reasonSchema),
  changes: z
    .array(changedCallSchema)
    .describe('The calls that are omitted, diverted, advanced or reached by another way.'),
  legs: z
    .array(
      z.object({
        call: idSchema.optional().describe('Absent for the way to where the voyage ends.'),
        port: idSchema,
        via: z.array(idSchema),
        way: z.string().optional(),
        speed: z.number().optional(),
        arrival: instantSchema,
        berth: instantSchema.optional(),
        departure: instantSchema.optional(),
        reached: z.enum(['arrival', 'berth']).optional(),
        isHeld: z.boolean().optional().describe('It keeps off the berth until then, though it may be free.'),
        transits: z.array(
          z.object({ passage: idSchema, arrival: instantSchema, entry: instantSchema, exit: instantSchema }),
        ),
      }),
    )
    .describe('The rest of the voyage.'),
  cargo: z
    .array(
      z.object({
        call: idSchema,
        work: z.enum(['load', 'discharge', 'leave', 'keep']),
        lots: z.array(idSchema),
        teu: z.number(),
      }),
    )
    .describe('Work that differs from the bookings. `leave` is not to load, and `keep` not to discharge.'),
  speedCap: z.number().optional(),
});

const hireSchema = z.object({
  by: z.enum(['charter', 'land']),
  from: idSchema,
  to: idSchema,
  bookBy: instantSchema.describe('The last moment that keeps the planned times. It may be past.'),
  start: instantSchema.optional().describe('A charter of version 1 has no times.'),
  end: instantSchema.optional(),
  teu: z.number(),
  cost: z.number().describe('As planned.'),
  lots: z.array(lotSchema),
});

export const bookingListSchema = documentSchema.extend({
  hires: z.array(hireSchema).describe('Earliest deadline first. Lots that travel together are one hire.'),
});

const entrySchema = z.object({
  at: instantSchema,
  by: z.string().optional(),
  summary: z.string(),
  note: z.string().optional(),
});

export const handoverSchema = documentSchema.extend({
  since: instantSchema.describe('Wall-clock, like the times of what happened and was decided.'),
  standing: z.array(z.string()),
  happened: z.array(entrySchema),
  decided: z.array(entrySchema),
  proposals: z.array(z.object({ id: z.string(), summary: z.string(), saving: z.number() })),
  due: z.array(z.object({ at: instantSchema, place: idSchema, summary: z.string() })).describe('Earliest first.'),
  orders: z.array(z.object({ vessel: idSchema, by: z.string(), summary: z.string() })).describe('Those that stand.'),
  alerts: z.array(z.string()).describe('Critical ones that fire.'),
});

export const deskIndexSchema = z.object({
  services: z
    .array(z.object({ service: z.string(), calls: z.int(), lots: z.int() }))
    .describe('With how much has changed.'),
  customers: z.array(z.object({ customer: z.string(), lots: z.int() })),
  vessels: z.array(z.object({ id: idSchema, name: z.string(), calls: z.int() })),
  hires: z.int(),
});

export type DeskSheet = z.output<typeof sheetSchema>;
export type DeskSection = z.output<typeof sectionSchema>;
export type DeskDocument = z.output<typeof documentSchema>;
export type DeskIndex = z.output<typeof deskIndexSchema>;
export type AdvisedReason = z.output<typeof reasonSchema>;
export type AdvisedCall = z.output<typeof changedCallSchema>;
export type Advisory = z.output<typeof advisorySchema>;
export type MasterOrder = z.output<typeof masterOrderSchema>;
export type Hire = z.output<typeof hireSchema>;
export type BookingList = z.output<typeof bookingListSchema>;
export type Handover = z.output<typeof handoverSchema>;
