import { copyOf } from '../../../shared/contracts/state/table.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import { Metrics } from '../../../shared/platform/metrics.js';
import { factsNow, type Leader } from '../leader.js';
import { replan } from '../replan.js';

/** A result that was dropped is searched again with more vessels, which seldom takes more than twice. */
const MOST_ROUNDS = 6;

/** The leader, at this instant and on copies of all state. Whatever is done with it is neither stored nor published. */
export function rehearsalOf(leader: Leader): Leader {
  const { schedule, fleet, journal, log } = leader;
  return {
    ...leader,
    schedule: { state: copyOf(schedule.state) },
    fleet: { state: copyOf(fleet.state), until: () => Promise.resolve(true) },
    journal: { state: copyOf(journal.state), outbox: [], commit: () => Promise.resolve() },
    log: log.child({}, { level: 'silent' }),
    metrics: new Metrics(),
    frozenMs: leader.frozenMs ?? Date.now(),
  };
}

/** Plans these vessels and all that are outdated, as the leader's loop would. Returns those whose search failed. */
export async function settle(rehearsal: Leader, forced: readonly Vessel[] = []): Promise<Vessel[]> {
  const failures = new Set<Vessel>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const facts = factsNow(rehearsal);
    const due = [...facts.network.vessels.values()].filter(
      (vessel) => !failures.has(vessel) && (forced.includes(vessel) || facts.isOutdated(vessel)),
    );
    if (!due.length) break;
    const { again, failed } = await replan(rehearsal, facts, due);
    for (const vessel of failed) failures.add(vessel);
    forced = again;
  }
  return [...failures];
}
