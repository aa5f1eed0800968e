import type { ReactNode } from 'react';
import { listed, plural } from '../../../../shared/base/text.js';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import type { TrackedAlert } from '../../../../shared/contracts/state/alert-state.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import type { AssessmentView } from '../../view/protocol.js';
import { useFleet } from '../model/fleet.js';
import { stateOf } from '../model/notices.js';
import { proposedVoyages } from '../model/proposals.js';
import { co2WithChartersTons, totalSavingOf, waitAndChosen } from '../model/savings.js';
import { type ComparedVoyage, measuresOf } from '../model/voyage.js';
import { ALERT_NAMES, signed } from '../model/words.js';
import { Money, Saved } from '../parts/names.js';
import { type Look, LOOKS, Mark, SEVERITY_LOOKS, STATUS_LOOKS } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { useNowMs, useTable } from '../state/store.js';

interface HeadlineProps {
  notices: Notice[];
  assessments: AssessmentView[];
  pending: Proposal[];
  firing: TrackedAlert[];
  /** Those that a disruption hits, that an alert names, or whose calls have changed. */
  affected: ComparedVoyage[];
}

function Cell(props: { name: string; look?: Look; main: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section aria-label={props.name}>
      <h2>{props.name}</h2>
      <p className="main">
        {props.look && <Mark {...props.look} label={props.look.icon} />}
        <span>{props.main}</span>
      </p>
      <p className="muted">{props.children}</p>
    </section>
  );
}

function Trouble({ notices, firing, affected }: HeadlineProps): ReactNode {
  const [fleet, nowMs, name] = [useFleet(), useNowMs(), 'What is wrong'];
  const fleetSize = plural(fleet.vessels.size, 'vessel');
  const [worst] = notices;
  const grave = firing.filter(({ alert }) => alert.severity !== 'info');
  if (worst && (worst.status !== 'advisory' || !grave.length)) {
    const state = stateOf(worst, fleet, nowMs);
    const alike = new Set(notices.filter((notice) => stateOf(notice, fleet, nowMs) === state).map(({ port }) => port));
    const others = new Set(notices.map(({ port }) => port)).size - alike.size;
    const names = listed(
      [...alike].map((port) => fleet.portName(port)),
      3,
    );
    const ports = alike.size > 1 ? plural(alike.size, 'port') : names;
    const starts = Date.parse(worst.from) > nowMs;
    const until = worst.assumed ? 'assumed until' : worst.untilRange ? 'likely until' : 'until';
    return (
      <Cell name={name} look={STATUS_LOOKS[worst.status]} main={`${ports} ${state}`}>
        {alike.size > 1 && `${names} · `}
        {affected.length} of {fleetSize} affected
        {others > 0 && ` · notices at ${plural(others, 'more port')}`}
        {notices.length === 1 && (
          <>
            {` · ${starts ? 'from' : until} `}
            <Time at={starts ? worst.from : worst.until} port={worst.port} />
          </>
        )}
      </Cell>
    );
  }
  if (grave.length) {
    const { alert } = grave[0];
    const main = `${ALERT_NAMES[alert.kind]}${grave.length > 1 ? `, and ${plural(grave.length - 1, 'more alert')}` : ''}`;
    return (
      <Cell name={name} look={SEVERITY_LOOKS[alert.severity]} main={main}>
        {alert.summary}
      </Cell>
    );
  }
  return (
    <Cell name={name} look={LOOKS.fine} main="No disruption">
      {affected.length
        ? `${affected.length} of ${fleetSize} off the published schedule`
        : `${fleetSize}, and nothing to decide`}
    </Cell>
  );
}

function Remedy({ pending, affected }: HeadlineProps): ReactNode {
  const [fleet, planned] = [useFleet(), useTable('itineraries').size];
  const name = 'What Fairlead proposes';
  if (pending.length) {
    const proposed = proposedVoyages(fleet, pending);
    const voyages = [...proposed.values(), ...affected.filter(({ vessel }) => !proposed.has(vessel.id))];
    return (
      <Cell name={name} main={measuresOf(voyages) || 'Reroute cargo'}>
        <strong className="warn">{plural(pending.length, 'proposal')} to approve or reject</strong>
      </Cell>
    );
  }
  if (planned < fleet.vessels.size)
    return (
      <Cell name={name} main="Planning…">
        {planned} of {plural(fleet.vessels.size, 'vessel')} planned
      </Cell>
    );
  const late = affected.some(({ changed }) => changed);
  return (
    <Cell name={name} main={measuresOf(affected) || (late ? 'Sail on, and arrive late' : 'Sail on as planned')}>
      Published and in force
    </Cell>
  );
}

function Saving({ notices, assessments, pending }: HeadlineProps): ReactNode {
  const [orders, proposals, name] = [useTable('orders'), useTable('proposals'), 'What that saves'];
  if (pending.length) {
    const amount = pending.reduce((sum, { saving }) => sum + saving, 0);
    return (
      <Cell name={name} main={<Saved amount={amount} />}>
        if approved, against the plan in force
      </Cell>
    );
  }
  const binding = notices.filter(({ status, state }) => status !== 'advisory' && state === 'in-force');
  if (assessments.length < binding.length)
    return (
      <Cell name={name} main="…">
        Comparing the options
      </Cell>
    );
  const amount = totalSavingOf(assessments);
  const held = assessments.some(({ vessels }) => vessels.length > 0);
  if (amount < 1) {
    return (
      <Cell name={name} main={held ? 'Waiting is cheapest' : '—'}>
        {held ? 'No other plan pays for itself' : 'No closure or congestion holds a vessel'}
      </Cell>
    );
  }
  const rejected = [...proposals.values()]
    .filter(({ state }) => state === 'rejected')
    .flatMap(({ vessels }) => vessels);
  const isOverruled = ({ id }: { id: string }): boolean =>
    Boolean(orders.get(id)?.speedCap ?? orders.get(id)?.pinnedCalls?.length) || rejected.some((plan) => plan.id === id);
  if (assessments.some(({ vessels }) => vessels.some(isOverruled))) {
    return (
      <Cell
        name={name}
        main={
          <>
            Up to <Money amount={amount} />
          </>
        }
      >
        less what pins, caps and rejections forgo
      </Cell>
    );
  }
  // Two disruptions may hit one vessel, so their tons and TEU can't be added up.
  const only = assessments.length === 1 ? waitAndChosen(assessments[0]) : undefined;
  return (
    <Cell name={name} main={<Saved amount={amount} />}>
      against waiting
      {only
        ? ` · ${signed(only.chosen.lateTeu - only.wait.lateTeu)} TEU late · ${signed(co2WithChartersTons(only.chosen) - co2WithChartersTons(only.wait))} t CO₂`
        : ', each vessel counted once'}
    </Cell>
  );
}

/** The three things that a duty officer must know within five seconds. */
export function Headline(props: HeadlineProps): ReactNode {
  return (
    <div className="headline">
      <Trouble {...props} />
      <Remedy {...props} />
      <Saving {...props} />
    </div>
  );
}
