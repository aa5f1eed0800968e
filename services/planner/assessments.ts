import { messageOf } from '../../shared/base/errors.js';
import { hoursOf } from '../../shared/base/time.js';
import { parseOrRefuse } from '../../shared/base/validation.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { whatIfRequestSchema } from '../../shared/contracts/events/what-if.js';
import { isBinding } from '../../shared/contracts/state/fleet-state.js';
import { aborted, Bell } from '../../shared/platform/async.js';
import { answer } from '../../shared/platform/bus/ask.js';
import { factsNow, isFleetInStep, type Leader } from './leader.js';
import { assessmentBasisOf, fleetJob, noticeJob, whatIfJob } from './planning/assess/assess-jobs.js';
import { waitingBasisOf } from './planning/facts/waiting-basis.js';

/** Waiting is priced from where the vessels are, so it is priced again once they have sailed on for this long. */
const WAITING_LIFE_HOURS = 24;

/**
 * Keeps the comparison of options current for each notice in force. It runs when `idle` rings, one job at a time, so
 * that it never holds up a re-plan.
 */
export async function keepAssessments(leader: Leader, idle: Bell): Promise<void> {
  const { fleet, journal, solvers, signal, log } = leader;
  const tried = new Map<string, string>();
  const priceWaiting = waitingPricer(leader);
  while ((await idle.wait(signal), !signal.aborted)) {
    await priceWaiting();
    for (const key of [...journal.state.assessments.keys(), ...tried.keys()].filter(
      (key) => !fleet.state.notices.has(key),
    )) {
      journal.state.assessments.delete(key);
      tried.delete(key);
    }
    for (const [key, notice] of fleet.state.notices) {
      const last = journal.state.assessments.get(key);
      const basis = assessmentBasisOf(notice, fleet.state.notices.values(), last?.alongWith);
      if (
        !isBinding(notice) ||
        (last && notice.state !== 'in-force') ||
        [tried.get(key), last?.basis].includes(basis) ||
        !isFleetInStep(leader)
      )
        continue;
      tried.set(key, basis);
      const [facts, notices] = [factsNow(leader), [...fleet.state.notices.values()]];
      try {
        const { assessment } = await solvers.run({
          kind: 'assess',
          scheduleVersion: facts.scheduleVersion,
          input: noticeJob(facts, notice),
        });
        // Once every vessel has got away, the last comparison says more than an empty one.
        const kept = last && !assessment.vessels.length ? last : assessment;
        journal.state.assessments.set(key, { ...kept, basis: assessmentBasisOf(notice, notices, kept.alongWith) });
      } catch (error) {
        if (!signal.aborted)
          log.warn(
            { eventId: notice.cause.eventId, error: messageOf(error) },
            "can't compare the options for a notice",
          );
      }
      await journal.commit();
      break;
    }
  }
}

/** Returns what brings the fleet's cost of waiting up to date. */
function waitingPricer(leader: Leader): () => Promise<void> {
  const { journal, solvers, signal, log } = leader;
  let failedBasis: string | undefined;
  return async () => {
    if (!isFleetInStep(leader)) return;
    const facts = factsNow(leader);
    if (!facts.network.terms.keepsSchedule) return;
    const [basis, last] = [waitingBasisOf(facts), journal.state.waiting.get('fleet')];
    const isCurrent = last?.basis === basis && facts.nowHours < hoursOf(last.at) + WAITING_LIFE_HOURS;
    if (isCurrent || basis === failedBasis) return;
    try {
      const figures = await solvers.run({
        kind: 'wait',
        scheduleVersion: facts.scheduleVersion,
        input: fleetJob(facts),
      });
      if (!isFleetInStep(leader) || waitingBasisOf(factsNow(leader)) !== basis) return;
      journal.state.waiting.set('fleet', { figures, at: facts.at, basis });
    } catch (error) {
      failedBasis = basis;
      if (!signal.aborted) log.warn({ error: messageOf(error) }, "can't price waiting for the fleet");
    }
    await journal.commit();
  };
}

/** Answers what-ifs one at a time, for the same reason. */
export async function answerWhatIfs(leader: Leader): Promise<void> {
  let last: Promise<unknown> = Promise.resolve();
  const subscription = answer(leader.bus, subjects.whatIf, (question) => {
    const request = parseOrRefuse(whatIfRequestSchema, question, 'The what-if is not valid:');
    return (last = last
      .catch(() => undefined)
      .then(() => {
        const facts = factsNow(leader);
        const input = whatIfJob(facts, request, leader.config.fleet.assumedClosureHours);
        return leader.solvers.run({ kind: 'assess', scheduleVersion: facts.scheduleVersion, input });
      }));
  });
  await aborted(leader.signal);
  subscription.unsubscribe();
}
