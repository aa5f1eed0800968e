import type { ReactNode } from 'react';
import type { HeardKind } from '../../view/protocol.js';
import { type SourceRow, staleHoursOf, useSources } from '../model/feeds.js';
import { useFleet } from '../model/fleet.js';
import { Icon } from '../parts/icon.js';
import { FromNow, FromWallClock } from '../parts/time.js';
import { hrefOf } from '../state/address.js';
import { useAtom } from '../state/atom.js';
import { health, useTable } from '../state/store.js';

const INPUT_NAMES: Record<HeardKind, string> = { position: 'Positions', notice: 'Notices', report: 'Vessel reports' };
const MOST_SOURCES = 4;

function Age({ name, doubtful, children }: { name: string; doubtful: boolean; children: ReactNode }): ReactNode {
  return (
    <li className={doubtful ? 'warn' : undefined}>
      {doubtful && <Icon name="warning" />} <bdi>{name}</bdi> <strong>{children}</strong>
    </li>
  );
}

const isDoubtful = ({ state }: SourceRow): boolean => state !== 'receiving' && state !== 'finished';

/** How long ago each kind of input, and each source, was last heard. Notices and reports may well be rare. */
export function FeedAges(): ReactNode {
  const [system, tracked, fleetSize] = [useAtom(health), useTable('tracks').size, useFleet().vessels.size];
  const sources = useSources()
    .filter(({ state }) => state !== 'finished')
    .sort((a, b) => Number(isDoubtful(b)) - Number(isDoubtful(a)));
  if (!system.wallMs) return null;
  return (
    <ul className="feed-ages" aria-label="Age of each feed">
      {(Object.keys(INPUT_NAMES) as HeardKind[]).map((kind) => {
        const [at, isPosition] = [system.newest[kind], kind === 'position'];
        return (
          <Age key={kind} name={INPUT_NAMES[kind]} doubtful={isPosition && (!at || staleHoursOf(system) !== undefined)}>
            {at ? <FromNow at={at} /> : 'none'}
            {at && isPosition && tracked < fleetSize && `, for ${tracked} of ${fleetSize} vessels`}
          </Age>
        );
      })}
      {sources.slice(0, MOST_SOURCES).map((row) => (
        <Age key={row.source} name={row.source} doubtful={isDoubtful(row)}>
          {row.lastMessageAt ? <FromWallClock at={row.lastMessageAt} /> : 'nothing yet'}
          {(row.state === 'down' || row.state === 'silent') && `, ${row.state}`}
        </Age>
      ))}
      {sources.length > MOST_SOURCES && (
        <li>
          <a href={hrefOf('feeds')}>{sources.length - MOST_SOURCES} more sources</a>
        </li>
      )}
    </ul>
  );
}
