import { type ReactNode, useMemo } from 'react';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { AssessmentView } from '../../view/protocol.js';
import { Chart } from '../chart/chart.js';
import { useFleet } from '../model/fleet.js';
import { clearedMs, keyOf, titleOf } from '../model/notices.js';
import { usePending } from '../model/proposals.js';
import { byWeight, useVoyages } from '../model/voyage.js';
import { duration } from '../model/words.js';
import { NoticeChanges } from '../orders/corrections.js';
import { CargoList } from '../panels/cargo-list.js';
import { Options, VesselsHit } from '../panels/options.js';
import { Outlooks, outlooksOf, placeInDoubt } from '../panels/outlook.js';
import { Proposals } from '../panels/proposal-card.js';
import { Transits } from '../panels/transits.js';
import { ActionButton } from '../parts/controls.js';
import { Empty, Fact, Page, Panel } from '../parts/layout.js';
import { Money, PlaceLink } from '../parts/names.js';
import { Guesses, Mark, STATUS_LOOKS } from '../parts/tag.js';
import { Time, TimeFact } from '../parts/time.js';
import { publishNotice, toast, toastFailure } from '../state/actions.js';
import { hrefOf, useAddress } from '../state/address.js';
import { useIsOperator } from '../state/session.js';
import { useNowMs, useRow, useTable } from '../state/store.js';
import { Berths } from '../timeline/berths.js';
import { Timeline } from '../timeline/timeline.js';
import { NotFound } from './not-found.js';

function NoticeButtons({ notice }: { notice: Notice }): ReactNode {
  const { id, port, passage } = notice;
  const name = useFleet().placeName(placeCodeOf(notice));
  async function end(): Promise<void> {
    const question = {
      title: `End this notice for ${name} now?`,
      detail: 'The vessels that it holds are planned again at once.',
      verb: 'End notice',
    };
    try {
      if (await publishNotice({ id, port, passage, status: 'open', onlyThisNotice: true }, question))
        toast.set({ text: 'The end of the notice is published.' });
    } catch (error) {
      toastFailure(error);
    }
  }
  return (
    <>
      <a className="button" href={hrefOf('declare', { port, passage, id })}>
        {useIsOperator() ? 'Revise' : 'What if it changes?'}
      </a>
      <ActionButton run={end}>End now</ActionButton>
    </>
  );
}

function NoticeFacts({ notice }: { notice: Notice }): ReactNode {
  const port = placeCodeOf(notice);
  const { from, until, untilRange, waitHours, by, revision, at, state } = notice;
  const cleared = clearedMs(notice, useFleet());
  const range = state === 'in-force' ? untilRange : undefined;
  const end = state !== 'in-force' ? 'Ended' : range ? 'Likely end' : notice.assumed ? 'Assumed end' : 'Until';
  return (
    <dl className="facts panel padded">
      <Fact name={notice.passage ? 'Passage' : 'Port'}>
        <PlaceLink code={port} />
      </Fact>
      <TimeFact name="From" at={from} port={port} />
      <TimeFact name="Earliest end" at={range?.earliest} port={port} />
      <TimeFact name={end} at={until} port={port} />
      <TimeFact name="Latest end" at={range?.latest} port={port} />
      {cleared > Date.parse(until) && <TimeFact name="Backlog clears" at={cleared} port={port} />}
      {waitHours !== undefined && <Fact name="Queue">{duration(waitHours)}</Fact>}
      <Fact name={revision > 1 ? `Revision ${revision}` : 'Given'}>
        <Time at={at} port={port} />
        {by && ` by ${by}`}
      </Fact>
    </dl>
  );
}

/** From when waiting is counted, and how these vessels' saving stands to the one on the overview. */
function BaselineNote({ assessment: { saving } }: { assessment: AssessmentView }): ReactNode {
  const costs = useRow('costs', 'fleet');
  if (saving === undefined || costs?.saving === undefined || !costs.waiting.at) return null;
  return (
    <>
      Waiting is counted from <Time at={costs.waiting.at} />.
      {Math.abs(costs.saving - saving) >= 1 && (
        <>
          {' '}
          With the other vessels, the whole fleet saves <Money amount={costs.saving} />.
        </>
      )}
    </>
  );
}

function KnownDisruption({ notice }: { notice: Notice }): ReactNode {
  const port = placeCodeOf(notice);
  const { status, state } = notice;
  const [fleet, nowMs, itineraries] = [useFleet(), useNowMs(), useTable('itineraries')];
  const assessment = useRow('assessments', keyOf(notice));
  const subject = useMemo(
    () => ({ vessels: new Set(assessment?.vessels.map(({ id }) => id)), ports: [port] }),
    [assessment, port],
  );
  const voyages = useVoyages()
    .filter(({ vessel }) => subject.vessels.has(vessel.id))
    .sort(byWeight);
  const pending = usePending().filter(({ vessels }) => vessels.some(({ id }) => subject.vessels.has(id)));
  const isClosed = status === 'closed' && state === 'in-force';
  const outlooks = outlooksOf(itineraries.values()).filter(({ outlook }) => isClosed && placeInDoubt(outlook) === port);
  const title = (
    <>
      <Mark {...STATUS_LOOKS[status]} label={status} /> {titleOf(notice, fleet, nowMs)}
      <Guesses assumed={notice.assumed && state === 'in-force'} inferred={notice.inferred} />
    </>
  );
  const unassessed =
    status === 'advisory'
      ? 'An advisory changes no plan.'
      : state === 'in-force'
        ? 'Comparing the options…'
        : 'It is over, and holds no vessel. What it cost is part of each vessel’s figures.';
  return (
    <Page title={title} lead={notice.reason} tools={state === 'in-force' && <NoticeButtons notice={notice} />}>
      <NoticeFacts notice={notice} />
      <NoticeChanges notice={notice} />
      <Proposals proposals={pending} />
      <div className="with-chart wide">
        {assessment?.vessels.length ? (
          <Options assessment={assessment} note={<BaselineNote assessment={assessment} />} />
        ) : (
          <Panel title="Options">
            <Empty>{assessment?.why ?? unassessed}</Empty>
          </Panel>
        )}
        <Chart subject={subject} frame={notice.passage ? undefined : [port]} />
      </div>
      {assessment && assessment.vessels.length > 0 && (
        <>
          <Timeline title="Schedule against plan" voyages={voyages} focusMs={Date.parse(notice.from)} />
          {notice.passage ? (
            <Transits code={port} className="bounded" />
          ) : (
            <Berths code={port} focusMs={Date.parse(notice.from)} />
          )}
          <VesselsHit assessment={assessment} />
          <Outlooks outlooks={outlooks} />
          <CargoList title="Cargo hit" filter={{ notice: keyOf(notice) }} empty="No cargo is late or rerouted." />
        </>
      )}
    </Page>
  );
}

export function DisruptionPage(): ReactNode {
  const { port, passage, id = '', sent } = useAddress().query;
  const notice = useRow('notices', keyOf({ port, passage, id }));
  if (notice) return <KnownDisruption key={keyOf(notice)} notice={notice} />;
  if (sent) return <Page title="Notice stored" lead="It shows here as soon as the fleet service has taken it in." />;
  return <NotFound>Fairlead holds no such notice. Old ones are dropped.</NotFound>;
}
