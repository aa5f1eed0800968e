import { groupBy } from '../../../../shared/base/group-by.js';
import { round } from '../../../../shared/base/text.js';
import { isoOf } from '../../../../shared/base/time.js';
import { excessOf } from '../../../../shared/contracts/events/figures.js';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import { keepsPast, vesselsOf } from '../../../../shared/core/model/carriage.js';
import { routesOf, decisionsInForce, lotsInPlay } from '../../../../shared/core/model/decisions.js';
import { evaluate, type Evaluation, figuresOf, vesselPlanOf } from '../../../../shared/core/model/evaluate.js';
import {
  type Decisions,
  isShipLeg,
  type Leg,
  type Route,
  sameCalls,
  sameLegs,
  sameSteps,
  type Step,
} from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Network, Port, Vessel } from '../../../../shared/core/model/network.js';
import type { Situation, VoyageState } from '../../../../shared/core/model/situation.js';
import { asStranded } from '../../../../shared/core/model/stranding.js';
import { withBerthGroups } from '../berth-sharing.js';
import { withLegsFrom } from '../facts/steps-in-force.js';
import { sentenceAbout } from '../wording.js';
import { type Amendment, withRoutes } from './amendment.js';
import { callChangesBetween } from './call-changes.js';
import { describeLotChanges, type LotChange, ownerOf } from './cargo-changes.js';
import { type KeptPlan, strandedBy } from './kept-plan.js';

/** A proposal before it has a cause. It has an id if it is one that is pending. */
export type ProposalDraft = Omit<Proposal, 'id' | 'at' | 'cause' | 'eventId' | 'state'> & { id?: string };

/** An amendment that can be made on its own, and the plan that would then be in force. */
export interface TriedAmendment extends KeptPlan {
  amendment: Amendment;
  draft: ProposalDraft;
  /** It gives stranded cargo a route or leads back to the published plan, so it need not save anything. */
  isNeeded: boolean;
}

export const isWorthwhile = (trial: TriedAmendment | undefined): trial is TriedAmendment =>
  trial !== undefined && (trial.isNeeded || trial.draft.saving >= 1);

/**
 * Tries amendments on the plan in force, each alone, by choosing times for it. Approval does the same, so a proposal's
 * figures are those that approving it gives.
 */
export class Trials {
  readonly inForce: Evaluation;
  private readonly steps: Map<string, Step[]>;
  private readonly base: Situation;
  private readonly lotsOn: Map<Vessel, { lot: Lot }[]>;

  /** `routes` are those in force of the lots that are off their booking. `retime` is a search that keeps the calls. */
  constructor(
    readonly network: Network,
    private readonly situation: Situation,
    readonly kept: KeptPlan,
    private readonly routes: Route[],
    private readonly retime: (situation: Situation) => Decisions | undefined,
  ) {
    const legsOf = routesOf(kept.decisions);
    const ids = new Set([...kept.decisions.cargo.map(({ id }) => id), ...kept.stranded]);
    const priced = [...ids].map((id) => ({ id, legs: legsOf(network.lot(id)) }));
    this.steps = new Map(kept.decisions.vessels.map(({ id, calls }) => [id, calls]));
    this.base = withRoutes(situation, priced, kept.stranded);
    this.inForce = evaluated(network, situation, kept);
    const rides = [...this.inForce.lots.values()].flatMap(({ lot, legs }) =>
      [...new Set(vesselsOf(network, [...lot.booking, ...legs]))].map((vessel) => ({ vessel, lot })),
    );
    this.lotsOn = groupBy(rides, ({ vessel }) => vessel);
  }

  stepsOf(vesselId: string): Step[] {
    return this.steps.get(vesselId)!;
  }

  changeOf(lot: Lot, legs: Leg[]): LotChange {
    const priced = this.inForce.legsOf(lot);
    if (!this.kept.stranded.includes(lot.id)) return { lot, route: priced, legs };
    return { lot, route: routesOf({ cargo: this.routes })(lot), standIn: priced, legs };
  }

  /** Undefined if it can't be made as it stands, changes less than it says, or would strand other cargo. */
  of(proposed: Amendment): TriedAmendment | undefined {
    const { network } = this;
    const amendment = this.fitted(proposed);
    if (!amendment) return undefined;
    const around = this.around(amendment);
    const situation = amendedBy(around, amendment);
    const found = this.retime(situation);
    if (!found) return undefined;
    const stranded = this.kept.stranded.filter((id) => !amendment.cargo.some((route) => route.id === id));
    const isAmended = ({ id, calls }: Decisions['vessels'][number]): boolean =>
      sameCalls(calls, amendment.calls.find((vessel) => vessel.id === id)?.calls ?? this.stepsOf(id));
    if (!found.vessels.every(isAmended) || strandedBy(network, situation, found).some((id) => !stranded.includes(id)))
      return undefined;
    const before = evaluated(network, around, { ...this.kept, decisions: decisionsInForce(network, around) });
    const after = evaluated(network, around, { decisions: found, stranded });
    const decisions = {
      vessels: this.kept.decisions.vessels.map((kept) => found.vessels.find(({ id }) => id === kept.id) ?? kept),
      cargo: [...this.kept.decisions.cargo.filter(({ id }) => !after.lots.has(network.lot(id))), ...found.cargo],
    };
    return { amendment, decisions, stranded, ...this.drafted(amendment, found, before, after) };
  }

