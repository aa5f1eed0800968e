import { round } from '../../../../shared/base/text.js';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import { vesselsOf } from '../../../../shared/core/model/cargo.js';
import { totalOf } from '../../../../shared/core/model/cost.js';
import { evaluate, type Evaluation, vesselPlanOf } from '../../../../shared/core/model/evaluate.js';
import type { Decisions } from '../../../../shared/core/model/formats/plan.js';
import type { Network } from '../../../../shared/core/model/network.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import { type Move, movesBetween, sameOrder } from '../moves.js';
import { describeRoutes, describeSteps, sentenceAbout } from '../wording.js';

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
    routes.size > 0 || [...steps].some(([{ id }, calls]) => !sameOrder(calls, before.get(id)!));
  const moves = movesBetween(network, situation, published, best).filter(needsApproval);
  if (!moves.length) return [];
  const [without, withMoves] = [published, best].map((decisions) => evaluate(network, situation, decisions));
  return moves.flatMap((move) => {
    const saving = round(costOf(move, without) - costOf(move, withMoves), 2);
    if (saving <= 0) return [];
    const cargo = [...move.routes].map(([{ id }, legs]) => ({ id, legs }));
    const voyages = [...move.steps.keys()].map((vessel) => withMoves.voyages.get(vessel)!);
    const sentences = voyages.flatMap(({ vessel, calls }) => {
      const routes = cargo.filter(({ id, legs }) =>
        vesselsOf(network, [...network.lot(id).booking, ...legs]).includes(vessel),
      );
      const madeCount = calls.filter((call) => call.made).length;
      const phrases = [
        ...describeSteps(network, vessel, move.steps.get(vessel)!, madeCount),
        ...describeRoutes(network, vessel, routes),
      ];
      return sentenceAbout(vessel, phrases, 'returns to its schedule');
    });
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
