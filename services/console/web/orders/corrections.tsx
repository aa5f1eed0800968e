// Putting right what was reported: a vessel's times and delay, and a notice.
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { messageOf } from '../../../../shared/base/errors.js';
import { capitalised } from '../../../../shared/base/text.js';
import type { Retraction } from '../../../../shared/contracts/events/actions.js';
import { actualOf, CALL_TIMES, type CallTime, EVENT_OF } from '../../../../shared/contracts/events/reached.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { useFleet } from '../model/fleet.js';
import { fieldValue, instantIn } from '../model/notice-form.js';
import type { ComparedCall } from '../model/voyage.js';
import { duration } from '../model/words.js';
import { ActionButton, Field, Segments } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { CardPanel, Failure } from '../parts/layout.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { FromWallClock, Time } from '../parts/time.js';
import { actAfterPreview, undo } from '../state/actions.js';
import { useRow, useTable } from '../state/store.js';
import { TimeField } from './time-field.js';

const TIME_NAMES = { arrival: 'Arrival', berth: 'Berthing', departure: 'Departure' };
const MOST_SHOWN = 5;

type Report = Pick<Retraction, 'vessel' | 'call' | 'event'>;

const retract = (report: Report): Promise<void> =>
  actAfterPreview({ action: 'retract', ...report }, { title: 'Retract this report?', verb: 'Retract' }, 'Retracted.');

const correct = (report: Report, right: Pick<Retraction, 'time' | 'hours'>): Promise<void> =>
  actAfterPreview(
    { action: 'retract', ...report, ...right },
    { title: 'Correct this report?', verb: 'Correct' },
    'Corrected.',
  );

interface FormProps {
  title: string;
  report: Report;
  /** It throws what is wrong with the fields. */
  rightOf: () => Pick<Retraction, 'time' | 'hours'>;
  onClose: () => void;
  children: ReactNode;
}

function ReportForm({ title, report, rightOf, onClose, children }: FormProps): ReactNode {
  const [error, setError] = useState<string>();
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    try {
      const right = rightOf();
      onClose();
      void correct(report, right);
    } catch (error) {
      setError(messageOf(error));
    }
  }
  return (
    <Dialog label={title} onClose={onClose}>
      <form onSubmit={submit}>
        <h2>{title}</h2>
        {children}
        <p className="muted">Retract it if it never happened. You see the cost before anything is done.</p>
        <Failure text={error} />
        <div className="tools">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button type="button" onClick={() => (onClose(), void retract(report))}>
            Retract
          </button>
          <button className="primary">Correct</button>
        </div>
      </form>
    </Dialog>
  );
}

function CallForm({ vessel, call, onClose }: { vessel: string; call: ComparedCall; onClose: () => void }): ReactNode {
  const fleet = useFleet();
  const [actual, zone] = [actualOf(call), fleet.zoneOf(call.port)];
  const times = CALL_TIMES.filter((time) => actual[time]);
  const [form, setForm] = useState<{ time: CallTime; value?: string }>({ time: times[times.length - 1] });
  const { time, value = fieldValue(Date.parse(call[time]), zone) } = form;
  return (
    <ReportForm
      title={`What was reported at ${fleet.placeName(call.port)}`}
      report={{ vessel, call: call.id, event: EVENT_OF[time] }}
      rightOf={() => ({ time: instantIn(zone, value, 'time') })}
      onClose={onClose}
    >
      <Segments
        label="Report"
        value={time}
        options={Object.fromEntries(times.map((each) => [each, TIME_NAMES[each]])) as Record<CallTime, string>}
        onChange={(picked) => setForm({ time: picked })}
      />
      <TimeField
        label="The right time"
        zone={zone}
        value={value}
        onChange={(typed) => setForm({ time, value: typed })}
      />
    </ReportForm>
  );
}

