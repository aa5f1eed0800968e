import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { MAX_UNPACKED_BYTES } from '../cells/grid.js';

const MAX_ENTRIES = 10_000;

/**
 * The wanted files of a zip archive, checked against their checksums. The stated sizes are judged before anything is
 * unpacked, and yauzl stops at a file that outgrows its stated size.
 */
export async function unzip(bytes: Buffer, isWanted: (name: string) => boolean): Promise<Map<string, Buffer>> {
  const zip = await yauzl.fromBufferPromise(bytes, { validateEntrySizes: true });
  if (zip.entryCount > MAX_ENTRIES) throw new Error(`it has more than the limit of ${MAX_ENTRIES} parts`);
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) if (isWanted(entry.fileName)) entries.push(entry);
  if (entries.reduce((size, entry) => size + entry.uncompressedSize, 0) > MAX_UNPACKED_BYTES)
    throw new Error(`unpacked, it holds more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MiB`);
  const files = new Map<string, Buffer>();
  for (const entry of entries) {
    const content = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(content) !== entry.crc32) throw new Error(`its part ${entry.fileName} is damaged`);
    files.set(entry.fileName, content);
  }
  return files;
}
