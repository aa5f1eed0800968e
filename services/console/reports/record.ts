// The record: actions and notices, which are published apart, as one list in words.
import { capitalised, listed } from '../../../shared/base/text.js';
import type { Action, ActionOutcome } from '../../../shared/contracts/events/actions.js';
import type { NoticeRecord } from '../../../shared/contracts/events/notice-records.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { standingOrdersOf } from '../../../shared/contracts/orders/standing-orders.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import type { Live } from '../live.js';
import type { RecordEntry } from '../schemas/reports.js';

export const RECORD_SUBJECTS = [subjects.actionOutcome, subjects.noticeRecord];

type States = Pick<Live, 'schedule' | 'fleet' | 'plans' | 'alerts'>;

export type Recorded = ActionOutcome | NoticeRecord;

/** What can be undone is judged once, as things are now. */
export function recordReader(live: States): (recorded: Recorded) => RecordEntry {
  const [network, fleet, plans] = [networkOf(live.schedule.state), live.fleet.state, live.plans.state];
  const standing = new Set(
    [...plans.orders.keys()].flatMap((vessel) => standingOrdersOf(network, plans, vessel).map(({ id }) => id)),
  );
  const undoers = new Map(
    [...plans.outcomes.values(), ...fleet.outcomes.values()].flatMap(({ action, refused }) =>
      action.action === 'undo' && refused === undefined ? [[action.target, action.by]] : [],
    ),
  );
  function stands(action: Action): boolean {
    if (action.action === 'reject')
      return plans.outcomes.has(action.id) && plans.proposals.get(action.proposal)?.state === 'rejected';
    return standing.has(action.id) || fleet.withdrawals.has(action.id);
  }

  return (recorded) => {
    if (!('action' in recorded)) {
      const { id, at, by, change, summary, port, passage } = recorded;
      const known = fleet.noticeChanges.get(id);
      const undoable =
        !!known && known.undoneBy === undefined && known.before.every(({ key }) => fleet.notices.has(key));
      return { id, at, by, kind: `notice-${change}`, summary, port, passage, undoable, undoneBy: known?.undoneBy };
    }
    const { action, refused } = recorded;
    const { id, at, by, note } = action;
    const undoneBy = undoers.get(id) ?? fleet.withdrawals.get(id)?.undoneBy;
    return {
      id,
      at,
      by,
      kind: action.action,
      summary: wordsFor(live, recorded),
      note,
      refused,
      vessel: 'vessel' in action ? action.vessel : undefined,
      proposal: 'proposal' in action ? action.proposal : undefined,
      undoable: refused === undefined && undoneBy === undefined && stands(action),
      undoneBy,
    };
  };
}

/** An order that was carried out brings its own words. One that was refused, or is of an earlier release, has none. */
function wordsFor({ schedule, plans, alerts }: States, { action, summary }: ActionOutcome): string {
  const { vessels, calls, ports, passages } = networkOf(schedule.state);
  const vesselName = (id: string): string => vessels.get(id)?.name || id;
  const placeName = (code: string): string => (ports.get(code) ?? passages.get(code))?.name || code;
  if ('proposal' in action) {
    const proposal = plans.state.proposals.get(action.proposal);
    return proposal || !summary ? `${capitalised(action.action)}: ${proposal?.summary ?? action.proposal}` : summary;
  }
  if (summary) return summary;
  switch (action.action) {
    case 'acknowledge':
      return `Acknowledge: ${alerts.state.alerts.get(action.alert)?.alert.summary ?? action.alert}`;
    case 'silence': {
      const { kind, vessel, port, passage, service, feed } = action.match;
      const named = [
        vessel && vesselName(vessel),
        port && placeName(port),
        passage && placeName(passage),
        service,
        feed,
      ];
      const about = listed(named.filter((name) => name !== undefined));
      const until = new Date(action.until).toISOString().slice(0, 16).replace('T', ' ');
      return `Silence ${kind ?? 'all'} alerts${about && ` for ${about}`} until ${until} UTC`;
    }
    case 'unsilence':
      return 'Lift a silence';
    case 'undo':
      return `Undo ${action.target}`;
    case 'route':
      return `Route lot ${action.cargo}`;
    case 'cap-speed':
      return action.knots
        ? `Cap ${vesselName(action.vessel)} at ${action.knots} kn`
        : `Lift the speed cap of ${vesselName(action.vessel)}`;
    default: {
      const call = 'call' in action ? action.call : undefined;
      const where = call === undefined ? '' : ` at ${placeName(calls.get(call)?.port.code ?? call)}`;
      return `${capitalised(action.action.replace('-', ' '))}: ${vesselName(action.vessel)}${where}`;
    }
  }
}