function DelayForm({ vessel, hours, onClose }: { vessel: string; hours: number; onClose: () => void }): ReactNode {
  const [value, setValue] = useState(String(hours));
  return (
    <ReportForm
      title="The reported delay"
      report={{ vessel, event: 'delayed' }}
      rightOf={() => ({ hours: Number(value) })}
      onClose={onClose}
    >
      <Field label="The right delay, in hours">
        <input
          type="number"
          required
          min={0}
          max={8760}
          step="any"
          value={value}
          onChange={({ target }) => setValue(target.value)}
        />
      </Field>
    </ReportForm>
  );
}

function FormButton({ what, form }: { what: string; form: (onClose: () => void) => ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <ActionButton className="small" label={`Retract or correct ${what}`} run={() => Promise.resolve(setOpen(true))}>
        Retract or correct…
      </ActionButton>
      {isOpen && form(() => setOpen(false))}
    </>
  );
}

/** Nothing for a call that no report or position has shown. */
export function CorrectCallButton({ vessel, call }: { vessel: string; call: ComparedCall }): ReactNode {
  const name = useFleet().placeName(call.port);
  if (!Object.keys(actualOf(call)).length) return null;
  return <FormButton what={name} form={(onClose) => <CallForm {...{ vessel, call, onClose }} />} />;
}

/** A vessel's delay, and its latest retractions. */
export function Reports({ vessel }: { vessel: string }): ReactNode {
  const delay = useRow('voyages', vessel)?.delay;
  const withdrawals = [...useTable('withdrawals')].filter(
    ([, one]) => one.event.vessel === vessel && one.undoneBy === undefined,
  );
  const delayCard = delay && (
    <li key="delay" className="card">
      <p className="spread">
        <span>
          <strong>A delay of {duration(delay.hours)}</strong>, reported <Time at={delay.at} />
        </span>
        <FormButton what="the delay" form={(onClose) => <DelayForm {...{ vessel, hours: delay.hours, onClose }} />} />
      </p>
    </li>
  );
  const cards = withdrawals
    .slice(-MOST_SHOWN)
    .reverse()
    .map(([id, { summary, by, correction }]) => (
      <li key={id} className="card">
        <p className="spread">
          <strong>{summary}</strong>
          <ActionButton
            className="small"
            label={`Undo: ${summary}`}
            run={() => undo(id, correction ? 'this correction' : 'this retraction')}
          >
            Undo
          </ActionButton>
        </p>
        <p className="muted">By {by}.</p>
      </li>
    ));
  return <CardPanel title="Reports">{delayCard ? [delayCard, ...cards] : cards}</CardPanel>;
}

const CHANGE_NAMES = { given: 'giving', revised: 'revision', ended: 'ending' };

/** What has been done to a notice, newest first. The latest that stands can be undone. */
export function NoticeChanges({ notice: { id, port, passage } }: { notice: Notice }): ReactNode {
  const changes = [...useTable('noticeChanges').values()]
    .filter(({ record }) => record.port === port && record.passage === passage && record.notices.includes(id))
    .reverse();
  const last = changes.find(({ undoneBy }) => undoneBy === undefined);
  return (
    <CardPanel title="Changes to this notice" className="bounded">
      {changes.map(({ record, undoneBy }) => (
        <li key={record.id} className="card">
          <p className="spread">
            <span>
              {record.summary} {undoneBy !== undefined && <Tag {...LOOKS.struck}>Undone by {undoneBy}</Tag>}
            </span>
            {record === last?.record && (
              <ActionButton
                className="small"
                label={`Undo the ${CHANGE_NAMES[record.change]}`}
                run={() => undo(record.id, `the ${CHANGE_NAMES[record.change]} of this notice`)}
              >
                Undo
              </ActionButton>
            )}
          </p>
          <p className="muted">
            {capitalised(record.change)}
            {record.by && ` by ${record.by}`}, <FromWallClock at={record.at} />.
          </p>
        </li>
      ))}
    </CardPanel>
  );
}
