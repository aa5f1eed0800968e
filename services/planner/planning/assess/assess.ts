import { capitalised, formatMoney, formatNumber, round } from '../../../../shared/base/text.js';
import { EPSILON_HOURS } from '../../../../shared/base/time.js';
import type { Assessment } from '../../../../shared/contracts/events/outputs.js';
import type { WhatIfResult } from '../../../../shared/contracts/events/what-if.js';
import { totalOf } from '../../../../shared/core/model/cost.js';
import { withInForce, withLotsOutOfPlay } from '../../../../shared/core/model/decisions.js';
import { evaluate, type Evaluation, tally, vesselPlanOf } from '../../../../shared/core/model/evaluate.js';
import { type Decisions, sameLegs, sameSteps } from '../../../../shared/core/model/formats/plan.js';
import { strategiesIn } from '../../../../shared/core/model/formats/strategies.js';
import type { Lot, Network, Vessel } from '../../../../shared/core/model/network.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import type { RecoveryControl, RecoveryOptions } from '../../../../shared/core/solver/options.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import { movesBetween } from '../moves.js';
import { describePlan, sentenceAbout } from '../wording.js';

export interface AssessJob {
  /** The vessels that are hit have the role `replan`. */
  situation: Situation;
  options: RecoveryOptions;
  at: string;
  /** For a what-if: the situation as it really is. */
  actual?: Situation;
}

type OptionName = Assessment['chosen'];
type Option = Assessment['options'][number];

interface ComparedPlan {
  strategy: OptionName;
  decisions: Decisions;
  evaluation: Evaluation;
}

const NAMES: Record<OptionName, string> = {
  wait: 'waiting',
  speed: 'changing speed',
  swap: 'swapping calls',
  skip: 'omitting a call',
  rebook: 'rebooking cargo on own vessels',
  divert: 'calling at a substitute port',
  detour: 'taking another way',
};

