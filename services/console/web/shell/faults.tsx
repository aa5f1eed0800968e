import type { ReactNode } from 'react';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import type { SystemHealth, WatchedService } from '../../view/protocol.js';
import { duration, listed } from '../model/words.js';
import { Icon } from '../parts/icon.js';
import { timeText } from '../parts/time.js';
import { useAtom } from '../state/atom.js';
import { connection } from '../state/connection.js';
import { health, type PageTables, useTable } from '../state/store.js';

interface Fault {
  title: string;
  effect: string;
  /** Nothing on the page can be relied on. */
  grave: boolean;
}

/** Of the whole fleet. One silent vessel is an alert. */
const STALE_POSITION_HOURS = 2;

const SILENT_SERVICES: Record<WatchedService, Fault> = {
  fleet: {
    title: 'The fleet service is not answering.',
    effect: 'New notices and positions are stored, but not shown or acted on.',
    grave: true,
  },
  planner: { title: 'The planner is not answering.', effect: 'Plans do not follow new events.', grave: true },
  alerts: {
    title: 'The alerts service is not answering.',
    effect: 'No notification goes out, and acknowledgements wait.',
    grave: false,
  },
};

function faultsOf(
  { natsUp, silent, nowMs }: SystemHealth,
  feeds: PageTables['feeds'],
  tracks: PageTables['tracks'],
): Fault[] {
  if (!natsUp)
    return [{ title: 'NATS is down.', effect: 'Nothing here is being updated, and nothing can be sent.', grave: true }];
  const faults = silent.map((service) => SILENT_SERVICES[service]);
  const dead = [...feeds.values()]
    .filter(({ state }) => state === 'down' || state === 'silent')
    .map(({ source }) => source);
  const newestMs = [...tracks.values()].reduce((newest, { at }) => Math.max(newest, Date.parse(at)), -Infinity);
  const ageHours = tracks.size ? (nowMs - newestMs) / MS_PER_HOUR : 0;
  if (dead.length)
    faults.push({
      title: `Nothing is coming from ${listed(dead)}.`,
      effect: 'Positions or notices may be out of date.',
      grave: false,
    });
  else if (ageHours > STALE_POSITION_HOURS)
    faults.push({
      title: `The newest position is ${duration(ageHours)} old.`,
      effect: 'The chart shows where vessels were last seen.',
      grave: false,
    });
  return faults;
}

/** The reasons to doubt what the page shows. */
export function useFaults(): Fault[] {
  const [beat, link, feeds, tracks] = [useAtom(health), useAtom(connection), useTable('feeds'), useTable('tracks')];
  if (link !== 'lost') return faultsOf(beat, feeds, tracks);
  const since = beat.wallMs ? `What you see was true at ${timeText(beat.wallMs, 'UTC')}. ` : '';
  return [{ title: 'The connection to Fairlead is lost.', effect: `${since}Trying again…`, grave: true }];
}

export function Faults(): ReactNode {
  return (
    <div className="faults" role="alert">
      {useFaults().map(({ title, effect, grave }, index) => (
        <p key={index} className={grave ? 'grave' : undefined}>
          <Icon name={grave ? 'closed' : 'warning'} /> <strong>{title}</strong> {effect}
        </p>
      ))}
    </div>
  );
}
