import type { JsMsg } from '@nats-io/jetstream';
import type { Bus } from './connect.js';
import { type Commit, decodeCommit } from './journal-format.js';

const decoded = new WeakMap<Bus, Map<string, WeakRef<Commit>>>();

/**
 * Services in one process follow the same journals, and a large schedule or set of plans takes hundreds of megabytes.
 * So a commit that one of them has decoded is handed to the others, for as long as it is in memory anyway.
 */
export function decodeOnce(bus: Bus, lastPart: JsMsg, parts: Uint8Array[]): Commit {
  const known = decoded.get(bus) ?? new Map<string, WeakRef<Commit>>();
  decoded.set(bus, known);
  // A restored stream uses the same sequences again.
  const key = `${lastPart.seq}@${lastPart.info.timestampNanos}`;
  const shared = known.get(key)?.deref();
  if (shared) return shared;
  for (const [old, commit] of known) if (!commit.deref()) known.delete(old);
  const commit = decodeCommit(parts);
  known.set(key, new WeakRef(commit));
  return commit;
}
