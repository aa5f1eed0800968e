import type { ReactNode } from 'react';
import { formatNumber } from '../../../../shared/base/text.js';
import type { CustomerResource } from '../../schemas/reports.js';
import { useFleet } from '../model/fleet.js';
import { duration } from '../model/words.js';
import { CARGO_STATUS_NAMES, CargoList, useCargoVersion } from '../panels/cargo-list.js';
import { Filter, Segments, Select } from '../parts/controls.js';
import { Icon } from '../parts/icon.js';
import { Download, Failure, Page, Panel } from '../parts/layout.js';
import { Table, type TableColumn } from '../parts/table.js';
import { hrefOf, useParameter } from '../state/address.js';
import { useFetched, withQuery } from '../state/api.js';

const MOST_CUSTOMERS = 100;

const amount = (value: number): string => (value ? formatNumber(value) : '—');
const hours = (value: number): string => (value ? duration(value) : '—');

const CUSTOMER_COLUMNS: TableColumn<CustomerResource>[] = [
  {
    heading: 'Customer',
    rowHeader: true,
    cell: ({ customer }) =>
      customer === undefined ? (
        <span className="muted">None named</span>
      ) : (
        <a className="name" href={hrefOf('cargo', { customer })}>
          {customer}
        </a>
      ),
  },
  { heading: 'TEU-days late', figure: true, cell: ({ lateTeuDays }) => amount(lateTeuDays) },
  { heading: 'TEU late', figure: true, cell: ({ lateTeu }) => amount(lateTeu) },
  { heading: 'Late by up to', figure: true, cell: ({ worstLateHours }) => hours(worstLateHours) },
  { heading: 'TEU delayed', figure: true, cell: ({ delayedTeu }) => amount(delayedTeu) },
  { heading: 'Delayed by up to', figure: true, cell: ({ worstDelayHours }) => hours(worstDelayHours) },
  { heading: 'TEU rerouted', figure: true, cell: ({ reroutedTeu }) => amount(reroutedTeu) },
  { heading: 'TEU in all', figure: true, cell: ({ teu }) => amount(teu) },
];

const STRANDED_COLUMN: TableColumn<CustomerResource> = {
  heading: 'TEU stranded',
  figure: true,
  cell: ({ strandedTeu }) => amount(strandedTeu),
};

function HitHardest(): ReactNode {
  const { body, error } = useFetched<{ items: CustomerResource[] }>('api/v1/customers', useCargoVersion());
  const hit = body?.items.filter((each) => each.strandedTeu + each.lateTeu + each.delayedTeu + each.reroutedTeu > 0);
  const tools = (
    <>
      <small>Undelivered cargo. Late is against its window, and delayed against the published plan.</small>
      <Download href="api/v1/export/customers.csv">CSV</Download>
    </>
  );
  return (
    <Panel title="Hit hardest" count={hit?.length} className="bounded" tools={tools}>
      <Failure text={error} />
      <Table
        columns={hit?.at(0)?.strandedTeu ? CUSTOMER_COLUMNS.toSpliced(1, 0, STRANDED_COLUMN) : CUSTOMER_COLUMNS}
        rows={hit?.slice(0, MOST_CUSTOMERS) ?? []}
        empty={!error && (hit ? 'No customer’s cargo is late, delayed or rerouted.' : 'Loading…')}
      />
    </Panel>
  );
}

export function LotsPage(): ReactNode {
  const [search, status, only] = [useParameter('q'), useParameter('status'), useParameter('only')];
  const [customer, { hasCustomers }] = [useParameter('customer'), useFleet().schedule];
  const filter = { q: search.value, status: status.value, only: only.value, customer: customer.value };
  const tools = (
    <>
      {customer.value && (
        <button
          type="button"
          aria-label={`Show every customer, not only ${customer.value}`}
          onClick={() => customer.onChange('')}
        >
          {customer.value} <Icon name="cross" />
        </button>
      )}
      <Filter label="Lot, customer, port or vessel" {...search} />
      <Select label="Where it is" none="Anywhere" options={Object.entries(CARGO_STATUS_NAMES)} {...status} />
      <Segments label="Show" options={{ '': 'All', rerouted: 'Rerouted', late: 'Late' }} {...only} />
      <Download href={withQuery('api/v1/export/cargo.csv', filter)}>CSV</Download>
    </>
  );
  return (
    <Page title="Cargo" tools={tools}>
      {hasCustomers && !Object.values(filter).some(Boolean) && <HitHardest />}
      <CargoList title="Lots" filter={filter} pageSize={50} empty="No lot matches." />
    </Page>
  );
}
