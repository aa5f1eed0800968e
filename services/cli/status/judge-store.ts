import { DiscardPolicy, type JetStreamAccountStats, type StreamInfo } from '@nats-io/jetstream';
import { firstFew, formatNumber } from '../../../shared/base/text.js';
import { STREAMS } from '../../../shared/platform/bus/streams.js';
import { type Finding, findings } from './finding.js';

const NEARLY_FULL = 0.85;

type Streams = ReadonlyMap<string, StreamInfo>;

const mebibytes = (bytes: number): string => `${formatNumber(bytes / 2 ** 20, 1)} MiB`;
const percent = (share: number): string => `${Math.round(100 * share)}%`;

export function judgeReplicas(streams: Streams): string[] {
  const clusters = [...streams.values()].flatMap(({ config, cluster }) => (cluster ? { ...cluster, config } : []));
  const leaderless = clusters.filter(({ leader }) => !leader).map(({ config }) => config.name);
  // A replica that is a few messages behind is merely busy. One that has not been heard from is not.
  const isAway = ({ offline, current, active }: { offline?: boolean; current: boolean; active: number }): boolean =>
    Boolean(offline) || (!current && (active === 0 || active > 3e9));
  const away = new Set(clusters.flatMap(({ replicas = [] }) => replicas.filter(isAway).map(({ name }) => name)));
  return [
    ...(leaderless.length ? [`${firstFew(leaderless)}: no node leads, so nothing can be stored there.`] : []),
    ...[...away].map((name) => `The NATS node ${name} is down or cut off. Bring it back before another fails.`),
  ];
}

export function judgeStore(streams: Streams, { storage, limits }: JetStreamAccountStats): Finding[] {
  const problems = Object.values(STREAMS).flatMap((name) => {
    const info = streams.get(name);
    if (!info) return `The stream ${name} is missing. Any running Fairlead process makes it again.`;
    const { config, state } = info;
    const share = state.bytes / config.max_bytes;
    // The others drop their oldest, and are meant to fill up.
    if (config.discard !== DiscardPolicy.New || share < NEARLY_FULL) return [];
    const remedy = name === STREAMS.events ? ' Raise nats.retention.eventMib.' : '';
    return `${name} is ${percent(share)} full, and refuses senders when it is full.${remedy}`;
  });
  if (limits.max_storage > 0 && storage / limits.max_storage >= NEARLY_FULL)
    problems.push(
      `The NATS account has used ${percent(storage / limits.max_storage)} of its storage. Raise its limit.`,
    );
  const bytes = [...streams.values()].reduce((sum, { state }) => sum + state.bytes, 0);
  return findings('store', problems, `The streams hold ${mebibytes(bytes)}.`);
}
