import type { ReactNode } from 'react';
import { capitalised } from '../../../../shared/base/text.js';
import { ActionButton } from '../parts/controls.js';
import { CardPanel } from '../parts/layout.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { FromWallClock } from '../parts/time.js';
import { undo } from '../state/actions.js';
import { useRow } from '../state/store.js';

export function StandingOrders({ vessel }: { vessel: string }): ReactNode {
  const orders = useRow('orders', vessel)?.standing ?? [];
  return (
    <CardPanel title="Orders">
      {orders.map(({ id, by, at, summary, lapsed }) => (
        <li key={id} className="card">
          <p className="spread">
            <span>
              <strong>{capitalised(summary)}</strong> {lapsed && <Tag {...LOOKS.struck}>Lapsed</Tag>}
            </span>
            <ActionButton className="small" label={`Undo: ${summary}`} run={() => undo(id, `the order to ${summary}`)}>
              Undo
            </ActionButton>
          </p>
          <p className="muted">
            By {by}
            {at && (
              <>
                , <FromWallClock at={at} />
              </>
            )}
            . {lapsed}
          </p>
        </li>
      ))}
    </CardPanel>
  );
}
