import { z } from 'zod';

const mebibytes = (fallback: number): z.ZodDefault<z.ZodNumber> => z.number().positive().default(fallback);

export const natsConfigSchema = z.strictObject({
  url: z.string().optional().describe('A server, or several with commas between. Without it, `up` starts its own.'),
  port: z.int().min(0).max(65535).default(4222).describe('Of the embedded server, on loopback. 0 takes a free one.'),
  serverBinary: z.string().optional().describe('The nats-server to embed, if not the bundled one or the one on PATH.'),
  replicas: z.int().min(1).max(5).default(1),
  credsFile: z.string().optional(),
  user: z.string().optional(),
  password: z.string().optional(),
  token: z.string().optional(),
  inboxPrefix: z
    .string()
    .regex(/^[^\s.*>]+(\.[^\s.*>]+)*$/, 'must be a subject with no wildcard')
    .optional()
    .describe('Where answers come to. Default: _INBOX.USER for a named user, or else _INBOX.'),
  subscribers: z
    .array(z.string().regex(/^[\w-]+$/, 'must be letters, digits, _ and -'))
    .default([])
    .describe('Each gets a durable consumer of the outputs, under its name.'),
  tls: z
    .strictObject({ caFile: z.string().optional(), certFile: z.string().optional(), keyFile: z.string().optional() })
    .optional(),
  retention: z
    .strictObject({
      positionHours: z.number().positive().default(72),
      positionMib: mebibytes(1024),
      eventDays: z.number().positive().default(30),
      eventMib: mebibytes(256),
      outputDays: z.number().min(1).default(90),
      outputMib: mebibytes(1024),
    })
    .prefault({}),
});

export type NatsConfig = z.output<typeof natsConfigSchema>;
