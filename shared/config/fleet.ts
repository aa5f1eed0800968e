import { z } from 'zod';

export const fleetConfigSchema = z.strictObject({
  assumedClosureHours: z.number().positive().default(24).describe('The length given to a notice with no end.'),
});

export type FleetConfig = z.output<typeof fleetConfigSchema>;
