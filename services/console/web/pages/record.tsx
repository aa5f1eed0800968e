import type { ReactNode } from 'react';
import type { Action, ActionOutcome } from '../../../../shared/contracts/events/actions.js';
import { useFleet } from '../model/fleet.js';
import { gistOf } from '../model/situation.js';
import { knots } from '../model/words.js';
import { History } from '../panels/history.js';
import { describeMatch } from '../panels/silences.js';
import { Page } from '../parts/layout.js';
import { VesselLink } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { hrefOf } from '../state/address.js';
import { useTable, useWallMs } from '../state/store.js';

function ActionText({ action }: { action: Action }): ReactNode {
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
          {fleet.portName(fleet.portOfCall(action.call))}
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
  }
}

function outcomeRow({ action, refused }: ActionOutcome, index: number): ReactNode {
  return (
    <tr key={`${action.id} ${index}`}>
      <td>
        <Time at={action.at} />
      </td>
      <td>{action.by}</td>
      <td>
        <ActionText action={action} />
      </td>
      <td>{action.note}</td>
      <td>
        {refused === undefined ? (
          <Tag tone="good" icon="check">
            Done
          </Tag>
        ) : (
          <>
            <Tag tone="bad" icon="cross">
              Refused
            </Tag>{' '}
            {refused}
          </>
        )}
      </td>
    </tr>
  );
}

export function RecordPage(): ReactNode {
  // A refused action changes nothing that the page follows, so the record is fetched as time passes.
  return (
    <Page title="Record" lead="What people decided, and when by the wall clock.">
      <History
        title="Actions"
        path="api/v1/actions"
        version={useWallMs()}
        pageSize={50}
        headings={['When', 'Who', 'Action', 'Note', 'Outcome']}
        empty="Nobody has acted yet."
        row={outcomeRow}
      />
    </Page>
  );
}
