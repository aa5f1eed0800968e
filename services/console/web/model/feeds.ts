import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import type { FeedHealth } from '../../../../shared/contracts/events/inputs.js';
import type { SystemHealth } from '../../view/protocol.js';
import { usePart } from '../state/atom.js';
import { health, useTable } from '../state/store.js';

/** Of the whole fleet. One silent vessel is an alert. */
const STALE_POSITION_HOURS = 2;

/** The age of the fleet's newest position, if that is too old to go by. */
export function staleHoursOf({ newest, nowMs }: SystemHealth): number | undefined {
  const hours = (nowMs - Date.parse(newest.position ?? '')) / MS_PER_HOUR;
  return hours > STALE_POSITION_HOURS ? hours : undefined;
}

export type SourceRow = Partial<FeedHealth> & Pick<FeedHealth, 'source'>;

/** Those that have reported on themselves, and those in the settings that never have. */
export function useSources(): SourceRow[] {
  const [feeds, configured] = [useTable('feeds'), usePart(health, ({ sources }) => JSON.stringify(sources))];
  const unheard = (JSON.parse(configured) as string[]).filter((source) => !feeds.has(source));
  return [...feeds.values(), ...unheard.map((source) => ({ source }))];
}
