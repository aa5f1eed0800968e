import { type ReactNode, type SubmitEvent, useState } from 'react';
import { messageOf } from '../../../../shared/base/errors.js';
import { formatNumber } from '../../../../shared/base/text.js';
import type { ActionRequest } from '../../schemas/requests.js';
import type { WayOption } from '../../view/protocol.js';
import { useFleet } from '../model/fleet.js';
import { fieldValue, instantIn } from '../model/notice-form.js';
import type { ComparedCall, ComparedVoyage } from '../model/voyage.js';
import { ActionButton, type Choices, Field, Segments } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { Failure } from '../parts/layout.js';
import { timeText } from '../parts/time.js';
import { actAfterPreview } from '../state/actions.js';
import { useFetched, withQuery } from '../state/api.js';
import { TimeField } from './time-field.js';

const KINDS = { omit: 'Omit', divert: 'Divert', move: 'Move', way: 'Way', eta: 'ETA', berth: 'Berth' };
type Kind = keyof typeof KINDS;

interface CallOrderProps {
  voyage: ComparedVoyage;
  call: string;
}

/** For each kind of order that is picked from a list: its label, and the actions that there are with their words. */
type Lists = Partial<Record<Kind, { label: string; options: [words: string, action: ActionRequest][] }>>;

function useLists({ voyage, call }: CallOrderProps, planned: ComparedCall | undefined): Lists {
  const fleet = useFleet();
  const { id: vessel } = voyage.vessel;
  const { body: ways = [] } = useFetched<WayOption[]>(withQuery('view/ways', { call }));
  const own = fleet.portOfCall(call);
  const ports = [own, ...(fleet.ports.get(own)?.alternates ?? [])].filter((port) => port !== (planned?.port ?? own));
  const isFixed = (each: ComparedCall): boolean =>
    fleet.schedule.fixesEnds && [voyage.calls[0], voyage.calls.at(-1)].includes(each);
  const open = voyage.calls.filter((each) => !each.made && !isFixed(each));
  const place = planned ? open.indexOf(planned) : -1;
  const moves = (place < 0 ? [] : open).flatMap((other, to): [string, ActionRequest][] => {
    // The calls that it passes are listed too, so that they keep their order.
    const passed = (to < place ? open.slice(to, place) : open.slice(place + 1, to + 1)).map(({ id }) => id);
    const calls = to < place ? [call, ...passed] : [...passed, call];
    const words = `${to < place ? 'Before' : 'After'} ${fleet.placeName(other.port)}, ${timeText(other.berthMs, fleet.zoneOf(other.port))}`;
    return to === place ? [] : [[words, { action: 'reorder', vessel, calls }]];
  });
  return {
    divert: {
      label: 'Make the call at',
      options: ports.map((port) => [fleet.placeName(port), { action: 'divert', vessel, call, port }]),
    },
    move: { label: 'Make the call', options: moves },
    way: {
      label: 'Sail there',
      options: (ways.length > 1 ? ways : []).map(({ name, nmi, via }) => [
        `${name}, ${formatNumber(nmi)} nmi from port to port`,
        { action: 'detour', vessel, call, via },
      ]),
    },
  };
}

function OrderForm({ onClose, ...props }: CallOrderProps & { onClose: () => void }): ReactNode {
  const { voyage, call } = props;
  const { id: vessel, name } = voyage.vessel;
  const fleet = useFleet();
  const planned = voyage.calls.find(({ id }) => id === call);
  const lists = useLists(props, planned);
  const zone = fleet.zoneOf(planned?.port);
  const isFixed =
    fleet.schedule.fixesEnds && [voyage.vessel.calls[0].id, voyage.vessel.calls.at(-1)?.id].includes(call);
  const isOffered = (kind: Kind): boolean =>
    lists[kind] ? lists[kind].options.length > 0 : !!planned && !(kind === 'omit' && isFixed);
  const kinds = (Object.keys(KINDS) as Kind[]).filter(isOffered);
  const [form, setForm] = useState<{ kind?: Kind; value?: string; error?: string }>({});
  const kind = form.kind ?? kinds.at(0);
  const list = kind && lists[kind];
  const time =
    form.value ?? (planned ? fieldValue(Date.parse(kind === 'eta' ? planned.arrival : planned.berth), zone) : '');
  const title = `An order for ${name} at ${fleet.placeName(fleet.portOfCall(call))}`;

  function actionOf(): ActionRequest {
    if (list) return list.options[Number(form.value)][1];
    if (kind === 'omit') return { action: 'omit', vessel, call };
    const instant = instantIn(zone, time, 'time');
    return kind === 'eta'
      ? { action: 'set-eta', vessel, call, eta: instant }
      : { action: 'set-berth', vessel, call, berth: instant };
  }
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    try {
      const action = actionOf();
      onClose();
      void actAfterPreview(action, { title: 'Give this order?', verb: 'Give order' }, 'The order is given.');
    } catch (error) {
      setForm({ ...form, error: messageOf(error) });
    }
  }
  const options: Choices = list?.options.map(([words], index) => [String(index), words]) ?? [];
  return (
    <Dialog label={title} onClose={onClose}>
      <form onSubmit={submit}>
        <h2>{title}</h2>
        {kind ? (
          <Segments
            label="Order"
            value={kind}
            options={Object.fromEntries(kinds.map((each) => [each, KINDS[each]])) as Record<Kind, string>}
            onChange={(picked) => setForm({ kind: picked })}
          />
        ) : (
          <p>The call is omitted. Pin it to bring it back.</p>
        )}
        {kind === 'omit' && <p>The call is left out, and its cargo goes another way.</p>}
        {list && (
          <Field label={list.label}>
            <select required value={form.value ?? ''} onChange={({ target }) => setForm({ kind, value: target.value })}>
              <option value="">Choose one</option>
              {options.map(([value, words]) => (
                <option key={value} value={value}>
                  {words}
                </option>
              ))}
            </select>
          </Field>
        )}
        {(kind === 'eta' || kind === 'berth') && (
          <TimeField
            label={kind === 'eta' ? 'Arrive off the port on' : 'Berth on'}
            zone={zone}
            value={time}
            onChange={(value) => setForm({ kind, value })}
          />
        )}
        <Failure text={form.error} />
        <div className="tools">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          {kind && <button className="primary">Show the cost</button>}
        </div>
      </form>
    </Dialog>
  );
}

/** Opens the form for an order on one call. */
export function CallOrderButton(props: CallOrderProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const fleet = useFleet();
  return (
    <>
      <ActionButton
        className="small"
        label={`Order for ${fleet.placeName(fleet.portOfCall(props.call))}`}
        run={() => Promise.resolve(setOpen(true))}
      >
        Order…
      </ActionButton>
      {isOpen && <OrderForm {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
