import { z } from 'zod';
import { idSchema } from '../../core/model/formats/fields.js';
import { ALERT_KINDS, SEVERITIES } from '../events/outputs.js';

const seconds = (fallback: number): z.ZodDefault<z.ZodNumber> => z.number().positive().max(86_400).default(fallback);

const secretSchema = z.union(
  [z.string().min(1), z.strictObject({ env: z.string().min(1) }), z.strictObject({ file: z.string().min(1) })],
  { error: 'must be text, {"env": "VARIABLE"} or {"file": "PATH"}' },
);

/** It matches an alert that meets all of its conditions. */
const alertRouteSchema = z.strictObject({
  minSeverity: z.enum(SEVERITIES).default('info'),
  kinds: z.array(z.enum(ALERT_KINDS)).min(1).optional(),
  services: z.array(z.string()).min(1).optional(),
  ports: z.array(idSchema).min(1).optional(),
  passages: z.array(idSchema).min(1).optional(),
  vessels: z.array(idSchema).min(1).optional(),
  onlyEscalated: z.boolean().default(false),
});

const everyReceiver = {
  name: z.string().regex(/^[\w.-]{1,64}$/, 'must be 1 to 64 letters, digits, dots, dashes or underscores'),
  url: secretSchema,
  routes: z.array(alertRouteSchema).min(1).prefault([{}]).describe('It gets the alerts that match any. Default: all.'),
  timeoutSeconds: seconds(15),
};

const grouped = {
  groupBy: z.array(z.enum(['kind', 'severity', 'service', 'port', 'passage', 'vessel'])).default([]),
  sendResolved: z.boolean().default(true),
};

const receiverSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('webhook'),
    ...everyReceiver,
    ...grouped,
    secret: secretSchema.describe('The signing key, or several with spaces between while one replaces another.'),
    token: secretSchema.optional(),
  }),
  z.strictObject({ type: z.literal('slack'), ...everyReceiver, ...grouped }),
  z.strictObject({
    type: z.literal('alertmanager'),
    ...everyReceiver,
    token: secretSchema.optional(),
    resendSeconds: seconds(60),
  }),
]);

export const alertsConfigSchema = z.strictObject({
  receivers: z
    .array(receiverSchema)
    .superRefine((receivers, context) =>
      receivers.forEach(({ name }, index) => {
        if (receivers.findIndex((other) => other.name === name) < index)
          context.addIssue({ code: 'custom', path: [index, 'name'], message: `"${name}" is used twice` });
      }),
    )
    .default([])
    .describe('Where notifications go: webhooks, Slack and Alertmanager.'),
  consoleUrl: z
    .url({ protocol: /^https?$/ })
    .max(500)
    .optional()
    .describe('The address that notifications link to.'),
  groupWaitSeconds: seconds(10).describe('A group is sent once no alert has joined it for this long.'),
  groupMaxWaitSeconds: seconds(30).describe('A group that keeps growing is sent after this long all the same.'),
  groupIntervalSeconds: seconds(120).describe(
    "The least time between a group's notifications, unless one is critical.",
  ),
  escalateAfterMinutes: z
    .number()
    .positive()
    .max(10_080)
    .default(15)
    .describe('A critical alert that nobody acknowledges is escalated after this long.'),
  retryFirstSeconds: seconds(2).describe('The wait after a failed delivery. It doubles with each failure.'),
  retryMaxSeconds: seconds(300).describe('The longest wait between attempts, unless the receiver asks for more.'),
  heartbeatTimeoutSeconds: seconds(60).describe('A source that has not reported for this long is down.'),
  feedSeverity: z.enum(SEVERITIES).default('warning').describe('Of `feed-silent` alerts.'),
});

export type AlertsConfig = z.output<typeof alertsConfigSchema>;
export type ReceiverConfig = z.output<typeof receiverSchema>;
export type AlertRoute = z.output<typeof alertRouteSchema>;
export type Secret = z.output<typeof secretSchema>;
