import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import {
  type Decisions,
  isShipLeg,
  type Route,
  type Step,
  stepOf,
} from '../../../../shared/core/model/formats/plan.js';
import type { Situation } from '../../../../shared/core/model/situation.js';

/** What a proposal would change in the plan in force. Plain JSON. */
export interface Amendment {
  /** The vessels whose calls, ports or ways change. */
  calls: Decisions['vessels'];
  cargo: Route[];
  /** Speeds and holds to start from, for the other vessels that its lots use. */
  times: Decisions['vessels'];
}

/** An earlier release did not say which vessels a proposal changes, so there it is those that leave their schedule. */
export function changersOf({ changes, vessels }: Proposal): Proposal['vessels'] {
  return vessels.filter(({ id, omitted, calls }) =>
    changes
      ? changes.some(({ vessel }) => vessel === id)
      : omitted.length || calls.some((call) => call.advanced ?? call.divertedFrom ?? call.detour),
  );
}

export function amendmentOf(proposal: Proposal): Amendment {
  const changers = changersOf(proposal);
  const stepsOf = (vessels: Proposal['vessels']): Decisions['vessels'] =>
    vessels.map(({ id, calls }) => ({ id, calls: calls.map(stepOf) }));
  const others = proposal.vessels.filter((vessel) => !changers.includes(vessel));
  return { calls: stepsOf(changers), cargo: proposal.cargo, times: stepsOf(others) };
}

/** The same for two that differ only in speeds and holds, which drift as a vessel sails. */
function rotationKey({ id, calls }: { id: string; calls: readonly Step[] }): string {
  return JSON.stringify([id, calls.map((step) => [step.id, step.port, step.via])]);
}

/** The same for two that differ only in when a charter or a lorry is asked for. */
export function routeKey({ id, legs }: Route): string {
  const ends = legs.map((leg) => (isShipLeg(leg) ? [leg.load, leg.discharge] : ['land' in leg, leg.from, leg.to]));
  return JSON.stringify([id, ends]);
}

/** What makes two proposals the same one. */
export function substanceOf({ calls, cargo }: Amendment): string {
  return [...calls.map(rotationKey), ...cargo.map(routeKey)].sort().join();
}

/** What rejecting it rules out: those calls, or if it changes none, each of those routes. */
export function rejectionKeysOf({ calls, cargo }: Amendment): string[] {
  return calls.length ? [calls.map(rotationKey).sort().join()] : cargo.map(routeKey);
}

/** The vessels and the lots that it decides. Two pending proposals may share a lot that each would cut, but no vessel. */
export function claimsOf({ calls, cargo }: Amendment): string[] {
  return [...calls.map(({ id }) => vesselClaim(id)), ...cargo.map(({ id }) => lotClaim(id))];
}

export const vesselClaim = (id: string): string => `vessel ${id}`;
export const lotClaim = (id: string): string => `lot ${id}`;

/** The situation with these routes in force. What has happened to their lots stays so. */
export function withRoutes(
  situation: Situation,
  routes: readonly Route[],
  standIns: readonly string[] = [],
): Situation {
  const states = new Map(situation.lots.map((state) => [state.id, state]));
  for (const { id, legs } of routes) {
    const { settled, hauled } = states.get(id) ?? {};
    states.set(id, { id, legs, settled, hauled, standIn: standIns.includes(id) });
  }
  return { ...situation, lots: [...states.values()] };
}
