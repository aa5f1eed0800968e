import type { ReactNode } from 'react';
import { capitalised, listed, plural } from '../../../../shared/base/text.js';
import { ROUNDING_COST } from '../../../../shared/contracts/events/figures.js';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import type { TrackedAlert } from '../../../../shared/contracts/state/alert-state.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { AssessmentView } from '../../view/protocol.js';
import { isGrave } from '../model/alerts.js';
import { useFleet } from '../model/fleet.js';
import { stateOf } from '../model/notices.js';
import { proposedVoyages } from '../model/proposals.js';
import { type ComparedVoyage, measuresOf } from '../model/voyage.js';
import { ALERT_NAMES, briefEffects } from '../model/words.js';
import { Money, Saved } from '../parts/names.js';
import { type Look, LOOKS, Mark, SEVERITY_LOOKS, STATUS_LOOKS } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { useNowMs, useRow, useTable } from '../state/store.js';

/** If all the measures are longer than this, only the first few stand in large type. */
const MAX_CHARACTERS = 60;
const MAX_MEASURES = 2;

interface HeadlineProps {
  notices: Notice[];
  assessments: AssessmentView[];
  pending: Proposal[];
  firing: TrackedAlert[];
  /** Those that a disruption hits, that an alert names, or whose calls have changed. */
  affected: ComparedVoyage[];
}

/** The answer to one of the headline's questions. */
interface Answer {
  look?: Look;
  main: ReactNode;
  detail: ReactNode;
}

function useTrouble({ notices, assessments, firing, affected }: HeadlineProps): Answer {
  const [fleet, nowMs] = [useFleet(), useNowMs()];
  const fleetSize = plural(fleet.vessels.size, 'vessel');
  const [worst] = notices;
  const grave = firing.filter(isGrave);
  if (worst && (worst.status !== 'advisory' || !grave.length)) {
    const state = stateOf(worst, fleet, nowMs);
    const alike = new Set(notices.filter((notice) => stateOf(notice, fleet, nowMs) === state).map(placeCodeOf));
    const others = new Set(notices.map(placeCodeOf)).size - alike.size;
    const [passages, ports] = [fleet.passages, fleet.ports].map((places) =>
      [...alike].filter((code) => places.has(code)).map((code) => fleet.placeName(code)),
    );
    const counted = ports.length > 1 ? ports : [];
    const places =
      listed([...passages, ...(counted.length ? [plural(ports.length, 'port')] : ports)], 3) || placeCodeOf(worst);
    const noun = notices.some(({ passage }) => passage) ? 'place' : 'port';
    const starts = Date.parse(worst.from) > nowMs;
    const until = worst.assumed ? 'assumed until' : worst.untilRange ? 'likely until' : 'until';
    const concerned = new Set(assessments.flatMap(({ vessels }) => vessels.map(({ id }) => id)));
    const held = affected.filter(({ vessel }) => !assessments.length || concerned.has(vessel.id)).length;
    const detail = (
      <>
        {counted.length > 0 && `${listed(counted, 3)} · `}
        {held} of {fleetSize} affected
        {held < affected.length && ` · ${affected.length - held} more off schedule`}
        {others > 0 && ` · notices at ${plural(others, `more ${noun}`)}`}
        {notices.length === 1 && (
          <>
            {` · ${starts ? 'from' : until} `}
            <Time at={starts ? worst.from : worst.until} port={placeCodeOf(worst)} />
          </>
        )}
      </>
    );
    return { look: STATUS_LOOKS[worst.status], main: `${places} ${state}`, detail };
  }
  if (grave.length) {
    const { alert } = grave[0];
    const main = `${ALERT_NAMES[alert.kind]}${grave.length > 1 ? `, and ${plural(grave.length - 1, 'more alert')}` : ''}`;
    return { look: SEVERITY_LOOKS[alert.severity], main, detail: alert.summary };
  }
  const detail = affected.length
    ? `${affected.length} of ${fleetSize} off the published schedule`
    : `${fleetSize}, and nothing to decide`;
  return { look: LOOKS.fine, main: 'No disruption', detail };
}

function split(measures: string[]): { main: string; also: string } {
  const shown = measures.join().length > MAX_CHARACTERS ? MAX_MEASURES : measures.length;
  const [main, rest] = [listed(measures.slice(0, shown)), listed(measures.slice(shown))];
  return { main: capitalised(main), also: rest && `Also ${rest}` };
}

