import { InputError } from '../../../shared/base/errors.js';
import { capitalised, plural } from '../../../shared/base/text.js';
import type { Choice, VesselChoices } from '../../../shared/contracts/events/previews.js';
import { factsNow, type Leader } from '../leader.js';
import { type ChoiceDraft, troubleOf } from '../planning/orders/candidates.js';
import { instructionsOf, OrderRefusal } from '../planning/orders/instructions.js';
import { rehearse } from './preview.js';

const SHOWN = 3;

/**
 * The best plans for a vessel that differ in kind. Each is the preview of the action that picks it, so the two can't
 * disagree. They are rehearsed one after the other, so that they take one thread from a re-plan at most.
 */
export async function choicesFor(settled: Leader, id: string): Promise<VesselChoices> {
  const facts = factsNow(settled);
  const { network, plans, at } = facts;
  const vessel = network.vessels.get(id);
  if (!vessel) throw new InputError(`There is no vessel "${id}".`);
  const trouble = troubleOf(facts, vessel);
  if (!trouble) return { vessel: id, at, choices: [], ruledOut: [] };
  const actionFor = ({ orders }: ChoiceDraft) =>
    ({ action: 'choose', id: 'choice', at, by: 'an officer', vessel: id, orders }) as const;
  function wordsFor(candidate: ChoiceDraft): string {
    if (candidate.kind === 'wait') return capitalised(trouble!.waiting);
    try {
      return capitalised(instructionsOf(facts, actionFor(candidate)).summary);
    } catch (error) {
      if (error instanceof OrderRefusal) return capitalised(candidate.kind);
      throw error;
    }
  }

  const best = new Map<Choice['kind'], Choice>();
  const ruledOut = new Map<Choice['kind'], VesselChoices['ruledOut'][number]>();
  const summaryInForce = plans.itineraries.get(id)?.summary ?? '';
  // The decision in force is searched again like the others, or they would get the credit for what any search finds.
  const { inForce, candidates } = trouble;
  for (const candidate of [inForce, ...candidates.filter(({ kind }) => kind !== inForce.kind)]) {
    const { kind } = candidate;
    const summary = wordsFor(candidate);
    const preview = await rehearse(settled, actionFor(candidate));
    if ('refused' in preview) {
      ruledOut.set(kind, { summary, reason: preview.refused });
      continue;
    }
    // In review, proposals overlap and their savings don't add up, so only what would be in force is compared.
    const { excess, proposals } = preview;
    const own = preview.vessels.find((each) => each.id === id)?.summary ?? summaryInForce;
    const words = [
      own,
      ...(proposals.length ? [`That leaves ${plural(proposals.length, 'proposal')} to decide, not counted here.`] : []),
      ...preview.warnings,
    ].join(' ');
    if (excess.cost < (best.get(kind)?.excess.cost ?? Infinity))
      best.set(kind, { ...candidate, summary, plan: words, inForce: candidate === inForce, excess });
  }
  const ranked = [...best.values()].sort((a, b) => a.excess.cost - b.excess.cost);
  return {
    vessel: id,
    at,
    trouble: trouble.words,
    choices: ranked.filter(({ kind, inForce }, rank) => rank < SHOWN || inForce || kind === 'wait'),
    ruledOut: [...ruledOut].flatMap(([kind, why]) => (best.has(kind) ? [] : why)),
  };
}
