import type { ReactNode } from 'react';
import type { ActionOutcome } from '../../../../shared/contracts/events/actions.js';
import { useFleet } from '../model/fleet.js';
import { gistOf } from '../model/proposals.js';
import { knots } from '../model/words.js';
import { History } from '../panels/history.js';
import { describeMatch } from '../panels/silences.js';
import { Page } from '../parts/layout.js';
import { VesselLink } from '../parts/names.js';
import type { TableColumn } from '../parts/table.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { hrefOf } from '../state/address.js';
import { useTable, useWallMs } from '../state/store.js';

function ActionText({ action, summary }: ActionOutcome): ReactNode {
  const [fleet, proposals, alerts] = [useFleet(), useTable('proposals'), useTable('alerts')];
  switch (action.action) {
    case 'approve':
    case 'reject':
      return (
        <>
          {action.action === 'approve' ? 'Approve' : 'Reject'}:{' '}
          <a href={hrefOf('proposal', { id: action.proposal })}>
            {proposals.has(action.proposal) ? gistOf(proposals.get(action.proposal)!, fleet) : action.proposal}
          </a>
        </>
      );
    case 'pin':
    case 'unpin':
      return (
        <>
          {action.action === 'pin' ? 'Pin' : 'Unpin'} the call of <VesselLink id={action.vessel} /> at{' '}
          {fleet.placeName(fleet.portOfCall(action.call))}
        </>
      );
    case 'cap-speed':
      return action.knots ? (
        <>
          Cap <VesselLink id={action.vessel} /> at {knots(action.knots)}
        </>
      ) : (
        <>
          Lift the speed cap of <VesselLink id={action.vessel} />
        </>
      );
    case 'acknowledge':
      return `Acknowledge: ${alerts.get(action.alert)?.alert.summary ?? action.alert}`;
    case 'silence':
      return (
        <>
          Silence {describeMatch(action.match, fleet)} until <Time at={action.until} />
        </>
      );
    case 'unsilence':
      return 'Lift a silence';
    default:
      return summary ?? action.action;
  }
}

function outcomeCell({ refused }: ActionOutcome): ReactNode {
  if (refused === undefined) return <Tag {...LOOKS.fine}>Done</Tag>;
  return (
    <>
      <Tag {...LOOKS.struck}>Refused</Tag> {refused}
    </>
  );
}

const COLUMNS: TableColumn<ActionOutcome>[] = [
  { heading: 'When', cell: ({ action }) => <Time at={action.at} /> },
  { heading: 'Who', cell: ({ action }) => action.by },
  { heading: 'Action', cell: (outcome) => <ActionText {...outcome} /> },
  { heading: 'Note', cell: ({ action }) => action.note },
  { heading: 'Outcome', cell: outcomeCell },
];

export function RecordPage(): ReactNode {
  // A refused action changes nothing that the page follows, so the record is fetched as time passes.
  return (
    <Page title="Record" lead="What people decided, and when by the wall clock.">
      <History
        title="Actions"
        path="api/v1/actions"
        version={useWallMs()}
        pageSize={50}
        columns={COLUMNS}
        empty="Nobody has acted yet."
      />
    </Page>
  );
}
