import { type ReactNode, useState } from 'react';
import type { Choice, VesselChoices } from '../../../../shared/contracts/events/previews.js';
import { signed } from '../model/words.js';
import { ActionButton } from '../parts/controls.js';
import { Empty, Failure, Panel } from '../parts/layout.js';
import { Extra } from '../parts/names.js';
import { Table, type TableColumn } from '../parts/table.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { actAfterPreview } from '../state/actions.js';
import { useRow } from '../state/store.js';
import { useAnswer } from './use-answer.js';

const verbFor = ({ inForce }: Choice): string => (inForce ? 'Hold to this' : 'Pick');

function columnsFor(vessel: string): TableColumn<Choice>[] {
  const pick = ({ summary, orders }: Choice): Promise<void> =>
    actAfterPreview(
      { action: 'choose', vessel, orders },
      { title: `${summary}?`, verb: 'Give order' },
      'The order is given.',
    );
  return [
    {
      heading: 'Decision',
      rowHeader: true,
      className: 'choice-plan',
      cell: (choice) => (
        <>
          {choice.summary} {choice.inForce && <Tag {...LOOKS.fine}>In force</Tag>}
          <p className="muted">{choice.plan}</p>
          <ActionButton className="small" label={`${verbFor(choice)}: ${choice.summary}`} run={() => pick(choice)}>
            {verbFor(choice)}
          </ActionButton>
        </>
      ),
    },
    { heading: 'Cost', figure: true, cell: ({ excess }) => <Extra amount={excess.cost} /> },
    { heading: 'Late TEU', figure: true, cell: ({ excess }) => signed(excess.lateTeu) },
    { heading: 'CO₂, t', figure: true, cell: ({ excess }) => signed(excess.co2Tons) },
  ];
}

/** The best plans for a vessel in trouble that differ in kind. `isOffPlan` is whether it may be in any. */
export function ChoicesPanel({ vessel, isOffPlan }: { vessel: string; isOffPlan: boolean }): ReactNode {
  const [revision, orders] = [useRow('itineraries', vessel)?.revision, useRow('orders', vessel)?.standing];
  const [tries, setTries] = useState(0);
  const path = isOffPlan ? `api/v1/vessels/${encodeURIComponent(vessel)}/choices` : undefined;
  const { body, error } = useAnswer<VesselChoices>(path, [revision, orders?.map(({ id }) => id), tries]);
  if (!isOffPlan || (body && body.trouble === undefined)) return null;
  const again = (
    <button type="button" className="small" onClick={() => setTries(tries + 1)}>
      Work out again
    </button>
  );
  return (
    <Panel title="Choices" tools={(body ?? error) && again}>
      <Failure text={error} />
      {!body && !error && <Empty>Planning each choice…</Empty>}
      {body && (
        <>
          <p className="why">{body.trouble}</p>
          <Table columns={columnsFor(vessel)} rows={body.choices} rowKey={({ kind }) => kind} />
          <p className="footnote">
            Figures are the whole fleet’s, against the plan in force on <Time at={body.at} />, with everything else
            planned around each choice.
            {body.ruledOut.map(({ summary, reason }) => ` Ruled out: ${summary}. ${reason}`)}
          </p>
        </>
      )}
    </Panel>
  );
}