  /** The same calls, with the best routes for the lots that would be stranded if nothing else changed with them. */
  mended(proposed: Amendment): Amendment | undefined {
    const amendment = this.fitted(proposed);
    const situation = amendment && { ...amendedBy(this.around(amendment), amendment), strands: false };
    const found = situation && this.retime(situation);
    if (!found) return undefined;
    const [legsOf, { network }] = [routesOf(found), this];
    const cargo = lotsInPlay(network, situation)
      .map((lot) => ({ lot, id: lot.id, legs: legsOf(lot) }))
      .filter(({ lot, id, legs }) =>
        sameLegs(legs, this.inForce.legsOf(lot))
          ? this.kept.stranded.includes(id) && amendment.cargo.some((route) => route.id === id)
          : true,
      )
      .map(({ id, legs }) => ({ id, legs }));
    const isChanger = ({ id }: { id: string }): boolean => amendment.calls.some((vessel) => vessel.id === id);
    const carriers = new Set(cargo.flatMap(({ legs }) => vesselsOf(network, legs).map(({ id }) => id)));
    const times = found.vessels.filter(({ id, calls }) => carriers.has(id) || !sameSteps(calls, this.stepsOf(id)));
    return { calls: found.vessels.filter(isChanger), cargo, times: times.filter((vessel) => !isChanger(vessel)) };
  }

  /** The new calls of an amendment, as far as they can still be made. */
  callsLeftOf({ calls }: Amendment): Amendment['calls'] {
    return calls.flatMap((vessel) => this.fitted({ calls: [vessel], cargo: [], times: [] })?.calls ?? []);
  }

  /**
   * The part of the plan in force that an amendment can move: its own vessels, those that connect with one whose calls
   * change, and all that share berths. So a trial does not grow with the fleet.
   */
  private around({ calls, cargo, times }: Amendment): Situation {
    const { network, base, inForce } = this;
    const partnersOf = (vessels: readonly Vessel[]): Vessel[] =>
      vessels
        .flatMap((vessel) => this.lotsOn.get(vessel) ?? [])
        .flatMap(({ lot }) => vesselsOf(network, [...lot.booking, ...inForce.legsOf(lot)]));
    const changers = calls.map(({ id }) => network.vessel(id));
    const carriers = cargo.flatMap(({ id, legs }) => {
      const lot = network.lot(id);
      return vesselsOf(network, [...lot.booking, ...inForce.legsOf(lot), ...legs]);
    });
    const retimed = times.map(({ id }) => network.vessel(id));
    const moving = withBerthGroups(network, [...changers, ...partnersOf(changers), ...carriers, ...retimed]);
    const read = new Set(withBerthGroups(network, [...moving, ...partnersOf(moving)]));
    const voyages = base.voyages.flatMap((state): VoyageState | [] => {
      const vessel = network.vessel(state.vessel);
      const role = state.role !== 'fixed' && moving.includes(vessel) ? 'support' : 'fixed';
      return read.has(vessel) ? { ...state, role, inForce: this.stepsOf(vessel.id) } : [];
    });
    return { ...base, voyages };
  }

  /** From where its vessels and lots are now, if what has happened leaves it possible. */
  private fitted({ calls, cargo, times }: Amendment): Amendment | undefined {
    const { network, base, inForce } = this;
    const fit = ({ id, calls: steps }: Decisions['vessels'][number]): Decisions['vessels'] => {
      const state = base.voyages.find(({ vessel }) => vessel === id);
      const past = this.steps.get(id)?.slice(0, state?.progress?.made.length ?? 0) ?? [];
      const follows = past.every((step, at) => step.id === steps.at(at)?.id && step.port === steps[at].port);
      if (!state || state.role === 'fixed' || !follows) return [];
      const ahead = [...past, ...steps.slice(past.length)];
      return [{ id, calls: withLegsFrom(network, network.vessel(id), ahead, state.progress, undefined) }];
    };
    const isSame = ({ id, calls: steps }: Decisions['vessels'][number]): boolean => sameCalls(steps, this.stepsOf(id));
    const madeAt = (id: string): Port | undefined => (inForce.times(id)?.made ? inForce.times(id)?.port : undefined);
    const routes = cargo.flatMap(({ id, legs }) => {
      const lot = network.lot(id);
      const state = this.situation.lots.find((each) => each.id === id) ?? { legs: lot.booking };
      const { route, standIn } = this.changeOf(lot, legs);
      const isKnown = inForce.lots.has(lot) && vesselsOf(network, legs).every((vessel) => this.steps.has(vessel.id));
      if (!isKnown || (!standIn && sameLegs(route, legs)) || !keepsPast(network, lot, state, legs, madeAt)) return [];
      return { id, legs: legs.map((leg) => this.ordered(leg, route)) };
    });
    const changed = calls.flatMap(fit).filter((vessel) => !isSame(vessel));
    if (!calls.length && !cargo.length) return undefined;
    if (changed.length < calls.length || routes.length < cargo.length) return undefined;
    return { calls: changed, cargo: routes, times: times.flatMap(fit).filter(isSame) };
  }

