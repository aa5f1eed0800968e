import type { ReactNode } from 'react';
import { formatNumber, listed, plural } from '../../../../shared/base/text.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { AssessmentView } from '../../view/protocol.js';
import { useFleet } from '../model/fleet.js';
import { keyOf, titleOf } from '../model/notices.js';
import { duration } from '../model/words.js';
import { Extra, Money, Saved } from '../parts/names.js';
import { Guesses, Mark, STATUS_LOOKS, Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { noticeHref } from '../state/address.js';
import { useNowMs, useRow } from '../state/store.js';
import { PlanningTag } from './costs.js';

export function NoticeTitle({ notice }: { notice: Notice }): ReactNode {
  return (
    <span className="title">
      <Mark
        {...STATUS_LOOKS[notice.status]}
        {...(notice.state !== 'in-force' && { tone: 'plain' })}
        label={notice.status}
      />
      <a className="name" href={noticeHref(notice)}>
        {titleOf(notice, useFleet(), useNowMs())}
      </a>
      {notice.waitHours !== undefined && (
        <Tag icon="wait" title="Time in the queue">
          {duration(notice.waitHours)}
        </Tag>
      )}
      <Guesses assumed={notice.assumed && notice.state === 'in-force'} inferred={notice.inferred} />
      {notice.untilRange && notice.state === 'in-force' && <Tag>End uncertain</Tag>}
    </span>
  );
}

/** Disruptions that hit the same vessels can't be priced apart, and their figures must not be added up. */
export function AlongWith({ places = [] }: { places?: string[] }): ReactNode {
  const fleet = useFleet();
  const names = listed(
    places.map((code) => fleet.placeName(code)),
    3,
  );
  return names && <small className="along-with"> together with {names}</small>;
}

/** What the plan in force saves against waiting, or why that is not known. */
export function Saving({
  assessment: { saving, planning, unpriced },
  brief,
}: {
  assessment: AssessmentView;
  brief?: boolean;
}): ReactNode {
  if (planning === 'failed') return <PlanningTag planning={planning} />;
  if (saving === undefined)
    return unpriced[0]?.search === 'failed' ? 'Waiting could not be priced' : 'Pricing waiting…';
  if (Math.abs(saving) < 1) return brief ? '—' : 'Costs what waiting does';
  if (brief) return <Money amount={saving} />;
  return saving > 0 ? (
    <>
      Saves <Saved amount={saving} /> against waiting
    </>
  ) : (
    <>
      <Money amount={-saving} /> more than waiting
    </>
  );
}

export function NoticeCard({ notice }: { notice: Notice }): ReactNode {
  const assessment = useRow('assessments', keyOf(notice));
  const cost = assessment?.vessels.length ? assessment.overPublished : undefined;
  return (
    <li className="card">
      <NoticeTitle notice={notice} />
      {notice.reason && <p className="clamp">{notice.reason}</p>}
      <p className="muted">
        <Time at={notice.from} port={placeCodeOf(notice)} /> to <Time at={notice.until} port={placeCodeOf(notice)} />
      </p>
      {assessment && !assessment.vessels.length && <p className="muted">{assessment.why}</p>}
      {cost && (
        <p>
          <strong>
            <Extra amount={cost.cost} />
          </strong>{' '}
          {cost.cost < 0 ? 'against the published plan, though not because of this' : 'over the published plan'}
          <AlongWith places={assessment?.alongWith} />
        </p>
      )}
      {assessment && assessment.vessels.length > 0 && (
        <p className="spread">
          <span>
            {formatNumber(assessment.cargo.teu)} TEU at stake, in {plural(assessment.cargo.lots, 'lot')}
          </span>
          <span>
            <Saving assessment={assessment} />
          </span>
        </p>
      )}
    </li>
  );
}
