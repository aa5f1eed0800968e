import type { ReactNode } from 'react';
import { formatMoney, formatNumber } from '../../../../shared/base/text.js';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import { useFleet } from '../model/fleet.js';
import { gistOf } from '../model/proposals.js';
import { ActionButton } from '../parts/controls.js';
import { CardPanel } from '../parts/layout.js';
import { Saved } from '../parts/names.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { act } from '../state/actions.js';
import { hrefOf } from '../state/address.js';

export function ProposalButtons({ proposal }: { proposal: Proposal }): ReactNode {
  const detail = gistOf(proposal, useFleet());
  const decide = (action: 'approve' | 'reject', verb: string, title: string, done: string) => () =>
    act({ action, proposal: proposal.id }, { title, detail, verb, withNote: true }, done);
  return (
    <span className="tools">
      <ActionButton
        run={decide('reject', 'Reject', 'Reject this proposal?', 'Rejected. Fairlead looks for the next best plan.')}
      >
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

/** Against the plan in force. One that is needed may cost more. */
export function Saving({ proposal: { saving } }: { proposal: Proposal }): ReactNode {
  const { currency } = useFleet().schedule;
  if (Math.abs(saving) < 0.5) return 'Costs the same as the plan in force';
  if (saving < 0) return `Costs ${formatMoney(-saving, currency)} more than the plan in force`;
  return (
    <>
      Saves <Saved amount={saving} /> against the plan in force
    </>
  );
}

export function ProposalTags({ proposal: { strandedTeu, restores } }: { proposal: Proposal }): ReactNode {
  return (
    <>
      {strandedTeu && <Tag {...LOOKS.warning}>{formatNumber(strandedTeu)} TEU stranded</Tag>}{' '}
      {restores && <Tag>Back to the published plan</Tag>}
    </>
  );
}

function ProposalCard({ proposal }: { proposal: Proposal }): ReactNode {
  return (
    <li className="card">
      <a className="name clamp" href={hrefOf('proposal', { id: proposal.id })}>
        {gistOf(proposal, useFleet())}
      </a>
      <p className="muted clamp">
        <ProposalTags proposal={proposal} /> {proposal.cause}
      </p>
      <p className="spread">
        <span>
          <Saving proposal={proposal} />
        </span>
        <ProposalButtons proposal={proposal} />
      </p>
    </li>
  );
}

export function Proposals({ proposals }: { proposals: Proposal[] }): ReactNode {
  const strandedTeu = proposals.reduce((teu, proposal) => teu + (proposal.strandedTeu ?? 0), 0);
  const stranded = strandedTeu > 0 && (
    <a href={hrefOf('cargo', { status: 'stranded' })}>{formatNumber(strandedTeu)} TEU stranded</a>
  );
  return (
    <CardPanel title="To approve" className="attention" tools={stranded}>
      {proposals.map((proposal) => (
        <ProposalCard key={proposal.id} proposal={proposal} />
      ))}
    </CardPanel>
  );
}
