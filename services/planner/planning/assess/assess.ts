import { round } from '../../../../shared/base/text.js';
import { EPSILON_HOURS } from '../../../../shared/base/time.js';
import type { Assessment } from '../../../../shared/contracts/events/outputs.js';
import type { WhatIfResult } from '../../../../shared/contracts/events/what-if.js';
import { vesselsOf } from '../../../../shared/core/model/carriage.js';
import { totalOf } from '../../../../shared/core/model/cost.js';
import { decisionsInForce } from '../../../../shared/core/model/decisions.js';
import { evaluate, tally, vesselPlanOf } from '../../../../shared/core/model/evaluate.js';
import { type Figures, sameLegs, sameSteps } from '../../../../shared/core/model/formats/plan.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { Lot, Network, Vessel } from '../../../../shared/core/model/network.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import { publishedVoyageOf } from '../../../../shared/core/model/wait-plan.js';
import type { RecoveryControl } from '../../../../shared/core/solver/options.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import { bearsOn } from '../facts/bearing.js';
import { newLateHours, publishedCarriageOf } from '../../../../shared/core/model/published.js';
import { movesBetween } from '../moves.js';
import { describePlan, sentenceAbout } from '../wording.js';
import { explain } from './explain.js';
import { cheapest, hitIn, type OptionPlan, optionPlans, type OptionsJob } from './options.js';

export interface AssessJob extends OptionsJob {
  at: string;
  /** The ports and passages whose notices are assessed. */
  places: string[];
  /** For a what-if: the situation as it really is. */
  actual?: Situation;
}

const nameOf = ({ adds }: OptionPlan): Assessment['chosen'] => adds.at(-1) ?? 'wait';

/**
 * Sets waiting and each wider set of strategies beside the published plan, for the vessels that a disruption hits and
 * those that help them.
 */
export function assess(network: Network, job: AssessJob, control?: RecoveryControl): WhatIfResult {
  const { situation, at, actual } = job;
  const plans = optionPlans(network, job, control);
  const isCutShort = control?.shouldStop?.() ?? false;
  const [waiting, best] = [plans[0], cheapest(plans)];
  const hit = hitIn(network, situation);
  const vessels = concernedVessels(network, situation, hit, plans, best);
  const lots = [...new Set(vessels.flatMap((vessel) => vessel.lots))].filter((lot) => waiting.evaluation.lots.has(lot));

  /** Without a plan, in the published one. */
  const figuresIn = (plan: OptionPlan | undefined, some: Vessel[], theirLots: Lot[]): Figures =>
    tally(
      network,
      some.map((vessel) => plan?.evaluation.voyages.get(vessel) ?? publishedVoyageOf(network, vessel).voyage),
      theirLots.map((lot) => plan?.evaluation.lots.get(lot) ?? publishedCarriageOf(network, lot)),
    );
  const routes = best.decisions.cargo.filter(({ id }) => lots.includes(network.lot(id)));
  const comparison = {
    published: figuresIn(undefined, vessels, lots),
    alongWith: otherPlaces(network, job, [waiting, best], vessels),
    options: plans.map((plan) => ({
      strategy: nameOf(plan),
      ...(plan.adds.length > 1 && { adds: plan.adds }),
      ...figuresIn(plan, vessels, lots),
    })),
    chosen: nameOf(best),
  };
  // A what-if is set against the notices in force, which may already hold vessels at that port.
  const noneHit = actual ? "It would change no vessel's times." : 'No vessel is due there while it lasts.';
  const assessment: Assessment = {
    at,
    ...comparison,
    vessels: vessels.map((vessel) => {
      const own = lots.filter((lot) => lot.vessel === vessel);
      const [published, waited, least] = [undefined, waiting, best].map((plan) =>
        totalOf(figuresIn(plan, [vessel], own).cost),
      );
      const phrases = describePlan(network, best.evaluation.voyages.get(vessel)!, routes, best.evaluation.times);
      return {
        id: vessel.id,
        summary: sentenceAbout(vessel, phrases, hit.includes(vessel) ? 'waits' : 'keeps its calls'),
        overPublished: round(least - published, 2),
        saving: round(waited - least, 2),
      };
    }),
    cargo: lots.flatMap((lot) => affectedLot(network, lot, waiting, best) ?? []),
    why: vessels.length ? explain(network, comparison, isCutShort) : noneHit,
  };
  return {
    assessment,
    vessels: vessels.map((vessel) => vesselPlanOf(best.evaluation.voyages.get(vessel)!, best.evaluation)),
    cargo: routes,
    extraCost: actual ? round(best.evaluation.total - totalInForce(network, job, actual, control), 2) : 0,
  };
}

/** Those that are hit, and those whose steps or cargo depend on what is chosen. */
function concernedVessels(
  network: Network,
  situation: Situation,
  hit: Vessel[],
  [waiting, ...others]: OptionPlan[],
  best: OptionPlan,
): Vessel[] {
  const { keepsSchedule } = network.terms;
  const waitingSteps = new Map(waiting.decisions.vessels.map(({ id, calls }) => [id, calls]));
  // Where berths are shared, an option that is not chosen may push its costs on to vessels that the best leaves alone.
  const moves = [best, ...(keepsSchedule ? others : [])].flatMap(({ decisions }) =>
    movesBetween(network, situation, waiting.decisions, decisions),
  );
  const changed = moves.flatMap(({ steps, routes }) =>
    [...steps].flatMap(([vessel, calls]) =>
      routes.size || hit.includes(vessel) || !sameSteps(calls, waitingSteps.get(vessel.id)!) ? vessel : [],
    ),
  );
  const takers = keepsSchedule
    ? hit.flatMap(({ lots }) => lots.flatMap((lot) => vesselsOf(network, waiting.evaluation.legsOf(lot))))
    : [];
  return [...new Set([...changed, ...takers])];
}

/** A plan that has got round a disruption no longer meets it, and still bears its cost. The published voyage meets it. */
function otherPlaces(network: Network, job: AssessJob, plans: OptionPlan[], vessels: Vessel[]): string[] {
  const voyages = vessels.flatMap((vessel) => [
    publishedVoyageOf(network, vessel).voyage,
    ...plans.map(({ evaluation }) => evaluation.voyages.get(vessel)!),
  ]);
  const others = job.situation.disruptions.filter(
    (disruption) => !job.places.includes(placeCodeOf(disruption)) && bearsOn(network, disruption, voyages),
  );
  return [...new Set(others.map(placeCodeOf))];
}

function affectedLot(network: Network, lot: Lot, ...plans: OptionPlan[]): Assessment['cargo'][number] | undefined {
  const [ifWaiting, chosen] = plans.map(({ evaluation }) => evaluation.lots.get(lot)!);
  const rerouted = !sameLegs(chosen.legs, lot.booking);
  if (!rerouted && Math.max(newLateHours(network, ifWaiting), newLateHours(network, chosen)) <= EPSILON_HOURS)
    return undefined;
  const lateness = { lateHoursWaiting: round(ifWaiting.lateHours, 2), lateHours: round(chosen.lateHours, 2) };
  return { id: lot.id, teu: lot.teu, ...lateness, rerouted };
}

/** In version 1 any vessel may gain by another speed, and that gain is none of a what-if's doing. */
function totalInForce(network: Network, { options }: AssessJob, actual: Situation, control?: RecoveryControl): number {
  return network.terms.keepsSchedule
    ? evaluate(network, actual, decisionsInForce(network, actual)).total
    : recover(network, actual, { ...options, keepCalls: true }, control).total;
}
