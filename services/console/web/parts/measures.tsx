import type { ReactNode } from 'react';
import { useFleet } from '../model/fleet.js';
import { NOTABLE_HOURS, type Voyage } from '../model/voyage.js';
import { duration, knots, listed } from '../model/words.js';
import { Tag } from './tag.js';

/** How a voyage differs from its schedule, at a glance. */
export function Measures({ voyage }: { voyage: Voyage }): ReactNode {
  const fleet = useFleet();
  const { omitted, advanced, fast, heldHours, lateHours, changed, stops } = voyage;
  const ports = (calls: { port: string }[]): string =>
    listed([...new Set(calls.map(({ port }) => fleet.portName(port)))], 2);
  return (
    <span className="tags">
      {omitted.length > 0 && (
        <Tag tone="bad" icon="cross">
          Omit {ports(omitted)}
        </Tag>
      )}
      {advanced.length > 0 && (
        <Tag tone="swap" icon="swap">
          {ports(advanced.map(({ call }) => call))} earlier
        </Tag>
      )}
      {fast.length > 0 && (
        <Tag tone="plan" icon="fast">
          {knots(Math.max(...fast.map(({ call }) => call.speed ?? 0)))}
        </Tag>
      )}
      {heldHours >= NOTABLE_HOURS && (
        <Tag tone="warn" icon="wait">
          Wait {duration(heldHours)}
        </Tag>
      )}
      {lateHours >= NOTABLE_HOURS && <Tag title="At its latest call">{duration(lateHours)} late</Tag>}
      {!changed && <span className="muted">{stops.length ? 'On schedule' : 'Not yet planned'}</span>}
    </span>
  );
}
