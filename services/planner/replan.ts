import type { Counter } from 'prom-client';
import { messageOf } from '../../shared/base/errors.js';
import { AlertBoard } from '../../shared/contracts/state/alert-board.js';
import type { Cause } from '../../shared/contracts/state/fleet-state.js';
import type { Vessel } from '../../shared/core/model/network.js';
import { factsNow, hearAllEvents, type Leader } from './leader.js';
import { adopt, type Adoption, type SearchedScope } from './planning/adopt/adopt.js';
import { reportFailure } from './planning/announce/plan-alerts.js';
import type { Facts } from './planning/facts/facts.js';
import { type Scope, scopesFor } from './planning/scope.js';
import { keepCallsInForce, type SearchJob, searchJobFor } from './planning/search/search.js';

export interface Round {
  /** To be planned again at once. */
  again: Vessel[];
  /** To be planned again after a while. */
  failed: Vessel[];
}

export const failuresOf = (metrics: Leader['metrics']): Counter =>
  metrics.counter('fairlead_planning_failures_total', 'Searches that crashed, hung or gave a broken plan.');

/** One re-plan: search, make sure that nothing newer has happened, adopt, publish. */
export async function replan(leader: Leader, facts: Facts, vessels: Vessel[]): Promise<Round> {
  const { journal, metrics } = leader;
  const stopTimer = metrics
    .seconds('fairlead_replan_seconds', 'From the start of a search to its itineraries being stored.')
    .startTimer();
  const scopes = scopesFor(facts, vessels);
  const searched = await Promise.all(
    scopes.map((scope) => searchOrHold(leader, facts, scope, searchJobFor(facts, scope.situation))),
  );
  await hearAllEvents(leader);
  const now = factsNow(leader);
  // A load concerns every vessel, so they are all due again anyway.
  if (now.scheduleVersion !== facts.scheduleVersion) return { again: [], failed: [] };

  const adoption = adopt(
    now,
    searched.flatMap(({ scope, result, failure }) => (result ? { scope, result, failure } : [])),
    journal.outbox,
  );
  const failed: Vessel[] = [];
  for (const { scope, result, failure } of searched) {
    const concerned =
      failure === undefined ? [] : vessels.filter((vessel) => scope.members.get(vessel)?.role === 'replan');
    failed.push(...concerned);
    if (result || failure === undefined) continue;
    const board = new AlertBoard(journal.state.alerts, journal.outbox);
    for (const { id } of concerned) reportFailure(now, board, id, { reason: failure, eventId: adoption.eventId });
  }
  await publishAdoption(leader, adoption);
  stopTimer();
  return { again: adoption.again, failed };
}

export async function publishAdoption(
  { journal, metrics, log }: Leader,
  { replanId, causes, itineraries, staleCount }: Adoption,
): Promise<void> {
  await journal.commit();
  const latency = metrics.seconds(
    'fairlead_event_to_plan_seconds',
    'From an input being stored to its re-plan being stored.',
  );
  for (const { storedMs } of causes.filter((cause): cause is Required<Cause> => cause.storedMs !== undefined))
    latency.observe((Date.now() - storedMs) / 1000);
  metrics.counter('fairlead_itineraries_total', 'Itineraries published.').inc(itineraries.length);
  metrics
    .counter('fairlead_stale_results_total', 'Results for a vessel that were dropped because of a newer event.')
    .inc(staleCount);
  for (const { vessel, revision, eventId, summary } of itineraries)
    log[revision > 1 ? 'info' : 'debug']({ eventId, replanId, vessel, revision }, summary);
}

/** With no result, even holding course has failed, and the last plan stays. */
async function searchOrHold(
  { solvers, log, metrics, signal }: Leader,
  facts: Facts,
  scope: Scope,
  input: SearchJob,
): Promise<Pick<SearchedScope, 'scope'> & Partial<SearchedScope>> {
  try {
    return { scope, result: await solvers.run({ kind: 'search', scheduleVersion: facts.scheduleVersion, input }) };
  } catch (error) {
    signal.throwIfAborted();
    const failure = messageOf(error);
    log.error({ error: failure }, 'a search failed');
    failuresOf(metrics).inc();
    try {
      return { scope, result: keepCallsInForce(facts.network, scope.situation), failure };
    } catch {
      return { scope, failure };
    }
  }
}
