import { aborted, Bell } from '../../shared/async.js';
import { answer } from '../../shared/bus/ask.js';
import { messageOf } from '../../shared/errors.js';
import { subjects } from '../../shared/events/subjects.js';
import { whatIfRequestSchema } from '../../shared/events/what-if.js';
import { noticeJob, whatIfJob } from '../../shared/planning/assess-jobs.js';
import { digest, isBinding } from '../../shared/planning/facts.js';
import { parseOrRefuse } from '../../shared/validation.js';
import { type Desk, factsNow, isFleetInStep } from './desk.js';

/**
 * Keeps the comparison of options current for each notice in force. It runs when `idle` rings, one job at a time, so
 * that it never holds up a re-plan.
 */
export async function keepAssessments(desk: Desk, idle: Bell): Promise<void> {
  const { fleet, journal, solvers, signal, log } = desk;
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
        !isFleetInStep(desk)
      )
        continue;
      tried.set(key, basis);
      const facts = factsNow(desk);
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
export async function answerWhatIfs(desk: Desk): Promise<void> {
  let last: Promise<unknown> = Promise.resolve();
  const subscription = answer(desk.bus, subjects.whatIf, (question) => {
    const request = parseOrRefuse(whatIfRequestSchema, question, 'The what-if is not valid:');
    return (last = last
      .catch(() => undefined)
      .then(() => {
        const facts = factsNow(desk);
        const input = whatIfJob(facts, request, desk.config.fleet.assumedClosureHours);
        return desk.solvers.run({ kind: 'assess', scheduleVersion: facts.scheduleVersion, input });
      }));
  });
  await aborted(desk.signal);
  subscription.unsubscribe();
}
