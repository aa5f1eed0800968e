import type { Proposal } from '../../../shared/contracts/events/outputs.js';
import { withInForce } from '../../../shared/core/model/decisions.js';
import { isShipLeg, type Leg, sameLegs, stepOf } from '../../../shared/core/model/formats/plan.js';
import { progressAlong } from '../../../shared/core/model/rules/onward.js';
import type { LotState, Situation } from '../../../shared/core/model/situation.js';
import { hasMade } from '../../../shared/contracts/state/voyage-facts.js';
import type { Facts } from './facts/facts.js';

/**
 * The situation with a proposal in force. Undefined if time alone has overtaken it: a lorry or a charter that it would
 * call off has left.
 */
export function approvedIn(
  { network, fleet, at }: Facts,
  situation: Situation,
  proposal: Proposal,
): Situation | undefined {
  const states = new Map(situation.lots.map((state) => [state.id, state]));
  const cargo: LotState[] = [];
  for (const { id, legs } of proposal.cargo) {
    const { legs: inForce = [], settled, hauled } = states.get(id) ?? {};
    const begun = progressAlong(inForce, (call: string) => hasMade(fleet, network.call(call))).doneCount + 1;
    if (settled || (hauled && !sameLegs(inForce.slice(0, begun), legs.slice(0, begun)))) return undefined;
    // Nobody has ordered a lorry or a charter that was only proposed.
    const ordered = (leg: Leg): Leg =>
      isShipLeg(leg) || !leg.ordered
        ? leg
        : (inForce.find((known) => sameLegs([known], [leg])) ?? { ...leg, ordered: at });
    cargo.push({ id, legs: legs.map(ordered), ...(hauled && { hauled }) });
  }
  const vessels = proposal.vessels.map(({ id, calls }) => ({ id, calls: calls.map(stepOf) }));
  return withInForce(situation, { vessels, cargo });
}
