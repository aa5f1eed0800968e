import { type ReactNode, useState } from 'react';
import { groupBy } from '../../../../shared/base/group-by.js';
import { HIRED_NAMES } from '../../../../shared/contracts/events/stages.js';
import type { Leg } from '../../../../shared/core/model/formats/plan.js';
import type { LegOption, RouteOptions } from '../../view/protocol.js';
import { type FleetIndex, useFleet } from '../model/fleet.js';
import { ActionButton, Field } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { Failure } from '../parts/layout.js';
import { timeText } from '../parts/time.js';
import { actAfterPreview } from '../state/actions.js';
import { withQuery } from '../state/api.js';
import { useAnswer } from './use-answer.js';

const timeAt = (fleet: FleetIndex, time: string | undefined, port: string | undefined): string =>
  time ? `, ${timeText(Date.parse(time), fleet.zoneOf(port))}` : '';

/** "On Aster, loading Mon 1 Mar 08:00 LT", and "to Rotterdam, Mon 22 Mar 07:00 LT". */
function wordsFor(
  fleet: FleetIndex,
  { by, vessel = '', from, to, start, end }: LegOption['stage'],
): [means: string, end: string] {
  const loading = timeAt(fleet, start, from).replace(', ', ', loading ');
  return [
    by === 'vessel' ? `On ${fleet.vesselName(vessel)}${loading}` : `By ${HIRED_NAMES[by]}`,
    `to ${fleet.placeName(to)}${timeAt(fleet, end, to)}`,
  ];
}

function RouteForm({ lot, onClose }: { lot: string; onClose: () => void }): ReactNode {
  const fleet = useFleet();
  const [picked, setPicked] = useState<Leg[]>([]);
  const { body, error } = useAnswer<RouteOptions>(
    withQuery('view/route', { cargo: lot, legs: JSON.stringify(picked) }),
    0,
  );
  const title = `A route for the lot ${lot}`;
  function send(legs: Leg[]): void {
    onClose();
    void actAfterPreview(
      { action: 'route', cargo: lot, legs },
      { title: 'Give this order?', verb: 'Give order' },
      'The order is given.',
    );
  }
  const groups = groupBy([...(body?.next.entries() ?? [])], ([, { stage }]) => wordsFor(fleet, stage)[0]);
  const hasArrived = body && picked.length > 0 && !body.next.length;
  return (
    <Dialog label={title} onClose={onClose}>
      <h2>{title}</h2>
      <Failure text={error} />
      {body && <p>It is bound for {fleet.placeName(body.destination)}.</p>}
      <ol className="legs">
        {body?.stages.map((stage, index) => (
          <li key={index}>{wordsFor(fleet, stage).join(', ')}</li>
        ))}
      </ol>
      {groups.size > 0 && (
        <Field label="Next leg">
          <select
            autoFocus
            value=""
            onChange={({ target }) => setPicked([...picked, body!.next[Number(target.value)].leg])}
          >
            <option value="">Choose one</option>
            {[...groups].map(([means, options]) => (
              <optgroup key={means} label={means}>
                {options.map(([index, { stage }]) => (
                  <option key={index} value={index}>
                    {stage.by === 'vessel' ? fleet.vesselName(stage.vessel ?? '') : means} {wordsFor(fleet, stage)[1]}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
        </Field>
      )}
      <div className="tools">
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        {picked.length ? (
          <button type="button" onClick={() => setPicked(picked.slice(0, -1))}>
            Take back a leg
          </button>
        ) : (
          <button type="button" disabled={!body} onClick={() => send(body!.booking)}>
            As booked
          </button>
        )}
        <button type="button" className="primary" disabled={!hasArrived} onClick={() => send(body!.legs)}>
          Show the cost
        </button>
      </div>
    </Dialog>
  );
}

/** Opens the form in which a lot's route is put together leg by leg. */
export function RouteOrderButton({ lot }: { lot: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <ActionButton className="small" label={`Route for ${lot}`} run={() => Promise.resolve(setOpen(true))}>
        Route…
      </ActionButton>
      {isOpen && <RouteForm lot={lot} onClose={() => setOpen(false)} />}
    </>
  );
}
