import type { ReactNode } from 'react';
import { CARGO_STATUS_NAMES, CargoList } from '../panels/cargo-list.js';
import { Filter, Segments, Select } from '../parts/controls.js';
import { Page } from '../parts/layout.js';
import { useParameter } from '../state/address.js';

export function LotsPage(): ReactNode {
  const [q, setSearch] = useParameter('q');
  const [status, setStatus] = useParameter('status');
  const [only, setOnly] = useParameter('only');
  const tools = (
    <>
      <Filter label="Lot, port or vessel" value={q} onChange={setSearch} />
      <Select
        label="Where it is"
        value={status}
        options={[['', 'Anywhere'], ...Object.entries(CARGO_STATUS_NAMES)]}
        onChange={setStatus}
      />
      <Segments
        label="Show"
        value={only}
        options={[
          ['', 'All'],
          ['rerouted', 'Rerouted'],
          ['late', 'Late'],
        ]}
        onChange={setOnly}
      />
    </>
  );
  return (
    <Page title="Cargo" tools={tools}>
      <CargoList title="Lots" filter={{ q, status, only }} pageSize={50} empty="No lot matches." />
    </Page>
  );
}
