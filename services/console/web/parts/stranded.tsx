import type { ReactNode } from 'react';
import type { StrandedLot } from '../../../../shared/core/model/formats/plan.js';
import { hrefOf } from '../state/address.js';
import { PlaceLink, VesselLink } from './names.js';
import { LOOKS, Tag } from './tag.js';

/** `aboard` is the vessel that has it now, which may still be taking it to where its route fails. */
export function StrandedWhere({ lot, aboard }: { lot: StrandedLot; aboard?: string }): ReactNode {
  return (
    <>
      <Tag {...LOOKS.warning}>Stranded</Tag> {lot.port === undefined ? 'aboard ' : 'at '}
      {lot.port === undefined ? <VesselLink id={lot.vessel ?? ''} /> : <PlaceLink code={lot.port} />}
      {aboard && lot.port !== undefined && (
        <>
          , now aboard <VesselLink id={aboard} />
        </>
      )}
      <div className="muted">{lot.reason}</div>
    </>
  );
}

export function WayOn({ lot: { proposal } }: { lot: StrandedLot }): ReactNode {
  if (proposal === undefined) return <span className="warn">No way on is proposed</span>;
  return <a href={hrefOf('proposal', { id: proposal })}>See its proposal</a>;
}
