import { gunzipSync, gzipSync } from 'node:zlib';
import { headers, type MsgHdrs } from '@nats-io/transport-node';
import { InputError } from '../../base/errors.js';
import type { Message } from '../../contracts/state/table.js';

/** The version of everything in the state stream. Raise it only with a migration. */
export const STATE_FORMAT = 1;

// Half of the server's default limit on a payload.
const PART_BYTES = 512 * 1024;

/** One atomic step of a service: what changed, and what is to be published because of it. */
export interface Commit {
  /** It holds the whole state, and supersedes all before it. */
  snapshot: boolean;
  /** By table, `[key, value]` to set and `[key]` to delete. */
  tables: Record<string, [key: string, value?: unknown][]>;
  outbox: Message[];
}

export interface Part {
  data: Uint8Array;
  headers?: MsgHdrs;
}

export const journalSubject = (name: string): string => `fairlead.state.${name}`;

/** Gzipped JSON, cut into messages. A commit counts only once its last part is stored. */
export function encodeCommit(commit: Commit): Part[] {
  const bytes = gzipSync(JSON.stringify(commit), { level: 1 });
  const count = Math.ceil(bytes.length / PART_BYTES);
  return Array.from({ length: count }, (_, index) => {
    const partHeaders = headers();
    partHeaders.set('Fairlead-Format', String(STATE_FORMAT));
    partHeaders.set('Fairlead-Part', `${index + 1}/${count}`);
    return { data: bytes.subarray(index * PART_BYTES, (index + 1) * PART_BYTES), headers: partHeaders };
  });
}

export function decodeCommit(parts: Uint8Array[]): Commit {
  return JSON.parse(gunzipSync(Buffer.concat(parts)).toString()) as Commit;
}

export function assertReadable(format: number): void {
  if (format > STATE_FORMAT) {
    throw new InputError(
      `The stored data has format ${format}, from a newer Fairlead; this release reads up to ${STATE_FORMAT}. Upgrade, or restore an older backup.`,
    );
  }
}

export class CommitAssembler {
  private parts: Uint8Array[] = [];

  get isPartway(): boolean {
    return this.parts.length > 0;
  }

  /** Returns a commit's parts at the last of them. What a writer left unfinished is dropped when the next commit starts. */
  add({ data, headers }: Part): Uint8Array[] | undefined {
    assertReadable(Number(headers?.get('Fairlead-Format')));
    const [index, count] = (headers?.get('Fairlead-Part') ?? '').split('/').map(Number);
    if (index === 1) this.parts = [];
    if (index !== this.parts.length + 1) return undefined;
    this.parts.push(data);
    return index < count ? undefined : this.parts.splice(0);
  }
}
