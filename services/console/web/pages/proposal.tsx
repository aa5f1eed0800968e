import type { ReactNode } from 'react';
import { plural } from '../../../../shared/text.js';
import { useFleet } from '../model/fleet.js';
import { proposedVoyages, voyagesOf } from '../model/situation.js';
import { capitalised } from '../model/words.js';
import { Calls } from '../panels/calls.js';
import { ProposalButtons } from '../panels/proposal-card.js';
import { Fact, Page } from '../parts/layout.js';
import { Money } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { useRoute } from '../state/route.js';
import { useRow, useTable } from '../state/store.js';
import { Timeline } from '../timeline/timeline.js';
import { NotFound } from './not-found.js';

export function Proposal(): ReactNode {
  const [fleet, itineraries] = [useFleet(), useTable('itineraries')];
  const proposal = useRow('proposals', useRoute().query.id ?? '');
  if (!proposal) return <NotFound>Fairlead holds no such proposal. Old ones are dropped.</NotFound>;
  const { state, summary, saving, cause, at, cargo, decided } = proposal;
  const proposed = proposedVoyages(fleet, proposal.vessels);
  const voyages = voyagesOf(fleet, itineraries).filter(({ vessel }) => proposed.has(vessel.id));
  const chartered = cargo.filter(({ legs }) => legs.some((leg) => 'charter' in leg)).length;
  const title = (
    <>
      Proposal <Tag tone={state === 'pending' ? 'warn' : 'plain'}>{capitalised(state)}</Tag>
    </>
  );
  return (
    <Page title={title} lead={summary} tools={state === 'pending' && <ProposalButtons proposal={proposal} />}>
      <dl className="facts panel padded">
        <Fact name="Saves against the plan in force">
          <strong className="good">
            <Money amount={saving} />
          </strong>
        </Fact>
        <Fact name="Cargo moved">
          {plural(cargo.length, 'lot')}
          {chartered > 0 && `, ${chartered} by charter`}
        </Fact>
        <Fact name="As of">
          <Time at={at} />
        </Fact>
        <Fact name="Cause">{cause}</Fact>
        {decided && (
          <Fact name={capitalised(state)}>
            <Time at={decided.at} /> by {decided.by}
          </Fact>
        )}
        {state === 'overtaken' && <Fact name="Overtaken">Events have moved on, so it can no longer be approved.</Fact>}
      </dl>
      <Timeline title="In force against proposed" voyages={voyages} alternatives={proposed} usualSpan="all" />
      {[...proposed].map(([id, voyage]) => (
        <Calls key={id} title={`${fleet.vesselName(id)}, as proposed`} voyage={voyage} />
      ))}
    </Page>
  );
}
