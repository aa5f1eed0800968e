import { z } from 'zod';

export const alertsConfigSchema = z.strictObject({});

export type AlertsConfig = z.output<typeof alertsConfigSchema>;
