import type { ReactNode } from 'react';
import type { Leg } from '../../../../shared/core/model/formats/plan.js';
import { plural } from '../../../../shared/base/text.js';
import type { LegView } from '../../view/protocol.js';
import { type FleetIndex, useFleet } from '../model/fleet.js';
import { byWeight, gistOf, proposedVoyages, voyagesOf } from '../model/situation.js';
import { capitalised } from '../model/words.js';
import { Calls } from '../panels/calls.js';
import { Route } from '../panels/cargo-list.js';
import { ProposalButtons } from '../panels/proposal-card.js';
import { Empty, Fact, Page, Panel, Table } from '../parts/layout.js';
import { Money } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { hrefOf, useAddress } from '../state/address.js';
import { useRow, useTable } from '../state/store.js';
import { Timeline } from '../timeline/timeline.js';
import { NotFound } from './not-found.js';

function legView(leg: Leg, fleet: FleetIndex): LegView {
  if ('charter' in leg) return leg;
  const vessel = fleet.calls.get(leg.discharge)?.vessel;
  return { from: leg.load && fleet.portOfCall(leg.load), to: fleet.portOfCall(leg.discharge), vessel };
}

export function ProposalPage(): ReactNode {
  const [fleet, itineraries] = [useFleet(), useTable('itineraries')];
  const proposal = useRow('proposals', useAddress().query.id ?? '');
  if (!proposal) return <NotFound>Fairlead holds no such proposal. Old ones are dropped.</NotFound>;
  const { state, saving, cause, at, cargo, decided } = proposal;
  const proposed = proposedVoyages(fleet, proposal.vessels);
  const voyages = voyagesOf(fleet, itineraries)
    .filter(({ vessel }) => proposed.has(vessel.id))
    .sort((a, b) => byWeight(proposed.get(a.vessel.id)!, proposed.get(b.vessel.id)!));
  const reordered = [...proposed].filter(([, { omitted, advanced }]) => omitted.length + advanced.length > 0);
  const chartered = cargo.filter(({ legs }) => legs.some((leg) => 'charter' in leg)).length;
  const title = (
    <>
      Proposal <Tag tone={state === 'pending' ? 'warn' : 'plain'}>{capitalised(state)}</Tag>
    </>
  );
  return (
    <Page
      title={title}
      lead={gistOf(proposal, fleet)}
      tools={state === 'pending' && <ProposalButtons proposal={proposal} />}
    >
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
      {reordered.map(([id, voyage]) => (
        <Calls key={id} title={`${fleet.vesselName(id)}, as proposed`} voyage={voyage} />
      ))}
      {cargo.length > 0 && (
        <Panel title="Cargo moved" count={cargo.length} className="bounded">
          <Table headings={['Lot', 'New route']}>
            {cargo.map(({ id, legs }) => (
              <tr key={id}>
                <th scope="row">
                  <a className="name" href={hrefOf('cargo', { q: id })}>
                    {id}
                  </a>
                </th>
                <td>
                  <Route legs={legs.map((leg) => legView(leg, fleet))} />
                </td>
              </tr>
            ))}
          </Table>
        </Panel>
      )}
      {gistOf(proposal, fleet) !== proposal.summary && (
        <Panel title="In full">
          <Empty>{proposal.summary}</Empty>
        </Panel>
      )}
    </Page>
  );
}
