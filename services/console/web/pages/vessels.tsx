import { type ReactNode, useDeferredValue } from 'react';
import { useFleet } from '../model/fleet.js';
import { byWeight, pendingOf, proposedVoyages, voyagesOf } from '../model/situation.js';
import { NOTABLE_HOURS, type ComparedVoyage } from '../model/voyage.js';
import { matches } from '../model/words.js';
import { Filter, Segments, Select } from '../parts/controls.js';
import { Download, Page } from '../parts/layout.js';
import { useParameter } from '../state/address.js';
import { useTable } from '../state/store.js';
import { Timeline } from '../timeline/timeline.js';

const SHOWN: [value: string, label: string, test: (voyage: ComparedVoyage) => boolean][] = [
  ['', 'All', () => true],
  ['changed', 'Off schedule', ({ changed }) => changed],
  ['late', 'Late', ({ lateHours }) => lateHours >= NOTABLE_HOURS],
  ['calls', 'Calls changed', ({ omitted, advanced }) => omitted.length + advanced.length > 0],
];

export function VesselsPage(): ReactNode {
  const fleet = useFleet();
  const [search, setSearch] = useParameter('q');
  const [service, setService] = useParameter('service');
  const [shown, setShown] = useParameter('show');
  const words = useDeferredValue(search);
  const isShown = (SHOWN.find(([value]) => value === shown) ?? SHOWN[0])[2];
  const proposed = proposedVoyages(
    fleet,
    pendingOf(useTable('proposals')).flatMap(({ vessels }) => vessels),
  );
  const voyages = voyagesOf(fleet, useTable('itineraries'))
    .filter((voyage) => isShown(voyage) && (!service || voyage.vessel.service === service))
    .filter(({ vessel: { id, name, mmsi, imo, service, calls } }) =>
      matches(words, id, name, mmsi, imo, service, ...calls.flatMap(({ port }) => [port, fleet.portName(port)])),
    )
    .sort(byWeight);
  const tools = (
    <>
      <Filter label="Vessel, MMSI or port" value={search} onChange={setSearch} />
      <Select
        label="Service"
        value={service}
        options={[['', 'Every service'], ...fleet.services.map((name) => [name, name] as const)]}
        onChange={setService}
      />
      <Segments
        label="Show"
        value={shown}
        options={SHOWN.map(([value, label]) => [value, label])}
        onChange={setShown}
      />
      <Download href="api/v1/export/itineraries.csv">Itineraries</Download>
      <Download href="api/v1/export/changes.csv">Changes</Download>
    </>
  );
  return (
    <Page title="Vessels" tools={tools}>
      <div className="fill">
        <Timeline
          title="Schedule against plan"
          voyages={voyages}
          alternatives={proposed}

          empty="No vessel matches."
        />
      </div>
    </Page>
  );
}
