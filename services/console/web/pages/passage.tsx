import type { ReactNode } from 'react';
import { formatNumber } from '../../../../shared/base/text.js';
import { Chart } from '../chart/chart.js';
import { useFleet } from '../model/fleet.js';
import { useNoticesAt } from '../model/notices.js';
import { usesOf } from '../model/transits.js';
import { useVoyages } from '../model/voyage.js';
import { duration } from '../model/words.js';
import { Transits } from '../panels/transits.js';
import { Page } from '../parts/layout.js';
import { Time } from '../parts/time.js';
import { useAddress } from '../state/address.js';
import { useNowMs } from '../state/store.js';
import { DeclareHere, NoticeList } from './disruptions.js';
import { NotFound } from './not-found.js';

export function PassagePage(): ReactNode {
  const { id: code = '' } = useAddress().query;
  const [fleet, nowMs, notices] = [useFleet(), useNowMs(), useNoticesAt(code)];
  const bound = usesOf(code, useVoyages(), nowMs).filter(({ isOver }) => !isOver);
  const subject = { vessels: new Set(bound.map(({ voyage }) => voyage.vessel.id)), ports: [code] };
  const passage = fleet.passages.get(code);
  if (!passage) return <NotFound>The schedule has no passage “{code}”.</NotFound>;
  const { timezone, transitHours, maxTeu } = passage;
  const lead = (
    <>
      {code} · {timezone} · <Time at={nowMs} port={code} />
      {transitHours > 0 && ` · ${duration(transitHours)} to go through`}
      {maxTeu !== undefined && ` · Vessels up to ${formatNumber(maxTeu)} TEU`}
    </>
  );
  return (
    <Page title={fleet.placeName(code)} lead={lead} tools={<DeclareHere place={{ passage: code }} />}>
      <NoticeList title="Notices" notices={notices} empty="The passage is open." />
      <Chart subject={subject} />
      <Transits code={code} />
    </Page>
  );
}
