import { z } from 'zod';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { rehearsableSchema } from '../../../shared/contracts/events/actions.js';
import type { VesselChoices } from '../../../shared/contracts/events/previews.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { idSchema } from '../../../shared/core/model/formats/fields.js';
import { aborted } from '../../../shared/platform/async.js';
import { answer } from '../../../shared/platform/bus/ask.js';
import { eventSeqOf, hearAllEvents, type Leader } from '../leader.js';
import { choicesFor } from './choices.js';
import { rehearse, settledCopyOf } from './preview.js';

/** Under the wall clock the vessels sail on though nothing happens. */
const CHOICES_LIFE_MS = 10 * 60_000;

const inTurn = (): (<Result>(work: () => Promise<Result>) => Promise<Result>) => {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
};

/** Answers for previews and for choices, one of each at a time, so that an officer's preview does not wait for a list of choices. */
export async function answerOfficers(leader: Leader): Promise<void> {
  const { bus, journal, fleet } = leader;
  const [previews, lists] = [inTurn(), inTurn()];
  let known = { basis: '', choices: new Map<string, VesselChoices>() };

  async function choices(vessel: string): Promise<VesselChoices> {
    await hearAllEvents(leader);
    const { counters } = journal.state;
    const basis = JSON.stringify([
      eventSeqOf(fleet.state),
      counters.get('replan'),
      counters.get('actionSeq'),
      Math.floor(Date.now() / CHOICES_LIFE_MS),
    ]);
    if (basis !== known.basis) known = { basis, choices: new Map() };
    const found = known.choices.get(vessel) ?? (await choicesFor(await settledCopyOf(leader), vessel));
    known.choices.set(vessel, found);
    return found;
  }

  const subscriptions = [
    answer(bus, subjects.preview, (question) => {
      const action = parseOrRefuse(rehearsableSchema, question, 'The action is not valid:');
      return previews(async () => rehearse(await settledCopyOf(leader), action));
    }),
    answer(bus, subjects.choices, (question) => {
      const { vessel } = parseOrRefuse(z.object({ vessel: idSchema }), question, 'The question is not valid:');
      return lists(() => choices(vessel));
    }),
  ];
  await aborted(leader.signal);
  for (const subscription of subscriptions) subscription.unsubscribe();
}
