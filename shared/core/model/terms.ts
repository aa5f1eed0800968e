import type { Scenario } from './formats/scenario.js';

/** The switches of the model. Version 1 is the paper's, and sets each so that its rule has no effect. */
export interface Terms {
  /**
   * The published schedule stands unless a disruption touches it. Legs have scheduled speeds, nobody is made late to
   * save fuel, a late end costs, and a lot leaves its booking only if a touched vessel is in it.
   */
  keepsSchedule: boolean;
  /** A vessel's first and last calls stay first and last. */
  fixesEnds: boolean;
  /** A vessel may hold off a berth, to give way or to wait for cargo. */
  mayHold: boolean;
  /** Undefined: a vessel berths up to the last minute before a closure, and is shut in by it. */
  closureMarginHours: number | undefined;
  swapWindowHours: number;
  maxOtherOmissions: number;
  /** Undefined: a charter takes no time and ignores closures, and only cut cargo may have one. */
  charter: { waitHours: number; knots: number; costPerTeu: number } | undefined;
  cabotage: readonly string[];
}

const PAPER_TERMS: Terms = {
  keepsSchedule: false,
  fixesEnds: true,
  mayHold: false,
  closureMarginHours: undefined,
  swapWindowHours: Infinity,
  maxOtherOmissions: Infinity,
  charter: undefined,
  cabotage: [],
};

export function termsOf(scenario: Scenario): Terms {
  if (scenario.version === 1) return PAPER_TERMS;
  const { closureMarginHours = 2, swapWindowHours = 240, maxOtherOmissions = 3, cabotage = [] } = scenario;
  const { waitHours = 72, knots = 14, costPerTeu = 0 } = scenario.charter ?? {};
  return {
    keepsSchedule: true,
    fixesEnds: false,
    mayHold: true,
    closureMarginHours,
    swapWindowHours,
    maxOtherOmissions,
    charter: { waitHours, knots, costPerTeu },
    cabotage,
  };
}
