/** What a recovery may do beyond waiting. */
export const STRATEGIES = ['speed', 'swap', 'skip', 'rebook', 'divert', 'detour'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** Those of `allowed` that mean something in a scenario. Version 1 has no substitute ports and no ways. */
export function strategiesIn({ version }: { version: number }, allowed: readonly Strategy[] = STRATEGIES): Strategy[] {
  return STRATEGIES.filter(
    (name) => allowed.includes(name) && (version > 1 || (name !== 'divert' && name !== 'detour')),
  );
}

/**
 * - `likely`: plan as if every notice ended at its `until`.
 * - `hedge`: minimise expected cost where a notice gives a range.
 * - `hedge-all`: also presume a range for closures that give none.
 */
export const REOPENING_METHODS = ['hedge', 'hedge-all', 'likely'] as const;
export type ReopeningMethod = (typeof REOPENING_METHODS)[number];

/** The default for how much dearer an alternative may become before its deadline, in the scenario's currency. */
export const DECISION_MARGIN = 5000;