  /** Nobody has ordered a lorry or a charter that was only proposed. */
  private ordered(leg: Leg, route: readonly Leg[]): Leg {
    const { nowHours } = this.situation;
    if (isShipLeg(leg) || !leg.ordered || nowHours === undefined) return leg;
    return route.find((known) => sameLegs([known], [leg])) ?? { ...leg, ordered: isoOf(nowHours) };
  }

  private drafted(
    { calls, cargo }: Amendment,
    decisions: Decisions,
    inForce: Evaluation,
    after: Evaluation,
  ): Pick<TriedAmendment, 'draft' | 'isNeeded'> {
    const { network } = this;
    const changers = calls.map(({ id }) => network.vessel(id));
    const changes = changers.map((vessel) =>
      callChangesBetween(network, inForce.voyages.get(vessel)!, after.voyages.get(vessel)!),
    );
    const lots = cargo.map(({ id, legs }) => this.changeOf(network.lot(id), legs));
    const isRetimed = ({ id }: Vessel): boolean =>
      !sameSteps(this.stepsOf(id), decisions.vessels.find((vessel) => vessel.id === id)!.calls);
    const carriers = lots.flatMap(({ route, standIn = route, legs }) => [
      ...vesselsOf(network, [...legsBeyond(legs, standIn), ...legsBeyond(standIn, legs)]),
      ...vesselsOf(network, legs).filter(isRetimed),
    ]);
    const owners = changers.length ? [] : lots.map((change) => ownerOf(network, change));
    const vessels = [...new Set([...changers, ...owners, ...carriers])];
    const strandedTeu = lots.reduce((teu, { lot, standIn }) => teu + (standIn ? lot.teu : 0), 0);
    const isWayBack = changes.length
      ? changes.every(({ kinds }) => kinds.every((kind) => kind === 'restore'))
      : lots.every(({ lot, legs }) => sameLegs(legs, lot.booking));
    const { cost, lateCalls, lateTeu, co2Tons } = excessOf(figuresOf(after), figuresOf(inForce));
    const draft = {
      summary: [
        ...changes.map(({ phrases }, index) => sentenceAbout(changers[index], phrases, 'changes its way')),
        ...describeLotChanges(network, lots, inForce.times),
      ].join(' '),
      saving: 0 - cost,
      effects: { lateCalls, lateTeu: round(lateTeu, 3), co2Tons: round(co2Tons, 1) },
      vessels: vessels
        .flatMap((vessel) => after.voyages.get(vessel) ?? [])
        .map((voyage) => vesselPlanOf(voyage, after)),
      changes: changes.map(({ vessel, kinds, calls: ids }) => ({ vessel, kinds, calls: ids })),
      cargo,
      ...(strandedTeu > 0 && { strandedTeu }),
      ...(isWayBack && { restores: true }),
    };
    // Stranded cargo can always have its stand-in, so no other way on is worth paying more for.
    const isLastResort = !calls.length && lots.every(({ standIn, legs }) => standIn && sameLegs(standIn, legs));
    return { draft, isNeeded: isWayBack || isLastResort || (strandedTeu > 0 && cost < 1) };
  }
}

function amendedBy(situation: Situation, { calls, cargo, times }: Amendment): Situation {
  const voyages = situation.voyages.map((state): VoyageState => {
    const [changed, retimed] = [calls, times].map((vessels) => vessels.find(({ id }) => id === state.vessel));
    // New calls must be allowed by the notices of now.
    if (changed) return { ...state, role: 'replan', inForce: changed.calls, approved: false };
    return retimed ? { ...state, role: 'replan', inForce: retimed.calls } : state;
  });
  return withRoutes({ ...situation, voyages }, cargo);
}

function evaluated(network: Network, situation: Situation, { decisions, stranded }: KeptPlan): Evaluation {
  const evaluation = evaluate(network, situation, decisions);
  for (const lot of stranded.map((id) => network.lot(id))) {
    const carriage = evaluation.lots.get(lot);
    if (carriage) evaluation.lots.set(lot, asStranded(carriage));
  }
  return evaluation;
}

function legsBeyond(legs: readonly Leg[], others: readonly Leg[]): Leg[] {
  return legs.filter((leg) => !others.some((other) => sameLegs([leg], [other])));
}
