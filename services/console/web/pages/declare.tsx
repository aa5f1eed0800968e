import { type ReactNode, type SubmitEvent, useMemo, useState } from 'react';
import { messageOf } from '../../../../shared/base/errors.js';
import { formatNumber, plural } from '../../../../shared/base/text.js';
import type { WhatIfResult } from '../../../../shared/contracts/events/what-if.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import type { VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import { isMade } from '../../view/plan-terms.js';
import { useFleet } from '../model/fleet.js';
import { draftOf, formOf, type NoticeForm } from '../model/notice-form.js';
import { keyOf } from '../model/notices.js';
import { proposedVoyages, replacedBy } from '../model/proposals.js';
import { useVoyages } from '../model/voyage.js';
import { briefEffects } from '../model/words.js';
import { AlongWith } from '../panels/notice-card.js';
import { NoticeFields } from '../panels/notice-fields.js';
import { Options, VesselsHit } from '../panels/options.js';
import { Empty, Fact, Failure, Page, Panel } from '../parts/layout.js';
import { Extra } from '../parts/names.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { timeText } from '../parts/time.js';
import { type NoticeDraft, publishNotice, toast } from '../state/actions.js';
import { go, hrefOf, useAddress } from '../state/address.js';
import { request } from '../state/api.js';
import { useIsOperator } from '../state/session.js';
import { health, useRow, useTable } from '../state/store.js';
import { Timeline } from '../timeline/timeline.js';

interface TriedNotice {
  form: NoticeForm;
  draft: NoticeDraft;
  nowMs: number;
  result: WhatIfResult;
}

