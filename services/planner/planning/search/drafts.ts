import { round } from '../../../../shared/base/text.js';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import { totalOf } from '../../../../shared/core/model/cost.js';
import { evaluate, type Evaluation, vesselPlanOf } from '../../../../shared/core/model/evaluate.js';
import { type Decisions, sameCalls } from '../../../../shared/core/model/formats/plan.js';
import type { Network } from '../../../../shared/core/model/network.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import { type Move, movesBetween } from '../moves.js';
import { describePlan, sentenceAbout } from '../wording.js';

/** A proposal before it has an id and a cause. */
export type ProposalDraft = Pick<Proposal, 'summary' | 'saving' | 'vessels' | 'cargo'>;

/** What the best plan does beyond the one that is published, in parts that can be approved one by one. */
export function draftProposals(
  network: Network,
  situation: Situation,
  published: Decisions,
  best: Decisions,
): ProposalDraft[] {
  const before = new Map(published.vessels.map(({ id, calls }) => [id, calls]));
  const needsApproval = ({ steps, routes }: Move): boolean =>
    routes.size > 0 || [...steps].some(([{ id }, calls]) => !sameCalls(calls, before.get(id)!));
  const moves = movesBetween(network, situation, published, best).filter(needsApproval);
  if (!moves.length) return [];
  const [without, withMoves] = [published, best].map((decisions) => evaluate(network, situation, decisions));
  return moves.flatMap((move) => {
    const saving = round(costOf(move, without) - costOf(move, withMoves), 2);
    if (saving <= 0) return [];
    const cargo = [...move.routes].map(([{ id }, legs]) => ({ id, legs }));
    const voyages = [...move.steps.keys()].map((vessel) => withMoves.voyages.get(vessel)!);
    const sentences = voyages.map((voyage) =>
      sentenceAbout(voyage.vessel, describePlan(network, voyage, cargo), 'returns to its schedule'),
    );
    return {
      summary: sentences.join(' '),
      saving,
      vessels: voyages.map((voyage) => vesselPlanOf(voyage, withMoves)),
      cargo,
    };
  });
}

function costOf({ steps }: Move, { voyages, lots }: Evaluation): number {
  const vessels = [...steps.keys()];
  const carried = [...new Set(vessels.flatMap((vessel) => vessel.lots))].flatMap((lot) => lots.get(lot) ?? []);
  return [...vessels.map((vessel) => voyages.get(vessel)!), ...carried].reduce(
    (total, { cost }) => total + totalOf(cost),
    0,
  );
}
