import type { ReactNode } from 'react';
import type { Severity } from '../../../../shared/contracts/events/outputs.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { Icon, type IconName } from './icon.js';

/** A colour always comes with a shape of its own. */
export interface Look {
  tone: 'bad' | 'warn' | 'good' | 'plan' | 'swap' | 'plain';
  icon: IconName;
}

export const LOOKS = {
  fine: { tone: 'good', icon: 'check' },
  broken: { tone: 'bad', icon: 'closed' },
  struck: { tone: 'bad', icon: 'cross' },
  warning: { tone: 'warn', icon: 'warning' },
  wait: { tone: 'warn', icon: 'wait' },
  swap: { tone: 'swap', icon: 'swap' },
  detour: { tone: 'swap', icon: 'detour' },
  divert: { tone: 'swap', icon: 'divert' },
  cut: { tone: 'bad', icon: 'cut' },
  order: { tone: 'plan', icon: 'pin' },
} satisfies Record<string, Look>;

export const STATUS_LOOKS: Record<Notice['status'], Look> = {
  closed: LOOKS.broken,
  congested: LOOKS.warning,
  advisory: { tone: 'warn', icon: 'advisory' },
};

export const SEVERITY_LOOKS: Record<Severity, Look> = {
  critical: LOOKS.broken,
  warning: LOOKS.warning,
  info: { tone: 'plain', icon: 'info' },
};

export function Tag(props: Partial<Look> & { title?: string; children: ReactNode }): ReactNode {
  return (
    <span className={`tag ${props.tone ?? 'plain'}`} title={props.title}>
      {props.icon && <Icon name={props.icon} />}
      {props.children}
    </span>
  );
}

export function Mark({ tone, icon, label }: Look & { label: string }): ReactNode {
  return (
    <span className={`mark ${tone}`} role="img" aria-label={label} title={label}>
      <Icon name={icon} />
    </span>
  );
}

/** What Fairlead guessed, as against what somebody reported. */
export function Guesses({ assumed, inferred }: { assumed?: boolean; inferred?: boolean }): ReactNode {
  return (
    <>
      {assumed && <Tag title="The notice gives no end. Fairlead assumes one, and moves it on.">End assumed</Tag>}
      {inferred && <Tag title="Nobody reported this. It is inferred from own vessels waiting there.">Inferred</Tag>}
    </>
  );
}
