import type { TrackedAlert } from '../../../../shared/contracts/state/alert-state.js';
import { useTable } from '../state/store.js';

const URGENCY = { critical: 0, warning: 1, info: 2 };

export function byUrgency(a: TrackedAlert, b: TrackedAlert): number {
  return (
    Number(a.alert.state === 'resolved') - Number(b.alert.state === 'resolved') ||
    Number(Boolean(a.acknowledged)) - Number(Boolean(b.acknowledged)) ||
    URGENCY[a.alert.severity] - URGENCY[b.alert.severity] ||
    Date.parse(b.firedAt) - Date.parse(a.firedAt)
  );
}

export const useFiring = (): TrackedAlert[] =>
  [...useTable('alerts').values()].filter(({ alert }) => alert.state === 'firing').sort(byUrgency);

/** Of a firing alert: it still asks for somebody's attention. */
export const isOpen = ({ acknowledged, silenced }: TrackedAlert): boolean => !acknowledged && !silenced;

export const isGrave = ({ alert }: TrackedAlert): boolean => alert.severity !== 'info';
