import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../../../../shared/base/errors.js';
import { formatNumber, plural } from '../../../../shared/base/text.js';
import type { Excess } from '../../../../shared/contracts/events/figures.js';
import type { Preview } from '../../../../shared/contracts/events/previews.js';
import type { ActionRequest } from '../../schemas/requests.js';
import { briefEffects } from '../model/words.js';
import { Failure } from '../parts/layout.js';
import { Extra } from '../parts/names.js';
import { request } from '../state/api.js';
import { useRow } from '../state/store.js';

const MOST_VESSELS_SHOWN = 4;

export interface Previewed {
  preview?: Preview;
  error?: string;
}

/** Asks what an action would do, and again whenever its vessel gets a new itinerary. Empty while there is no answer to that. */
export function usePreview(action: ActionRequest | undefined): Previewed {
  const revision = useRow('itineraries', action && 'vessel' in action ? action.vessel : '')?.revision;
  const key = JSON.stringify([action, revision]);
  const [answer, setAnswer] = useState<Previewed & { key: string }>();
  const ask = useEffectEvent(() => action && request<Preview>('api/v1/actions?dryRun=true', 'POST', action));
  useEffect(() => {
    let isWanted = true;
    ask()?.then(
      ({ body }) => isWanted && setAnswer({ key, preview: body }),
      (error: unknown) => isWanted && setAnswer({ key, error: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, [key]);
  return answer?.key === key ? answer : {};
}

function Cost({ excess, against }: { excess: Excess; against: string }): ReactNode {
  const effects = briefEffects(excess);
  return (
    <p>
      <strong>
        <Extra amount={excess.cost} />
      </strong>{' '}
      {against} {effects && <small className="effects">{effects}</small>}
    </p>
  );
}

function Sentences({ items, noun }: { items: readonly { summary: string }[]; noun: string }): ReactNode {
  const more = items.length - MOST_VESSELS_SHOWN;
  return (
    <ul>
      {items.slice(0, MOST_VESSELS_SHOWN).map(({ summary }) => (
        <li key={summary}>{summary}</li>
      ))}
      {more > 0 && <li className="muted">And {plural(more, `more ${noun}`)}.</li>}
    </ul>
  );
}

export function Effect({ preview, error, vessel }: Previewed & { vessel?: string }): ReactNode {
  if (error) return <Failure text={error} />;
  if (!preview) return <p role="status">Planning around it…</p>;
  const { excess, onceApproved, cargo, proposals, warnings } = preview;
  const vessels = preview.vessels.toSorted((a, b) => Number(b.id === vessel) - Number(a.id === vessel));
  const teu = cargo.reduce((sum, lot) => sum + lot.teu, 0);
  return (
    <section className="effect" aria-label="Effect">
      <Cost excess={excess} against="for the fleet, against the plan in force" />
      {vessels.length ? <Sentences items={vessels} noun="vessel" /> : <p>No itinerary changes.</p>}
      {cargo.length > 0 && (
        <p>
          New routes for {plural(cargo.length, 'lot')}, {formatNumber(teu)} TEU.
        </p>
      )}
      {onceApproved && (
        <>
          <h3>Then proposed, for approval</h3>
          <Sentences items={proposals} noun="proposal" />
          <Cost excess={onceApproved} against="with that approved too, against the plan in force" />
        </>
      )}
      {warnings.map((warning) => (
        <Failure key={warning} text={warning} />
      ))}
    </section>
  );
}
