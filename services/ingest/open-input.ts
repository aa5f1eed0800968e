import { fstatSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { addAbortSignal, pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError, messageOf } from '../../shared/base/errors.js';
import { readAtMost } from '../../shared/platform/read-text.js';

/** The most that a file may hold, packed or unpacked. */
const MAX_FILE_BYTES = 64 * 2 ** 30;

const CHUNK_BYTES = 256 * 1024;

type Chunks = AsyncIterable<Buffer>;

export interface Input {
  name: string;
  /** Whether it is sure to end. A pipe may be a live feed. */
  finite: boolean;
  /** The first line or so, from which the kind of content is told. */
  head: string;
  /** UTF-8, from the start. */
  chunks: Chunks;
}

const OTHER_ARCHIVES = [
  { magic: '504b0304', kind: 'a zip archive or a workbook', unpack: 'unzip -p' },
  { magic: '28b52ffd', kind: 'packed with Zstandard', unpack: 'zstd -dc' },
  { magic: 'fd377a58', kind: 'packed with xz', unpack: 'xz -dc' },
  { magic: '425a68', kind: 'packed with bzip2', unpack: 'bzip2 -dc' },
];

/** Reads until the bytes are `enough`, and gives them with the whole stream. */
async function peek(source: Chunks, enough: (head: Buffer) => boolean): Promise<[Buffer, Chunks]> {
  const iterator = source[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (!enough(head)) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head, whole()];
}

async function* toUtf8(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

function unreadable(name: string, cause: unknown): Error {
  if (cause instanceof InputError) return cause;
  const { code = '' } = cause as NodeJS.ErrnoException;
  const damaged = code.startsWith('Z_') ? `its gzip data is damaged (${messageOf(cause)})` : messageOf(cause);
  const reason = code === 'ENOENT' ? 'no such file' : code === 'EISDIR' ? 'it is a folder' : damaged;
  return new InputError(`Can't read ${name}: ${reason}.`, [], { cause });
}

const tooLarge = (name: string): InputError =>
  new InputError(`${name} holds more than the limit of ${MAX_FILE_BYTES / 2 ** 30} GiB. Split it.`);

async function* limited(chunks: Chunks, name: string, maxBytes: number): Chunks {
  let bytes = 0;
  try {
    for await (const chunk of chunks) {
      if ((bytes += chunk.length) > maxBytes) throw tooLarge(name);
      yield chunk;
    }
  } catch (error) {
    throw unreadable(name, error);
  }
}

/** A file, or standard input for `-`, as a stream of text: unpacked if gzipped, and converted if UTF-16. */
export async function openInput(path: string, signal?: AbortSignal): Promise<Input> {
  const name = path === '-' ? 'standard input' : path;
  try {
    const file = path === '-' ? undefined : await open(path);
    const stats = fstatSync(file?.fd ?? 0);
    if (stats.size > MAX_FILE_BYTES) {
      await file?.close();
      throw tooLarge(name);
    }
    const source = file?.createReadStream({ highWaterMark: CHUNK_BYTES }) ?? process.stdin;
    if (signal) addAbortSignal(signal, source);
    let [head, chunks] = await peek(source, (bytes) => bytes.length >= 4);
    const magic = head.toString('hex', 0, 4);
    const archive = OTHER_ARCHIVES.find((other) => magic.startsWith(other.magic));
    if (archive) {
      source.destroy();
      throw new InputError(
        `${name} is ${archive.kind}. Give it as text or gzip: ${archive.unpack} FILE | fairlead … -`,
      );
    }
    const gzipped = magic.startsWith('1f8b');
    if (gzipped) {
      const unpacked = pipeline(Readable.from(chunks), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
      [head, chunks] = await peek(unpacked, (bytes) => bytes.length >= 2);
    }
    const mark = head.toString('hex', 0, 2);
    if (mark === 'fffe' || mark === 'feff') chunks = toUtf8(chunks, mark === 'fffe' ? 'utf-16le' : 'utf-16be');
    [head, chunks] = await peek(chunks, (bytes) => bytes.length >= 4096 || /\S.*[\r\n]/.test(bytes.toString()));
    const finite = stats.isFile() || gzipped;
    return {
      name,
      finite,
      head: head.toString('utf8', 0, 4096).trimStart(),
      chunks: limited(chunks, name, finite ? MAX_FILE_BYTES : Infinity),
    };
  } catch (error) {
    throw unreadable(name, error);
  }
}

/** The most that CAP, or JSON that is not one record a line, may hold. */
const MAX_FEED_DOCUMENT_BYTES = 32 * 2 ** 20;

/** Whether the content must be parsed whole: XML, a JSON list, GeoJSON, or JSON laid out over several lines. */
export function isDocument({ head }: Input): boolean {
  return /^(<[?!a-z]|\[\s*([{\]]|$)|\{[ \t]*[\r\n])|^\{.*"(@context|@graph|features|properties)"\s*:/i.test(head);
}

export function readDocument(chunks: AsyncIterable<Uint8Array>, name: string): Promise<Buffer> {
  const refusal = `${name} holds more than the limit of ${MAX_FEED_DOCUMENT_BYTES / 2 ** 20} MiB for one document.`;
  return readAtMost(chunks, MAX_FEED_DOCUMENT_BYTES, () => new InputError(refusal));
}