function useRemedy({ pending, affected, firing }: HeadlineProps): Answer {
  const [fleet, planned] = [useFleet(), useTable('itineraries').size];
  const [planning, figures] = [useRow('costs', 'fleet')?.planning, useTable('figures')];
  const failed = firing.flatMap(({ alert }) => (alert.kind === 'planning-failed' && alert.vessel) || []);
  if (failed.length) {
    const names = listed(
      failed.map((id) => fleet.vesselName(id)),
      3,
    );
    return {
      look: LOOKS.broken,
      main: 'No advice: planning failed',
      detail: `for ${names} · decide by hand while it is tried again`,
    };
  }
  if (planning === 'under-way') return { main: 'Planning…', detail: 'The plans do not yet answer the latest notice' };
  const cutShort = affected.some(({ vessel }) => figures.get(vessel.id)?.planning === 'out-of-time')
    ? ' · the best found in the time allowed'
    : '';
  if (pending.length) {
    const proposed = proposedVoyages(fleet, pending);
    const voyages = [...proposed.values(), ...affected.filter(({ vessel }) => !proposed.has(vessel.id))];
    const { main, also } = split(measuresOf(voyages, fleet));
    const detail = (
      <>
        <strong className="warn">{plural(pending.length, 'proposal')} to approve or reject</strong>
        {also && ` · ${also}`}
        {cutShort}
      </>
    );
    return { main: main || 'Reroute cargo', detail };
  }
  if (planned < fleet.vessels.size)
    return { main: 'Planning…', detail: `${planned} of ${plural(fleet.vessels.size, 'vessel')} planned` };
  const sailOn = affected.some(({ changed }) => changed) ? 'Sail on, and arrive late' : 'Sail on as planned';
  const { main, also } = split(measuresOf(affected, fleet));
  return { main: main || sailOn, detail: (also ? `${also} · in force` : 'Published and in force') + cutShort };
}

function useCost(): Answer {
  const costs = useRow('costs', 'fleet');
  if (!costs || costs.planning === 'under-way') return { main: '…', detail: 'Not yet planned' };
  const { overPublished: excess, planning } = costs;
  const effects = briefEffects(excess);
  if (Math.abs(excess.cost) < ROUNDING_COST && !effects) return { main: 'Nothing', detail: 'over the published plan' };
  const side = excess.cost < 0 ? 'against the published plan, which was not the cheapest' : 'over the published plan';
  const detail = `${side}${planning === 'failed' ? ', with the stopgap' : ''}${effects && ` · ${effects}`}`;
  return { main: <Money amount={excess.cost} />, detail };
}

function useSaving({ assessments }: HeadlineProps): Answer {
  const costs = useRow('costs', 'fleet');
  if (costs?.planning === 'failed') return { main: 'Not known', detail: 'There is no recovery plan to measure' };
  if (!costs || costs.planning === 'under-way') return { main: '…', detail: 'Not yet planned' };
  const { proposed, saving, againstWaiting, waiting } = costs;
  if (proposed) {
    const detail = (
      <>
        {proposed.proposals > 1 && `the sum of ${proposed.proposals} proposals, each priced alone, `}
        {proposed.saving < 0 ? 'more, if approved, than' : 'if approved, against'} the plan in force
        {saving !== undefined && Math.abs(saving) >= ROUNDING_COST && (
          <>
            , which {saving > 0 ? 'saves' : 'loses'} <Money amount={Math.abs(saving)} /> against waiting
          </>
        )}
      </>
    );
    const Amount = proposed.saving < 0 ? Money : Saved;
    return { main: <Amount amount={proposed.saving} />, detail };
  }
  if (saving === undefined || !againstWaiting)
    return waiting.search === 'failed'
      ? { main: 'Not known', detail: 'Waiting could not be priced' }
      : { main: '…', detail: 'Waiting is being priced' };
  if (Math.abs(saving) < ROUNDING_COST) {
    return assessments.some(({ vessels }) => vessels.length > 0)
      ? { main: 'Nothing', detail: 'The plan in force costs what waiting does' }
      : { main: '—', detail: 'No closure or congestion holds a vessel' };
  }
  const effects = briefEffects(againstWaiting);
  const doubt = waiting.search === 'out-of-time' ? ', whose pricing ran out of time' : '';
  const rest = `${doubt}${effects && ` · ${effects}`}`;
  return saving > 0
    ? { main: <Saved amount={saving} />, detail: `against waiting${rest}` }
    : { look: LOOKS.warning, main: <Money amount={saving} />, detail: `It costs more than waiting${rest}` };
}

function Cell({ question, look, main, detail }: Answer & { question: string }): ReactNode {
  return (
    <section aria-label={question}>
      <h2>{question}</h2>
      <p className="main">
        {look && <Mark {...look} label={look.icon} />}
        <span>{main}</span>
      </p>
      <p className="muted">{detail}</p>
    </section>
  );
}

/** The four things that a duty officer must know within five seconds. */
export function Headline(props: HeadlineProps): ReactNode {
  return (
    <div className="headline">
      <Cell question="What is wrong" {...useTrouble(props)} />
      <Cell question="What it costs" {...useCost()} />
      <Cell question="What Fairlead proposes" {...useRemedy(props)} />
      <Cell question="What that saves" {...useSaving(props)} />
    </div>
  );
}
