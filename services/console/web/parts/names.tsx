import type { ReactNode } from 'react';
import { formatNumber } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { portHref, vesselHref } from '../state/address.js';

export function VesselLink({ id }: { id: string }): ReactNode {
  return (
    <a className="name" href={vesselHref(id)}>
      {useFleet().vesselName(id)}
    </a>
  );
}

export function PortLink({ code }: { code: string }): ReactNode {
  return (
    <a className="name" href={portHref(code)} title={code}>
      {useFleet().portName(code)}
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

export function Saved({ amount }: { amount: number }): ReactNode {
  return (
    <strong className="good">
      <Money amount={amount} />
    </strong>
  );
}
