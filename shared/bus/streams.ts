import {
  DiscardPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  PersistMode,
  type StreamConfig,
} from '@nats-io/jetstream';
import type { NatsConfig } from '../config/nats.js';
import { type Bus, serverIsAtLeast } from './connect.js';

export const STREAMS = {
  positions: 'FAIRLEAD_POSITIONS',
  /** Port and vessel events have a stream of their own, so that they never queue behind positions. */
  events: 'FAIRLEAD_EVENTS',
  feeds: 'FAIRLEAD_FEEDS',
  actions: 'FAIRLEAD_ACTIONS',
  outputs: 'FAIRLEAD_OUTPUTS',
  state: 'FAIRLEAD_STATE',
} as const;

const HOUR_NS = 3600e9;
const MIB = 2 ** 20;

type StreamSpec = Partial<StreamConfig> & { name: string };

// A subject with no id is stored too, so that its sender finds it among the rejected.
const inputs = (...kinds: string[]): string[] =>
  kinds.flatMap((kind) => [`fairlead.in.${kind}`, `fairlead.in.${kind}.>`]);

function streamSpecs({ retention }: NatsConfig): StreamSpec[] {
  const limits = (hours: number, mib: number): Partial<StreamConfig> => ({
    max_age: Math.round(hours * HOUR_NS),
    max_bytes: Math.round(mib * MIB),
  });
  // When these are full, the sender is refused: dropping the oldest might drop one that has not been acted on.
  const refuseWhenFull = { discard: DiscardPolicy.New };
  return [
    {
      name: STREAMS.positions,
      subjects: inputs('position'),
      ...limits(retention.positionHours, retention.positionMib),
    },
    {
      name: STREAMS.events,
      subjects: inputs('port', 'vessel'),
      ...limits(retention.eventDays * 24, retention.eventMib),
      ...refuseWhenFull,
    },
    { name: STREAMS.feeds, subjects: ['fairlead.in.feed.>'], ...limits(7 * 24, 8), max_msgs_per_subject: 1 },
    { name: STREAMS.actions, subjects: ['fairlead.action.>'], ...limits(365 * 24, 64), ...refuseWhenFull },
    {
      name: STREAMS.outputs,
      subjects: ['fairlead.out.>'],
      ...limits(retention.outputDays * 24, retention.outputMib),
      duplicate_window: HOUR_NS,
    },
    { name: STREAMS.state, subjects: ['fairlead.state.*'] },
  ];
}

export function isApiError(error: unknown, ...codes: number[]): boolean {
  return error instanceof JetStreamApiError && codes.includes(error.code);
}

/** Creates the streams, or brings their limits up to date. */
export async function ensureStreams(bus: Bus, config: NatsConfig): Promise<void> {
  // Positions supersede each other, so they need not wait for the disk. Replicated streams lack the option.
  const lazyPositions = config.replicas === 1 && serverIsAtLeast(bus.connection.info?.version ?? '0', '2.12');
  for (const spec of streamSpecs(config)) {
    try {
      const stored = (await bus.manager.streams.info(spec.name)).config;
      // One process left at the default must not strip the replicas that the others asked for.
      const wanted = { ...spec, num_replicas: Math.max(stored.num_replicas, config.replicas) };
      if (JSON.stringify({ ...stored, ...wanted }) !== JSON.stringify(stored))
        await bus.manager.streams.update(spec.name, wanted);
    } catch (error) {
      if (!isApiError(error, JetStreamApiCodes.StreamNotFound)) throw error;
      const lazy = lazyPositions && spec.name === STREAMS.positions;
      await bus.manager.streams.add({
        ...spec,
        num_replicas: config.replicas,
        ...(lazy && { persist_mode: PersistMode.Async }),
      });
    }
  }
}

export async function lastSequence(bus: Bus, stream: string): Promise<number> {
  return (await bus.manager.streams.info(stream)).state.last_seq;
}
