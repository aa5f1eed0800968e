import type { ReactNode } from 'react';
import { formatNumber, plural } from '../../../../shared/base/text.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { useFleet } from '../model/fleet.js';
import { keyOf, titleOf } from '../model/notices.js';
import { savingOf } from '../model/savings.js';
import { duration } from '../model/words.js';
import { Saved } from '../parts/names.js';
import { Guesses, Mark, STATUS_LOOKS, Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { noticeHref } from '../state/address.js';
import { useNowMs, useRow } from '../state/store.js';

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

export function NoticeCard({ notice }: { notice: Notice }): ReactNode {
  const assessment = useRow('assessments', keyOf(notice));
  const saving = assessment ? savingOf(assessment) : 0;
  return (
    <li className="card">
      <NoticeTitle notice={notice} />
      {notice.reason && <p className="clamp">{notice.reason}</p>}
      <p className="muted">
        <Time at={notice.from} port={notice.port} /> to <Time at={notice.until} port={notice.port} />
      </p>
      {assessment && !assessment.vessels.length && <p className="muted">{assessment.why}</p>}
      {assessment && assessment.vessels.length > 0 && (
        <p className="spread">
          <span>
            {plural(assessment.vessels.length, 'vessel')} · {formatNumber(assessment.cargo.teu)} TEU
          </span>
          <span>
            {saving >= 1 ? (
              <>
                Saves <Saved amount={saving} />
              </>
            ) : (
              'Waiting is cheapest'
            )}
          </span>
        </p>
      )}
    </li>
  );
}
