import { messageOf } from '../../shared/base/errors.js';
import { factsNow, isFleetInStep, type Leader } from './leader.js';
import { announceOutlooks, outlookBasisOf, outlookJobFor, owedOutlooks } from './planning/search/outlooks.js';

/** Few enough that the most urgent advice is out soon, and that a job seldom meets the time limit. */
const VESSELS_PER_JOB = 4;

/** Returns what works out the next few outlooks that plans were published without. */
export function outlookReviser(leader: Leader): () => Promise<void> {
  const { journal, solvers, signal, log } = leader;
  const done = new Map<string, string>();
  /** A job has run out of time, so the rest of this round get only the plain options. */
  let isPressed = false;
  return async () => {
    if (!isFleetInStep(leader)) return;
    const facts = factsNow(leader);
    const vessels = owedOutlooks(facts, done).slice(0, VESSELS_PER_JOB);
    if (!vessels.length) return void (isPressed = false);
    const bases = new Map(vessels.map((vessel) => [vessel.id, outlookBasisOf(facts, vessel)]));
    let settled = [...bases.keys()];
    try {
      const { scheduleVersion } = facts;
      const outlooks = await solvers.run({
        kind: 'outlook',
        scheduleVersion,
        input: outlookJobFor(facts, vessels, isPressed),
      });
      const now = factsNow(leader);
      if (now.scheduleVersion !== scheduleVersion) return;
      const found = Object.entries(outlooks).filter(
        ([id]) => outlookBasisOf(now, now.network.vessel(id)) === bases.get(id),
      );
      announceOutlooks(now, found, journal.outbox);
      const finished = Object.keys(outlooks);
      // One that takes the whole time limit even so must not hold up the rest for ever.
      const givenUp = isPressed && !finished.length ? settled.slice(0, 1) : [];
      if (givenUp.length) log.warn({ vessel: givenUp[0] }, 'no time to work out an outlook');
      isPressed ||= finished.length < vessels.length;
      settled = [...finished, ...givenUp];
    } catch (error) {
      if (!signal.aborted) log.warn({ vessels: settled, error: messageOf(error) }, "can't work out an outlook");
    }
    for (const id of settled) done.set(id, bases.get(id)!);
    await journal.commit();
  };
}
