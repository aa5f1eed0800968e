import { open } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { InputError, messageOf } from '../errors.js';

/** The most that a scenario, plan or schedule may hold, packed or unpacked. */
export const MAX_DOCUMENT_BYTES = 256 * 2 ** 20;

const tooLarge = (path: string): InputError =>
  new InputError(`${path} holds more than the limit of ${MAX_DOCUMENT_BYTES / 2 ** 20} MiB.`);

/** A whole file, or standard input for `-`, unpacked if it is gzipped. */
export async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const source = path === '-' ? process.stdin : (await open(path)).createReadStream({ highWaterMark: 2 ** 20 });
    for await (const chunk of source as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > MAX_DOCUMENT_BYTES) throw tooLarge(path);
      chunks.push(chunk);
    }
    const bytes = Buffer.concat(chunks);
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes, { maxOutputLength: MAX_DOCUMENT_BYTES }) : bytes;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (error instanceof InputError || code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(path);
    throw new InputError(`Can't read ${path}: ${code === 'ENOENT' ? 'no such file' : messageOf(error)}.`, [], {
      cause: error,
    });
  }
}

/** UTF-8, or UTF-16 with a byte-order mark. */
export function decodeText(bytes: Buffer, source: string): string {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new InputError(`${source} is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`, [], { cause });
  }
}

export function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const offset = /at position (\d+)/.exec(messageOf(cause))?.[1];
    const line = offset === undefined ? '' : `, line ${text.slice(0, Number(offset)).split('\n').length}`;
    throw new InputError(`${source}${line} is not valid JSON: ${messageOf(cause)}`, [], { cause });
  }
}

export async function readJson(path: string): Promise<unknown> {
  return parseJson(decodeText(await readBytes(path), path), path);
}
