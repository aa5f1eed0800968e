import { expect } from 'vitest';
import { checkPlan } from '../../../shared/core/model/checks/check-plan.js';
import type { Network } from '../../../shared/core/model/network.js';
import type { Situation } from '../../../shared/core/model/situation.js';
import type { RecoveryControl, RecoveryOptions } from '../../../shared/core/solver/options.js';
import { recover } from '../../../shared/core/solver/recover.js';

export const WITHOUT_REBOOKING = { strategies: ['speed', 'swap', 'skip'] } as const;

/** Recovers, and holds the plan against the model: it breaks no rule, and totals what the solver says. */
export function checkedRecovery(
  network: Network,
  situation: Situation,
  options?: RecoveryOptions,
  control?: RecoveryControl,
) {
  const recovery = recover(network, situation, options, control);
  const { broken, evaluation } = checkPlan(network, situation, recovery.decisions);
  expect(broken).toEqual([]);
  expect(recovery.total).toBeCloseTo(evaluation.total, 3);
  return { ...recovery, evaluation };
}

/** Stops a search when it has asked so many times. */
export const stopAfter = (asks: number) => ({ shouldStop: () => asks-- <= 0 });