// crypto.randomUUID is missing on a page that is served by plain HTTP from another machine.
const newId = (): string => `console-${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;

function WhatIf({ trial, outdated }: { trial: TriedNotice; outdated: boolean }): ReactNode {
  const { draft, nowMs, result } = trial;
  const { assessment, vessels, cargo, extraCost, savingAnyway, explanation } = result;
  const fleet = useFleet();
  const supposed = useMemo(() => {
    const { id, port, passage, status, from = new Date(nowMs).toISOString(), until } = draft;
    return until && (status === 'closed' || status === 'congested') ? [{ id, port, passage, status, from, until }] : [];
  }, [draft, nowMs]);
  const itineraries = useTable('itineraries');
  // A what-if's plans do not say which calls have been made.
  const withPast = (plan: VesselPlan): VesselPlan => {
    const past = itineraries.get(plan.id)?.calls.filter(isMade);
    return { ...plan, calls: plan.calls.map((call) => past?.find(({ id }) => id === call.id) ?? call) };
  };
  const alternatives = proposedVoyages(fleet, [{ vessels: vessels.map(withPast) }]);
  const voyages = replacedBy(alternatives, useVoyages());
  const tools = (
    <>
      {outdated && <Tag {...LOOKS.warning}>The form has changed since</Tag>}
      <Tag icon="info">Nothing is published</Tag>
    </>
  );
  return (
    <>
      <Panel title="What would happen" tools={tools}>
        {vessels.length ? (
          <>
            <p className="why">{explanation}</p>
            <dl className="facts padded large">
              <Fact name={`Against ${savingAnyway ? 'the best plan without it' : 'the plan in force'}`}>
                <Extra amount={extraCost} />
              </Fact>
              <Fact name="Against the published plan">
                <Extra amount={assessment.overPublished.cost} />
                <small className="effects">
                  {briefEffects(assessment.overPublished)}
                  <AlongWith places={assessment.alongWith} />
                </small>
              </Fact>
              <Fact name="Affected">{plural(vessels.length, 'vessel')}</Fact>
              <Fact name="Cargo hit">{formatNumber(assessment.cargo.reduce((sum, { teu }) => sum + teu, 0))} TEU</Fact>
              <Fact name="Rerouted">{plural(cargo.length, 'lot')}</Fact>
            </dl>
          </>
        ) : (
          <Empty>{assessment.why}</Empty>
        )}
      </Panel>
      {vessels.length > 0 && (
        <>
          <Options assessment={assessment} supposed />
          <Timeline
            title="Plans"
            voyages={voyages}
            alternatives={alternatives}
            caption="What if"
            supposed={supposed}
            focusMs={draft.from ? Date.parse(draft.from) : nowMs}
          />
          <VesselsHit assessment={assessment} />
        </>
      )}
    </>
  );
}

function NoticeEditor({ notice, place }: { notice: Notice | undefined; place: string }): ReactNode {
  const [fleet, operator] = [useFleet(), useIsOperator()];
  // One id for every attempt, so that sending again after a failure can't make two notices.
  const [id] = useState(() => notice?.id ?? newId());
  const [form, setForm] = useState(() => formOf(notice, place, fleet.zoneOf(place)));
  const [trial, setTrial] = useState<TriedNotice>();
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const zone = fleet.zoneOf(form.place);

  async function publish(draft: NoticeDraft): Promise<void> {
    const [from, until] = [draft.from, draft.until].map((at) => at && timeText(Date.parse(at), zone));
    const detail = `${fleet.placeName(form.place)}: ${draft.status} from ${from ?? 'now'} until ${until ?? 'further notice'}. Plans change at once, and subscribers are told.`;
    const title = notice ? 'Publish this revision?' : 'Publish this notice?';
    if (!(await publishNotice(draft, { title, detail, verb: 'Publish' }))) return;
    toast.set({ text: 'The notice is published.' });
    go(hrefOf('disruption', { ...fleet.refTo(form.place), id, sent: '1' }));
  }

  async function tryOut(draft: NoticeDraft, nowMs: number): Promise<void> {
    const { body: result } = await request<WhatIfResult>('api/v1/what-if', 'POST', { notices: [draft] });
    setTrial({ form, draft, nowMs, result });
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (busy) return;
    const publishing = event.nativeEvent.submitter?.getAttribute('name') === 'publish';
    setFailure(undefined);
    setBusy(true);
    try {
      const { nowMs } = health.get();
      const draft = draftOf(form, id, fleet, nowMs);
      await (publishing ? publish(draft) : tryOut(draft, nowMs));
    } catch (error) {
      setFailure(messageOf(error));
      if (!publishing) setTrial(undefined);
    }
    setBusy(false);
  }

  return (
    <Page
      title={
        notice ? `Revise the notice for ${fleet.placeName(place)}` : operator ? 'Declare a disruption' : 'What if?'
      }
    >
      <div className="with-form">
        <form className="panel padded" aria-label="Notice" onSubmit={(event) => void submit(event)}>
          <NoticeFields form={form} zone={zone} placeFixed={Boolean(notice)} onChange={setForm} />
          <Failure text={failure} />
          <div className="tools">
            {/* First, so that Enter tries the notice and does not publish it. */}
            <button aria-disabled={busy}>What if?</button>
            {operator && (
              <button name="publish" className="primary" aria-disabled={busy}>
                Publish notice
              </button>
            )}
          </div>
        </form>
        <div className="stack" aria-busy={busy}>
          {trial ? (
            <WhatIf trial={trial} outdated={trial.form !== form} />
          ) : (
            <div className="placeholder">
              <strong>{busy ? 'Working…' : 'Try it first'}</strong>
              “What if?” plans the fleet as if this notice were in force, and shows the options and their costs. It
              publishes nothing.
            </div>
          )}
        </div>
      </div>
    </Page>
  );
}

export function DeclarePage(): ReactNode {
  const { port = '', passage, id = '' } = useAddress().query;
  const [place, key] = [passage ?? port, keyOf({ port: passage ?? port, id })];
  return <NoticeEditor key={key} notice={useRow('notices', key)} place={useFleet().place(place) ? place : ''} />;
}
