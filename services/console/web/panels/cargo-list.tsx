import { Fragment, type ReactNode, useMemo, useState } from 'react';
import { formatNumber } from '../../../../shared/base/text.js';
import type { CargoPage, LegView, LotView } from '../../view/protocol.js';
import { useFleet } from '../model/fleet.js';
import { duration } from '../model/words.js';
import { Icon, IconButton } from '../parts/icon.js';
import { Empty, Failure, Panel, Table } from '../parts/layout.js';
import { PortLink, VesselLink } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { useFetched, withQuery } from '../state/api.js';
import { useTable } from '../state/store.js';

export const CARGO_STATUS_NAMES: Record<LotView['status'], string> = {
  waiting: 'Waiting',
  aboard: 'Aboard',
  'at-hub': 'At a hub',
  chartered: 'Chartered',
  delivered: 'Delivered',
};

const PREPOSITIONS: Record<LotView['status'], string> = {
  waiting: 'at',
  aboard: '',
  'at-hub': 'in',
  chartered: 'from',
  delivered: 'at',
};

export function Route({ legs }: { legs: LegView[] }): ReactNode {
  const fleet = useFleet();
  return (
    <span className="route">
      {legs[0].from === undefined ? 'Aboard' : fleet.portName(legs[0].from)}
      {legs.map(({ to, vessel }, index) => (
        <Fragment key={index}>
          <small title={vessel && fleet.vesselName(vessel)}>
            {vessel ?? 'charter'} <Icon name="arrow" />
          </small>
          {fleet.portName(to)}
        </Fragment>
      ))}
    </span>
  );
}

const lateness = (hours: number | undefined): string => (hours && hours > 0.01 ? duration(hours) : '—');

function LotRow({ lot, compared }: { lot: LotView; compared: boolean }): ReactNode {
  const { route, booking, delivery, status } = lot;
  return (
    <tr>
      <th scope="row">{lot.id}</th>
      <td className="figure">{formatNumber(lot.teu)}</td>
      <td>
        {CARGO_STATUS_NAMES[status]} {PREPOSITIONS[status]}{' '}
        {lot.vessel ? <VesselLink id={lot.vessel} /> : lot.port && <PortLink code={lot.port} />}
      </td>
      <td>
        <Route legs={route} />{' '}
        {booking && (
          <Tag tone="swap" icon="swap">
            Rerouted
          </Tag>
        )}
        {booking && (
          <div className="muted">
            Booked: <Route legs={booking} />
          </div>
        )}
      </td>
      <td>
        {delivery ? (
          <Time at={delivery} port={route[route.length - 1].to} />
        ) : (
          <span className="muted">{route[route.length - 1].vessel ? '—' : 'By charter'}</span>
        )}
      </td>
      {compared && <td className="figure muted">{lateness(lot.lateHoursWaiting)}</td>}
      <td className={lot.lateHours > 0.01 ? 'figure warn' : 'figure muted'}>{lateness(lot.lateHours)}</td>
    </tr>
  );
}

interface CargoListProps {
  title: string;
  filter: { q?: string; status?: string; only?: string; vessel?: string; notice?: string };
  pageSize?: number;
  empty: string;
}

export function CargoList({ title, filter, pageSize = 10, empty }: CargoListProps): ReactNode {
  const listing = withQuery('view/cargo', { ...filter, limit: pageSize });
  const [place, setPlace] = useState({ listing, offset: 0 });
  const offset = place.listing === listing ? place.offset : 0;
  const [itineraries, assessments] = [useTable('itineraries'), useTable('assessments')];
  const version = useMemo(() => [itineraries, assessments], [itineraries, assessments]);
  const { body, error } = useFetched<CargoPage>(`${listing}&offset=${offset}`, version);
  const compared = filter.notice !== undefined;

  const turn = (to: number) => () => to >= 0 && to < (body?.lots ?? 0) && setPlace({ listing, offset: to });
  const tools = body && body.lots > 0 && (
    <>
      <span className="muted">{formatNumber(body.teu)} TEU</span>
      {(body.lots > pageSize || offset > 0) && (
        <>
          <span className="muted">
            · {formatNumber(offset + 1)}–{formatNumber(offset + body.rows.length)}
          </span>
          <div className="segments">
            <IconButton name="left" label="Previous lots" onClick={turn(offset < body.lots ? offset - pageSize : 0)} />
            <IconButton name="right" label="Next lots" onClick={turn(offset + pageSize)} />
          </div>
        </>
      )}
    </>
  );
  return (
    <Panel title={title} count={body?.lots} tools={tools}>
      <Failure text={error} />
      {body?.lots ? (
        <Table headings={['Lot', '>TEU', 'Where it is', 'Route', 'Delivery', compared && '>Late if waiting', '>Late']}>
          {body.rows.map((lot) => (
            <LotRow key={lot.id} lot={lot} compared={compared} />
          ))}
        </Table>
      ) : (
        !error && <Empty>{body ? empty : 'Loading…'}</Empty>
      )}
    </Panel>
  );
}
