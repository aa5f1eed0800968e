import { z } from 'zod';

export const httpConfigSchema = z.strictObject({
  host: z.string().default('127.0.0.1'),
  port: z
    .int()
    .min(0)
    .max(65535)
    .optional()
    .describe('Default: 8080 with the console, and none without. 0 takes a free one.'),
});

export type HttpConfig = z.output<typeof httpConfigSchema>;
