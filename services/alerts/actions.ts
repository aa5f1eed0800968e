import type { ActionOutcome, AlertAction } from '../../shared/contracts/events/actions.js';
import type { AlertState } from '../../shared/contracts/state/alert-state.js';

const REMEMBERED_ACTIONS = 2000;
const MAX_SILENCES = 500;
const MAX_SILENCE_DAYS = 366;

/** Carries out an operator's action. Returns nothing if it has been seen before. */
export function act(state: AlertState, action: AlertAction, nowMs: number): ActionOutcome | undefined {
  const { handledActions } = state;
  if (handledActions.has(action.id)) return undefined;
  handledActions.set(action.id, true);
  for (const id of [...handledActions.keys()].slice(0, -REMEMBERED_ACTIONS)) handledActions.delete(id);
  const refused = carryOut(state, action, nowMs);
  return refused ? { action, refused } : { action };
}

/** Returns why not, if it can't. */
function carryOut({ alerts, silences }: AlertState, action: AlertAction, nowMs: number): string | undefined {
  switch (action.action) {
    case 'acknowledge': {
      const tracked = alerts.get(action.alert);
      if (!tracked) return 'There is no such alert.';
      if (!tracked.acknowledged)
        alerts.set(action.alert, {
          ...tracked,
          acknowledged: { by: action.by, at: action.at },
          escalatesAt: undefined,
        });
      return undefined;
    }
    case 'silence': {
      const days = (Date.parse(action.until) - nowMs) / 86_400_000;
      if (days <= 0) return 'The silence would already have ended.';
      if (days > MAX_SILENCE_DAYS) return `A silence can last ${MAX_SILENCE_DAYS} days at most.`;
      if (silences.size >= MAX_SILENCES) return `There are ${MAX_SILENCES} silences already. End one first.`;
      silences.set(action.id, action);
      return undefined;
    }
    case 'unsilence':
      return silences.delete(action.silence) ? undefined : 'There is no such silence. It may have ended.';
  }
}
