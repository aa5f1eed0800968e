import { type ReactNode, useDeferredValue } from 'react';
import { matchesSearch } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { byWeight, type ComparedVoyage, NOTABLE_HOURS, useVoyages } from '../model/voyage.js';
import { Filter, Segments, Select } from '../parts/controls.js';
import { Download, Page } from '../parts/layout.js';
import { useParameter } from '../state/address.js';
import { Timeline } from '../timeline/timeline.js';

const SHOWN = { '': 'All', changed: 'Off schedule', late: 'Late', calls: 'Calls or way changed' };

function isShown({ changed, lateHours, rearranged }: ComparedVoyage, shown: string): boolean {
  if (shown === 'changed') return changed;
  if (shown === 'late') return lateHours >= NOTABLE_HOURS;
  return shown !== 'calls' || rearranged;
}

export function VesselsPage(): ReactNode {
  const fleet = useFleet();
  const [search, service, shown] = [useParameter('q'), useParameter('service'), useParameter('show')];
  const words = useDeferredValue(search.value);
  const voyages = useVoyages()
    .filter((voyage) => isShown(voyage, shown.value) && (!service.value || voyage.vessel.service === service.value))
    .filter(({ vessel: { id, name, mmsi, imo, service, calls } }) =>
      matchesSearch(
        words,
        id,
        name,
        mmsi,
        imo,
        service,
        ...calls.flatMap(({ port, via = [] }) => [port, ...via]).flatMap((code) => [code, fleet.placeName(code)]),
      ),
    )
    .sort(byWeight);
  const tools = (
    <>
      <Filter label="Vessel, MMSI or port" {...search} />
      <Select label="Service" none="Every service" options={fleet.services.map((name) => [name, name])} {...service} />
      <Segments label="Show" options={SHOWN} {...shown} />
      <Download href="api/v1/export/itineraries.csv">Itineraries</Download>
      <Download href="api/v1/export/changes.csv">Changes</Download>
    </>
  );
  return (
    <Page title="Vessels" tools={tools}>
      <div className="fill">
        <Timeline title="Schedule against plan" voyages={voyages} empty="No vessel matches." />
      </div>
    </Page>
  );
}
