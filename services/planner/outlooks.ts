import { messageOf } from '../../shared/base/errors.js';
import { factsNow, isFleetInStep, type Leader } from './leader.js';
import { announceOutlooks, outlookBasisOf, outlookJobFor, owedOutlooks } from './planning/search/outlooks.js';

/** Few enough that the most urgent advice is out soon, and that a job seldom meets the time limit. */
const VESSELS_PER_JOB = 4;

/** Returns what works out the next few outlooks that plans were published without. */
export function outlookReviser(leader: Leader): () => Promise<void> {
  const { journal, solvers, signal, log } = leader;
  const done = new Map<string, string>();
  return async () => {
    if (!isFleetInStep(leader)) return;
    const facts = factsNow(leader);
    const vessels = owedOutlooks(facts, done).slice(0, VESSELS_PER_JOB);
    if (!vessels.length) return;
    const bases = new Map(vessels.map((vessel) => [vessel.id, outlookBasisOf(facts, vessel)]));
    let settled = [...bases.keys()];
    try {
      const { scheduleVersion } = facts;
      const outlooks = await solvers.run({ kind: 'outlook', scheduleVersion, input: outlookJobFor(facts, vessels) });
      const now = factsNow(leader);
      if (now.scheduleVersion !== scheduleVersion) return;
      const found = Object.entries(outlooks).filter(
        ([id]) => outlookBasisOf(now, now.network.vessel(id)) === bases.get(id),
      );
      announceOutlooks(now, found, journal.outbox);
      // One that takes the whole time limit by itself must not hold up the rest for ever.
      settled = Object.keys(outlooks).length ? Object.keys(outlooks) : settled.slice(0, 1);
      if (!Object.keys(outlooks).length) log.warn({ vessel: settled[0] }, 'no time to work out an outlook');
    } catch (error) {
      if (!signal.aborted) log.warn({ vessels: settled, error: messageOf(error) }, "can't work out an outlook");
    }
    for (const id of settled) done.set(id, bases.get(id)!);
    await journal.commit();
  };
}
