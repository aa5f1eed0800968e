import type { ReactNode } from 'react';
import type { TrackedAlert } from '../../../../shared/contracts/state/alert-state.js';
import { ALERT_NAMES } from '../model/words.js';
import { ActionButton } from '../parts/controls.js';
import { PlaceLink, VesselLink } from '../parts/names.js';
import { Guesses, LOOKS, Mark, SEVERITY_LOOKS, Tag } from '../parts/tag.js';
import { FromNow, FromWallClock } from '../parts/time.js';
import { act } from '../state/actions.js';

export function AlertCard({ tracked, children }: { tracked: TrackedAlert; children?: ReactNode }): ReactNode {
  const { alert, firedAt, acknowledged, escalated, silenced } = tracked;
  const place = alert.port ?? alert.passage;
  const firing = alert.state === 'firing';
  const acknowledge = (): Promise<void> =>
    act(
      { action: 'acknowledge', alert: alert.id },
      { title: 'Acknowledge this alert?', detail: alert.summary, verb: 'Acknowledge' },
      'Acknowledged.',
    );
  return (
    <li className={`card alert ${firing && !acknowledged ? '' : 'settled'}`}>
      <Mark {...SEVERITY_LOOKS[alert.severity]} label={alert.severity} />
      <p className="summary clamp">{alert.summary}</p>
      <p className="tags muted">
        <span>{ALERT_NAMES[alert.kind]}</span>
        {alert.vessel ? <VesselLink id={alert.vessel} /> : place && <PlaceLink code={place} />}
        {alert.feed ? <FromWallClock at={firedAt} /> : <FromNow at={firedAt} />}
        <Guesses assumed={alert.assumed} inferred={alert.inferred} />
        {firing && escalated && !acknowledged && <Tag tone="bad">Escalated</Tag>}
        {firing && silenced && <Tag>Silenced</Tag>}
        {acknowledged && <Tag icon="check">Acknowledged by {acknowledged.by}</Tag>}
        {!firing && <Tag {...LOOKS.fine}>Resolved</Tag>}
      </p>
      <span className="tools">
        {children}
        {firing && !acknowledged && (
          <ActionButton className="small" run={acknowledge}>
            Acknowledge
          </ActionButton>
        )}
      </span>
    </li>
  );
}