/** Sets waiting beside each wider set of strategies, for the vessels that a disruption hits and those that help them. */
export function assess(
  network: Network,
  { situation, options, at, actual }: AssessJob,
  control?: RecoveryControl,
): WhatIfResult {
  const allowed = strategiesIn(network.scenario, options.strategies);
  const settled = new Set(situation.lots.filter((lot) => lot.settled).map(({ id }) => id));

  function planFrom(start: Situation, strategy: OptionName, strategies: typeof allowed): ComparedPlan {
    const voyages = start.voyages.map((voyage) =>
      voyage.role === 'support' && strategy !== 'rebook' ? { ...voyage, role: 'fixed' as const } : voyage,
    );
    const scope = { ...start, voyages };
    const found = recover(
      network,
      scope,
      { ...options, strategies, algorithm: strategy === 'wait' ? 'wait' : 'hea' },
      control,
    ).decisions;
    const decisions = withLotsOutOfPlay(network, scope, found);
    return { strategy, decisions, evaluation: evaluate(network, situation, decisions) };
  }

  const waiting = planFrom(situation, 'wait', []);
  // A search may always keep the plan in force, so that plan must not lend its omissions to the narrower options.
  const fromWaiting: Situation = {
    ...withInForce(situation, waiting.decisions),
    lots: waiting.decisions.cargo.map((route) => ({ ...route, settled: settled.has(route.id) })),
  };
  const plans = [
    waiting,
    ...allowed.map((strategy, index) => planFrom(fromWaiting, strategy, allowed.slice(0, index + 1))),
  ];
  const best = plans.reduce((least, plan) => (plan.evaluation.total < least.evaluation.total - 0.5 ? plan : least));

  const waitingSteps = new Map(waiting.decisions.vessels.map(({ id, calls }) => [id, calls]));
  const isHit = (vessel: Vessel): boolean =>
    situation.voyages.some(({ vessel: id, role }) => id === vessel.id && role === 'replan');
  const moves = movesBetween(network, situation, waiting.decisions, best.decisions);
  const vessels = moves.flatMap(({ steps, routes }) =>
    [...steps]
      .filter(([vessel, calls]) => routes.size || isHit(vessel) || !sameSteps(calls, waitingSteps.get(vessel.id)!))
      .map(([vessel]) => vessel),
  );
  const lots = [...new Set(vessels.flatMap((vessel) => vessel.lots))].filter((lot) => waiting.evaluation.lots.has(lot));
  const sum = (evaluation: Evaluation, some: Vessel[], theirLots: Lot[]): Omit<Option, 'strategy'> =>
    tally(
      network,
      some.map((vessel) => evaluation.voyages.get(vessel)!),
      theirLots.map((lot) => evaluation.lots.get(lot)!),
    );
  const compared = plans.map(({ strategy, evaluation }) => ({ strategy, ...sum(evaluation, vessels, lots) }));

  const routes = best.decisions.cargo.filter(({ id }) => lots.includes(network.lot(id)));
  // A what-if is set against the notices in force, which may already hold vessels at that port.
  const noneHit = actual ? "It would change no vessel's times." : 'No vessel is due there while it lasts.';
  const assessment: Assessment = {
    at,
    vessels: vessels.map((vessel) => {
      const own = lots.filter((lot) => lot.vessel === vessel);
      const phrases = describePlan(network, best.evaluation.voyages.get(vessel)!, routes);
      const saving =
        totalOf(sum(waiting.evaluation, [vessel], own).cost) - totalOf(sum(best.evaluation, [vessel], own).cost);
      return {
        id: vessel.id,
        summary: sentenceAbout(vessel, phrases, isHit(vessel) ? 'waits' : 'keeps its calls'),
        saving: round(saving, 2),
      };
    }),
    cargo: lots.flatMap((lot) => {
      const [ifWaiting, chosen] = [waiting, best].map(({ evaluation }) => evaluation.lots.get(lot)!);
      const rerouted = !sameLegs(chosen.legs, lot.booking);
      const isAffected = rerouted || Math.max(ifWaiting.lateHours, chosen.lateHours) > EPSILON_HOURS;
      return isAffected
        ? {
            id: lot.id,
            teu: lot.teu,
            lateHoursWaiting: round(ifWaiting.lateHours, 2),
            lateHours: round(chosen.lateHours, 2),
            rerouted,
          }
        : [];
    }),
    options: compared,
    chosen: best.strategy,
    why: vessels.length ? explain(compared, best.strategy, network.scenario.currency) : noneHit,
  };
  const extraCost = actual
    ? best.evaluation.total - recover(network, actual, { ...options, keepCalls: true }, control).total
    : 0;
  return {
    assessment,
    vessels: vessels.map((vessel) => vesselPlanOf(best.evaluation.voyages.get(vessel)!, best.evaluation)),
    cargo: routes,
    extraCost: round(extraCost, 2),
  };
}

function explain(options: Option[], chosen: OptionName, currency: string): string {
  const [waiting] = options;
  const index = options.findIndex(({ strategy }) => strategy === chosen);
  if (!index) return 'Waiting is best: no other way recovers enough delay to pay for its fuel, charters and fees.';
  const [best, simpler] = [options[index], options[index - 1]];
  const money = (amount: number): string => formatMoney(amount, currency);
  const avoided = waiting.cost.delay + waiting.cost.waiting - best.cost.delay - best.cost.waiting;
  const saving = waiting.cost.total - best.cost.total;
  const rest = saving - avoided;
  const parts = [
    avoided > 0 ? `avoids ${money(avoided)} of delay and waiting` : `adds ${money(-avoided)} of delay and waiting`,
    rest < 0
      ? `costs ${money(-rest)} more in fuel, carbon, charters and fees`
      : `saves ${money(rest)} in fuel, carbon, charters and fees`,
  ];
  const late =
    waiting.lateTeu > best.lateTeu ? ` ${formatNumber(waiting.lateTeu - best.lateTeu)} TEU fewer are late.` : '';
  const margin =
    index > 1 ? `, and ${money(simpler.cost.total - best.cost.total)} against the best plan without it` : '';
  return `${capitalised(NAMES[chosen])} saves ${money(saving)} against waiting${margin}: the plan ${parts.join(' and ')}.${late}`;
}
