import { type ReactNode, useMemo } from 'react';
import { plural } from '../../../../shared/base/text.js';
import type { DeskDocument, DeskIndex } from '../../schemas/desk.js';
import { Segments, Select } from '../parts/controls.js';
import { Icon } from '../parts/icon.js';
import { Empty, Failure, Page } from '../parts/layout.js';
import { toast } from '../state/actions.js';
import { useParameter } from '../state/address.js';
import { useFetched, withQuery } from '../state/api.js';
import { useNowMs, useTable } from '../state/store.js';
import { SheetView } from './sheet-view.js';

const KINDS = { '': 'Handover', advisory: 'Advisory', master: 'Master', bookings: 'To book' };
const SHIFT_HOURS = ['4', '8', '24', '48'];
const CALLS_ONLY = { '': 'With cargo', none: 'Calls alone' };
const MINUTE_MS = 60_000;

/** A page that is served over plain HTTP to another machine has no clipboard API. */
async function copy(text: string): Promise<void> {
  function copySelection(): boolean {
    const field = document.body.appendChild(Object.assign(document.createElement('textarea'), { value: text }));
    const focused = document.activeElement as HTMLElement | null;
    field.select();
    const isCopied = document.execCommand('copy');
    field.remove();
    focused?.focus();
    return isCopied;
  }
  const isCopied = isSecureContext
    ? await navigator.clipboard.writeText(text).then(() => true, copySelection)
    : copySelection();
  toast.set(isCopied ? { text: 'Copied as text.' } : { text: 'The browser would not let it be copied.', failed: true });
}

/** Changes whenever a document may have. */
function useVersion(): unknown {
  const [figures, proposals, notices, alerts] = [
    useTable('figures'),
    useTable('proposals'),
    useTable('notices'),
    useTable('alerts'),
  ];
  const [itineraries, orders, minuteMs] = [useTable('itineraries'), useTable('orders'), useNowMs(MINUTE_MS)];
  return useMemo(
    () => [figures, proposals, notices, alerts, itineraries, orders, minuteMs],
    [figures, proposals, notices, alerts, itineraries, orders, minuteMs],
  );
}

/** Give it its path as its key, so that one reader's document is never shown, or copied, under another's name. */
function Document({ path }: { path: string }): ReactNode {
  const { body, error } = useFetched<DeskDocument>(path, useVersion());
  if (!body) return error ? <Failure text={error} /> : <Empty>Loading…</Empty>;
  return (
    <>
      <Failure text={error && `This may be out of date. ${error}`} />
      <div className="document-tools">
        <div>
          {body.cautions.map((caution) => (
            <p key={caution} className="warn">
              <Icon name="warning" /> {caution}
            </p>
          ))}
        </div>
        <div className="tools">
          <button type="button" onClick={() => print()}>
            Print
          </button>
          <button type="button" className="primary" onClick={() => void copy(body.text)}>
            Copy as text
          </button>
        </div>
      </div>
      <SheetView {...body.sheet} />
    </>
  );
}

const counted = (name: string, count: number, noun: string): string =>
  count ? `${name} (${plural(count, noun)} changed)` : name;

export function DeskPage(): ReactNode {
  const [kind, service, customer] = [useParameter('show'), useParameter('service'), useParameter('customer')];
  const [cargo, vessel, hours] = [useParameter('cargo'), useParameter('vessel'), useParameter('hours')];
  const { body: index, error } = useFetched<DeskIndex>('api/v1/desk', useVersion());
  const { services = [], customers = [], vessels = [] } = index ?? {};
  const vesselId = vessel.value || vessels.at(0)?.id;
  const paths: Record<string, string | undefined> = {
    '': withQuery('handover', { hours: hours.value }),
    advisory: withQuery('advisory', { service: service.value, customer: customer.value, cargo: cargo.value }),
    master: vesselId && `master/${encodeURIComponent(vesselId)}`,
    bookings: 'bookings',
  };
  const path = Object.hasOwn(paths, kind.value) ? paths[kind.value] : paths[''];
  const tools = (
    <>
      {kind.value === '' && (
        <Select
          label="Shift"
          none="Last 12 hours"
          options={SHIFT_HOURS.map((each) => [each, `Last ${each} hours`])}
          {...hours}
        />
      )}
      {kind.value === 'advisory' && (
        <>
          <Select
            label="Service"
            none="Every service"
            options={services.map((each) => [each.service, counted(each.service, each.calls, 'call')])}
            {...service}
          />
          {customers.length > 0 && (
            <Select
              label="Customer"
              none="Every customer"
              options={customers.map((each) => [each.customer, counted(each.customer, each.lots, 'lot')])}
              {...customer}
            />
          )}
          <Segments label="Cargo" options={CALLS_ONLY} {...cargo} />
        </>
      )}
      {kind.value === 'master' && (
        <Select
          label="Vessel"
          options={vessels.map(({ id, name, calls }) => [id, counted(name, calls, 'call')])}
          {...vessel}
          value={vesselId ?? ''}
        />
      )}
      <Segments label="Document" options={KINDS} {...kind} />
    </>
  );
  return (
    <Page title="Desk" tools={tools}>
      {path ? <Document key={path} path={`api/v1/desk/${path}`} /> : <Failure text={error} />}
    </Page>
  );
}
