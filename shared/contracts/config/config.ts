import { z } from 'zod';
import { alertsConfigSchema } from './alerts.js';
import { fleetConfigSchema } from './fleet.js';
import { httpConfigSchema } from './http.js';
import { natsConfigSchema } from './nats.js';
import { plannerConfigSchema } from './planner.js';
import { sourceSchema } from './sources.js';

export const SERVICE_NAMES = ['ingest', 'fleet', 'planner', 'alerts', 'console'] as const;
export type ServiceName = (typeof SERVICE_NAMES)[number];

export const configSchema = z.strictObject({
  scenario: z.string().optional().describe('The schedule to start from.'),
  dataDir: z.string().default('.fairlead').describe('Where the embedded server keeps its data.'),
  clock: z.enum(['wall', 'event']).default('wall').describe('Under `event`, now is the latest `at` accepted.'),
  only: z
    .array(z.enum(SERVICE_NAMES))
    .min(1)
    .default([...SERVICE_NAMES])
    .describe('The services of this process.'),
  logLevel: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  logFormat: z.enum(['json', 'text']).optional().describe('Default: text on a terminal, and JSON elsewhere.'),
  retireAfterDays: z
    .number()
    .min(0)
    .default(30)
    .describe('A load drops calls that ended longer ago, once their cargo is delivered.'),
  nats: natsConfigSchema.prefault({}),
  http: httpConfigSchema.prefault({}),
  sources: z.array(sourceSchema).default([]),
  fleet: fleetConfigSchema.prefault({}),
  planner: plannerConfigSchema.prefault({}),
  alerts: alertsConfigSchema.prefault({}),
});

export type Config = z.output<typeof configSchema>;
export type ConfigInput = z.input<typeof configSchema>;
