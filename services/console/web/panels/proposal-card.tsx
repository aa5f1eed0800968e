import type { ReactNode } from 'react';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import { useFleet } from '../model/fleet.js';
import { gistOf } from '../model/proposals.js';
import { ActionButton } from '../parts/controls.js';
import { CardPanel } from '../parts/layout.js';
import { Saved } from '../parts/names.js';
import { act } from '../state/actions.js';
import { hrefOf } from '../state/address.js';

export function ProposalButtons({ proposal }: { proposal: Proposal }): ReactNode {
  const detail = gistOf(proposal, useFleet());
  const decide = (action: 'approve' | 'reject', verb: string, title: string, done: string) => () =>
    act({ action, proposal: proposal.id }, { title, detail, verb, withNote: true }, done);
  return (
    <span className="tools">
      <ActionButton run={decide('reject', 'Reject', 'Reject this proposal?', 'Rejected. The plan in force stands.')}>
        Reject
      </ActionButton>
      <ActionButton
        className="primary"
        run={decide('approve', 'Approve', 'Approve and publish this plan?', 'Approved and published.')}
      >
        Approve
      </ActionButton>
    </span>
  );
}

function ProposalCard({ proposal }: { proposal: Proposal }): ReactNode {
  return (
    <li className="card">
      <a className="name clamp" href={hrefOf('proposal', { id: proposal.id })}>
        {gistOf(proposal, useFleet())}
      </a>
      <p className="muted clamp">{proposal.cause}</p>
      <p className="spread">
        <span>
          Saves <Saved amount={proposal.saving} /> against the plan in force
        </span>
        <ProposalButtons proposal={proposal} />
      </p>
    </li>
  );
}

export function Proposals({ proposals }: { proposals: Proposal[] }): ReactNode {
  return (
    <CardPanel title="To approve" className="attention">
      {proposals.map((proposal) => (
        <ProposalCard key={proposal.id} proposal={proposal} />
      ))}
    </CardPanel>
  );
}
