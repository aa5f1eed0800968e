import type { ReactNode } from 'react';
import { formatNumber } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { signed } from '../model/words.js';
import { passageHref, portHref, vesselHref } from '../state/address.js';

export function VesselLink({ id }: { id: string }): ReactNode {
  return (
    <a className="name" href={vesselHref(id)}>
      {useFleet().vesselName(id)}
    </a>
  );
}

export function PlaceLink({ code }: { code: string }): ReactNode {
  const fleet = useFleet();
  return (
    <a className="name" href={fleet.passages.has(code) ? passageHref(code) : portHref(code)} title={code}>
      {fleet.placeName(code)}
    </a>
  );
}

export function Money({ amount }: { amount: number }): ReactNode {
  const whole = Math.round(amount);
  return (
    <span className="money">
      <small>{useFleet().schedule.currency}</small> {whole < 0 && '−'}
      {formatNumber(Math.abs(whole))}
    </span>
  );
}

/** With its sign, for an amount over or under something. */
export function Extra({ amount }: { amount: number }): ReactNode {
  return (
    <span className="money">
      <small>{useFleet().schedule.currency}</small> {signed(amount)}
    </span>
  );
}

export function Saved({ amount }: { amount: number }): ReactNode {
  return (
    <strong className="good">
      <Money amount={amount} />
    </strong>
  );
}
