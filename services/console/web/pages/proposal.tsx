import type { ReactNode } from 'react';
import { capitalised, plural, listed } from '../../../../shared/base/text.js';
import { effectsOf } from '../../../../shared/contracts/events/figures.js';
import { stageOf } from '../../../../shared/contracts/events/stages.js';
import { useFleet } from '../model/fleet.js';
import { gistOf, proposedVoyages, replacedBy } from '../model/proposals.js';
import { useVoyages } from '../model/voyage.js';
import { Calls } from '../panels/calls.js';
import { Route } from '../panels/cargo-list.js';
import { ProposalButtons, ProposalTags, Saving } from '../panels/proposal-card.js';
import { Empty, Fact, Page, Panel } from '../parts/layout.js';
import { Table, type TableColumn } from '../parts/table.js';
import { Tag } from '../parts/tag.js';
import { Time, TimeFact } from '../parts/time.js';
import { hrefOf, useAddress } from '../state/address.js';
import { useTable } from '../state/store.js';
import { Timeline } from '../timeline/timeline.js';
import { NotFound } from './not-found.js';

function lotLink({ id }: { id: string }): ReactNode {
  return (
    <a className="name" href={hrefOf('cargo', { q: id })}>
      {id}
    </a>
  );
}

const proposalLink = (id: string): ReactNode => <a href={hrefOf('proposal', { id })}>Proposal {id}</a>;

export function ProposalPage(): ReactNode {
  const [fleet, inForce] = [useFleet(), useVoyages()];
  const proposals = useTable('proposals');
  const proposal = proposals.get(useAddress().query.id ?? '');
  if (!proposal) return <NotFound>Fairlead holds no such proposal. Old ones are dropped.</NotFound>;
  const { state, cause, at, cargo, decided, effects, strandedTeu, follows } = proposal;
  const next = [...proposals.values()].findLast((other) => other.follows === proposal.id);
  const differences = effects && listed(effectsOf({ cost: 0, ...effects }));
  const proposed = proposedVoyages(fleet, [proposal]);
  const voyages = replacedBy(proposed, inForce);
  const reordered = [...proposed].filter(([, { rearranged }]) => rearranged);
  const chartered = cargo.filter(({ legs }) => legs.some((leg) => 'charter' in leg)).length;
  const ports = new Map(
    [...inForce, ...proposed.values()].flatMap(({ calls }) => calls.map(({ id, port }) => [id, port])),
  );
  const callOf = (id: string): { port: string; vessel?: string } => ({
    ...fleet.calls.get(id),
    port: ports.get(id) ?? fleet.portOfCall(id),
  });
  const columns: TableColumn<(typeof cargo)[number]>[] = [
    { heading: 'Lot', rowHeader: true, cell: lotLink },
    { heading: 'New route', cell: ({ legs }) => <Route legs={legs.map((leg) => stageOf(leg, callOf))} /> },
  ];
  const title = (
    <>
      Proposal {proposal.id} <Tag tone={state === 'pending' ? 'warn' : 'plain'}>{capitalised(state)}</Tag>{' '}
      {state === 'pending' && <ProposalTags proposal={proposal} />}
    </>
  );
  return (
    <Page
      title={title}
      lead={gistOf(proposal, fleet)}
      tools={state === 'pending' && <ProposalButtons proposal={proposal} />}
    >
      <dl className="facts panel padded">
        <Fact name={state === 'pending' ? 'If approved' : 'When last priced'}>
          <Saving proposal={proposal} />
          {differences && `, with ${differences}`}
          {strandedTeu && <div className="muted">That plan prices stranded cargo as if it were chartered.</div>}
        </Fact>
        <Fact name="Cargo moved">
          {plural(cargo.length, 'lot')}
          {chartered > 0 && `, ${chartered} by charter`}
        </Fact>
        <TimeFact name={state === 'pending' ? 'Proposed' : 'Closed'} at={at} />
        <Fact name="Cause">{cause}</Fact>
        {decided && (
          <Fact name={capitalised(state)}>
            <Time at={decided.at} /> by {decided.by}
          </Fact>
        )}
        {state === 'overtaken' && <Fact name="Overtaken">Events have moved on, so it can no longer be approved.</Fact>}
        {follows && <Fact name="In place of">{proposalLink(follows)}</Fact>}
        {next && <Fact name="Followed by">{proposalLink(next.id)}</Fact>}
        {state === 'rejected' && !next && <Fact name="Next best">No other plan is proposed in its place.</Fact>}
      </dl>
      <Timeline title="In force against proposed" voyages={voyages} alternatives={proposed} usualSpan="all" />
      {reordered.map(([id, voyage]) => (
        <Calls key={id} title={`${fleet.vesselName(id)}, as proposed`} voyage={voyage} />
      ))}
      {cargo.length > 0 && (
        <Panel title="Cargo moved" count={cargo.length} className="bounded">
          <Table columns={columns} rows={cargo} rowKey={({ id }) => id} />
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
