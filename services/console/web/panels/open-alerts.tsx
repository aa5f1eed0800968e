import type { ReactNode } from 'react';
import { groupBy } from '../../../../shared/base/group-by.js';
import { plural } from '../../../../shared/base/text.js';
import type { TrackedAlert } from '../../../../shared/contracts/state/alert-state.js';
import { isOpen } from '../model/alerts.js';
import { ALERT_NAMES } from '../model/words.js';
import { CardPanel } from '../parts/layout.js';
import { Mark, SEVERITY_LOOKS } from '../parts/tag.js';
import { hrefOf } from '../state/address.js';
import { AlertCard } from './alert-card.js';

/** More of one kind than this would push the other kinds out of sight. */
const MAX_OF_A_KIND = 4;
const NONE_OPEN = 'No alert waits to be acknowledged.';

function Crowd({ alike }: { alike: TrackedAlert[] }): ReactNode {
  const { kind, severity, summary } = alike[0].alert;
  return (
    <li className="card alert">
      <Mark {...SEVERITY_LOOKS[severity]} label={severity} />
      <p className="summary spread">
        <strong>{ALERT_NAMES[kind]}</strong>
        <a href={hrefOf('alerts', { kind, severity })}>{plural(alike.length, 'alert')}</a>
      </p>
      <p className="tags muted">
        <span className="clamp">Latest: {summary}</span>
      </p>
    </li>
  );
}

/** Those that nobody has acknowledged or silenced, in the order given. */
export function OpenAlerts({ firing }: { firing: TrackedAlert[] }): ReactNode {
  const open = firing.filter(isOpen);
  const kinds = groupBy(open, ({ alert }) => `${alert.severity} ${alert.kind}`);
  const all = <a href={hrefOf('alerts')}>All</a>;
  return (
    <CardPanel title="Open alerts" count={open.length} tools={all} className="narrow" empty={NONE_OPEN}>
      {[...kinds].flatMap(([key, alike]) =>
        alike.length > MAX_OF_A_KIND ? (
          <Crowd key={key} alike={alike} />
        ) : (
          alike.map((tracked) => <AlertCard key={tracked.alert.id} tracked={tracked} />)
        ),
      )}
    </CardPanel>
  );
}
