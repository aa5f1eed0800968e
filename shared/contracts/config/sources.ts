import { z } from 'zod';
import { idSchema, latitudeSchema, longitudeSchema } from '../../core/model/formats/fields.js';

export type SourceKind = 'tcp' | 'udp' | 'gpsd' | 'aisstream' | 'poll' | 'file';

const KIND_OF_SCHEME = new Map<string, SourceKind>([
  ['tcp', 'tcp'],
  ['udp', 'udp'],
  ['gpsd', 'gpsd'],
  ['ws', 'aisstream'],
  ['wss', 'aisstream'],
  ['http', 'poll'],
  ['https', 'poll'],
]);

/** What an address names, or nothing if its scheme is unknown. */
export function sourceKind(url: string): SourceKind | undefined {
  if (/^aisstream(\.io|:\/*)?$/i.test(url)) return 'aisstream';
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(url)?.[1];
  return scheme === undefined ? 'file' : KIND_OF_SCHEME.get(scheme.toLowerCase());
}

function addressFault(url: string): string | undefined {
  const kind = sourceKind(url);
  if (!kind) return 'must be a file, aisstream.io, or start with tcp://, udp://, gpsd://, ws(s):// or http(s)://';
  if (kind === 'file' || /^aisstream/i.test(url)) return undefined;
  if (!URL.canParse(url)) return 'is not a valid address: it needs a host, like tcp://192.0.2.1:5631';
  const { port, search, username } = new URL(url);
  if ((kind === 'tcp' || kind === 'udp') && !port) return `needs a port, like ${kind}://127.0.0.1:10110`;
  if (kind === 'aisstream' && (search || username))
    return 'must hold no key: set AISSTREAM_API_KEY, or name a key file';
  return undefined;
}

export const SEVERITIES = ['Unknown', 'Minor', 'Moderate', 'Severe', 'Extreme'] as const;

/** What a weather alert does to a port. The first rule whose conditions all hold decides. */
export const noticeRuleSchema = z
  .strictObject({
    event: z.string().min(1).optional().describe('The alert\'s whole event name, in any case: "Hurricane Warning".'),
    minSeverity: z.enum(SEVERITIES).optional(),
    ports: z.array(idSchema).min(1).optional().describe('Codes or aliases. Default: every port.'),
    status: z.enum(['closed', 'congested', 'advisory', 'ignore']).default('closed'),
    waitHours: z.number().positive().max(8760).optional(),
  })
  .refine((rule) => rule.status !== 'congested' || rule.waitHours !== undefined, {
    path: ['waitHours'],
    error: 'is needed when the status is congested',
  })
  .refine((rule) => rule.status !== 'closed' || rule.event !== undefined || rule.minSeverity !== undefined, {
    error: 'needs an event or a minSeverity, or every alert would close the port',
  });

const cornerSchema = z.tuple([latitudeSchema, longitudeSchema]);

const sourceObjectSchema = z.strictObject({
  name: idSchema.optional().describe('Shown in alerts. Default: the address, without credentials or query.'),
  url: z
    .string()
    .min(1)
    .superRefine((url, context) => {
      const message = addressFault(url);
      if (message) context.addIssue({ code: 'custom', message });
    })
    .describe('tcp://, udp:// or gpsd://HOST:PORT, aisstream.io, a file, or an http(s):// address of alerts to poll.'),
  allVessels: z.boolean().default(false).describe("Publish every ship's positions, not only the fleet's."),
  silentAfterSeconds: z.number().positive().max(86_400).default(300).describe('For a connected source of positions.'),
  keyEnv: z.string().min(1).default('AISSTREAM_API_KEY').describe('The variable that holds the aisstream.io key.'),
  keyFile: z.string().min(1).optional().describe('A file that holds the aisstream.io key, in place of the variable.'),
  boundingBoxes: z
    .array(z.tuple([cornerSchema, cornerSchema]))
    .min(1)
    .optional()
    .describe('For aisstream.io: pairs of opposite corners, latitude first. Default: the world.'),
  maxConnections: z.int().min(1).max(10).default(3).describe('To aisstream.io, each for 200 vessels.'),
  pollSeconds: z.number().positive().max(86_400).default(60).describe('For an address or a file of alerts.'),
  rules: z.array(noticeRuleSchema).default([]),
});

/** One source of positions or port notices. A string is short for `{ "url": … }`. */
export const sourceSchema = z.preprocess(
  (source) => (typeof source === 'string' ? { url: source } : source),
  sourceObjectSchema,
);

export type Source = z.output<typeof sourceSchema>;
export type NoticeRule = z.output<typeof noticeRuleSchema>;

/** A name that is safe to log and publish: credentials and queries, which may hold tokens, are left out. */
export function sourceName({ name, url }: Pick<Source, 'name' | 'url'>): string {
  if (name) return name;
  if (url === '-') return 'standard input';
  if (sourceKind(url) === 'file' || !URL.canParse(url)) return url.slice(-120);
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname === '/' ? '' : pathname}`.slice(0, 120);
}
