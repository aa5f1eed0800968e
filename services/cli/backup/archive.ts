import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { link, open, rm } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { z } from 'zod';
import { InputError, messageOf } from '../../../shared/base/errors.js';
import { assertReadable } from '../../../shared/platform/bus/journal-format.js';
import { STREAMS } from '../../../shared/platform/bus/streams.js';

export const BACKUP_FORMAT = 1;

const headSchema = z.object({ fairleadBackup: z.int(), stateFormat: z.int(), at: z.iso.datetime() });
const sequenceSchema = z.int().min(1);
const entrySchema = z.union([
  z.object({ stream: z.enum(STREAMS), firstSeq: sequenceSchema }),
  z.object({
    seq: sequenceSchema,
    subject: z.string().startsWith('fairlead.'),
    headers: z.record(z.string(), z.array(z.string())).optional(),
    data: z.string(),
  }),
  z.object({ end: z.literal(true) }),
]);

export type Head = z.output<typeof headSchema>;
/** A stream begins, one of its messages with base64 `data`, or the end. */
export type Entry = z.output<typeof entrySchema>;
export type StoredMessage = Extract<Entry, { seq: number }>;

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? messageOf(error);

/** Writes gzipped JSON lines. The file appears only once it is whole and on disk, and never replaces another. */
export async function writeArchive(file: string, lines: AsyncIterable<Head | Entry>): Promise<void> {
  const draft = `${file}.${randomUUID().slice(0, 8)}.partial`;
  const handle = await open(draft, 'wx', 0o600).catch((error: unknown) => {
    throw new InputError(`Can't write ${file}: ${codeOf(error)}.`);
  });
  async function* text(): AsyncIterable<string> {
    for await (const line of lines) yield `${JSON.stringify(line)}\n`;
  }
  try {
    await pipeline(text, createGzip(), createWriteStream(draft));
    await handle.sync();
    await link(draft, file);
  } finally {
    await handle.close();
    await rm(draft);
  }
}

/** It throws at the first sign of damage, which may be at the very end. */
export async function* readArchive(file: string): AsyncIterable<Head | Entry> {
  const text = createGunzip();
  const source = createReadStream(file).on('error', (error) => text.destroy(error));
  let count = 0;
  let last: Entry | undefined;
  try {
    for await (const line of createInterface({ input: source.pipe(text) })) {
      if (!count++) yield checked(file, headSchema.parse(JSON.parse(line)));
      else yield (last = entrySchema.parse(JSON.parse(line)));
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/^E[A-Z]+$/.test(codeOf(error))) throw new InputError(`Can't read ${file}: ${codeOf(error)}.`);
    throw new InputError(
      count > 1 ? `${file} is damaged, at or after line ${count}.` : `${file} is not a Fairlead backup, or is damaged.`,
    );
  } finally {
    source.destroy();
  }
  if (!last || !('end' in last)) throw new InputError(`${file} is not a whole Fairlead backup: its end is missing.`);
}

function checked(file: string, head: Head): Head {
  if (head.fairleadBackup > BACKUP_FORMAT) {
    throw new InputError(
      `${file} has format ${head.fairleadBackup}, from a newer Fairlead; this release reads up to ${BACKUP_FORMAT}. Upgrade first.`,
    );
  }
  assertReadable(head.stateFormat);
  return head;
}
