import { messageOf } from '../../shared/base/errors.js';
import { parseOrRefuse } from '../../shared/base/validation.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { whatIfRequestSchema } from '../../shared/contracts/events/what-if.js';
import { isBinding } from '../../shared/contracts/state/fleet-state.js';
import { aborted, Bell } from '../../shared/platform/async.js';
import { answer } from '../../shared/platform/bus/ask.js';
import { factsNow, isFleetInStep, type Leader } from './leader.js';
import { noticeJob, whatIfJob } from './planning/assess/assess-jobs.js';
import { digest } from './planning/facts/facts.js';

/**
 * Keeps the comparison of options current for each notice in force. It runs when `idle` rings, one job at a time, so
 * that it never holds up a re-plan.
 */
export async function keepAssessments(leader: Leader, idle: Bell): Promise<void> {
  const { fleet, journal, solvers, signal, log } = leader;
  const tried = new Map<string, string>();
  while ((await idle.wait(signal), !signal.aborted)) {
    for (const key of [...journal.state.assessments.keys(), ...tried.keys()].filter(
      (key) => !fleet.state.notices.has(key),
    )) {
      journal.state.assessments.delete(key);
      tried.delete(key);
    }
    for (const [key, notice] of fleet.state.notices) {
      const basis = digest([notice.status, notice.from, notice.until, notice.waitHours]);
      const last = journal.state.assessments.get(key);
      if (
        !isBinding(notice) ||
        (last && notice.state !== 'in-force') ||
        (tried.get(key) ?? last?.basis) === basis ||
        !isFleetInStep(leader)
      )
        continue;
      tried.set(key, basis);
      const facts = factsNow(leader);
      try {
        const { assessment } = await solvers.run({
          kind: 'assess',
          scheduleVersion: facts.scheduleVersion,
          input: noticeJob(facts, notice),
        });
        // Once every vessel has got away, the last comparison says more than an empty one.
        journal.state.assessments.set(key, { ...(last && !assessment.vessels.length ? last : assessment), basis });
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
