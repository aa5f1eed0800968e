import { DECISION_MARGIN, type ReopeningMethod } from '../model/formats/strategies.js';
import type { Network } from '../model/network.js';
import { uncertainEndsOf } from './uncertain-ends.js';
import type { Uncertainty } from './weigh.js';

export interface OpeningSettings {
  reopening?: ReopeningMethod;
  decisionMargin?: number;
  /** Report on closures with a fixed end too. */
  outlook?: boolean;
}

/** What is uncertain before the fleet sails, as `solve` sees it. Now is the start of the schedule. */
export function openingUncertainty(
  network: Network,
  { reopening = 'hedge', decisionMargin = DECISION_MARGIN, outlook = false }: OpeningSettings = {},
): Uncertainty {
  const nowHours = network.firstArrivalHours;
  const rules = { method: reopening, nowHours, isOpenEnded: () => outlook && reopening !== 'hedge-all' };
  return {
    ends: uncertainEndsOf(network.scenario.disruptions, rules),
    nowHours,
    reporting: { margin: decisionMargin },
  };
}
