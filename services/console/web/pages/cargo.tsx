import type { ReactNode } from 'react';
import { CARGO_STATUS_NAMES, CargoList } from '../panels/cargo-list.js';
import { Filter, Segments, Select } from '../parts/controls.js';
import { Download, Page } from '../parts/layout.js';
import { useParameter } from '../state/address.js';

export function LotsPage(): ReactNode {
  const [search, status, only] = [useParameter('q'), useParameter('status'), useParameter('only')];
  const filter = { q: search.value, status: status.value, only: only.value };
  const tools = (
    <>
      <Filter label="Lot, port or vessel" {...search} />
      <Select label="Where it is" none="Anywhere" options={Object.entries(CARGO_STATUS_NAMES)} {...status} />
      <Segments label="Show" options={{ '': 'All', rerouted: 'Rerouted', late: 'Late' }} {...only} />
      <Download href="api/v1/export/cargo.csv">CSV</Download>
    </>
  );
  return (
    <Page title="Cargo" tools={tools}>
      <CargoList title="Lots" filter={filter} pageSize={50} empty="No lot matches." />
    </Page>
  );
}
