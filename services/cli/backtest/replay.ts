import { hoursOf } from '../../../shared/base/time.js';
import type { NoticeEvent } from '../../../shared/contracts/events/inputs.js';
import type { PlanState } from '../../../shared/contracts/state/plan-state.js';
import { placeCodeOf } from '../../../shared/core/model/formats/scenario.js';
import type { Network } from '../../../shared/core/model/network.js';
import { calendarsOf } from '../../../shared/core/model/rules/calendar.js';
import type { RecoveryOptions } from '../../../shared/core/solver/options.js';
import { RoutesInForce } from '../../planner/planning/facts/routes-in-force.js';
import { type Episode, foreseen } from './episode.js';
import { type Incurred, incurredBy } from './incurred.js';
import { replayAtSea } from './replay-at-sea.js';
import { ReplayedVessel } from './replayed-vessel.js';
import { type Counts, type ReplaySettings, System } from './system.js';

export const POLICIES = ['wait', 'once', 'replan', 'hedge', 'foresight'] as const;
export type Policy = (typeof POLICIES)[number];
export type Run = Incurred & Counts;

/** One episode under every policy. */
export interface Trial {
  seed: number;
  /** The ports or the passage that closed. */
  ports: string[];
  runs: Record<Policy, Run>;
}

/** Changes nothing but the routes that no longer hold. */
const MEND_ONLY: RecoveryOptions = { algorithm: 'wait', keepCalls: true };

/** Before a closure and after it, nothing is learnt that would change a call. */
const SPEEDS_ONLY: RecoveryOptions = { keepCalls: true };

/** Replays episodes on one schedule. All start from the same plan, made before any notice. */
export class Replay {
  private readonly firstPlans: PlanState;

  constructor(
    private readonly network: Network,
    private readonly settings: ReplaySettings,
  ) {
    const system = new System(network, settings);
    system.plan(network.firstArrivalHours, network.vessels.values());
    this.firstPlans = system.plans;
  }

  trial(episode: Episode): Trial {
    const runs = Object.fromEntries(POLICIES.map((policy) => [policy, this.run(episode, policy)])) as Trial['runs'];
    return { seed: episode.seed, ports: episode.truth.map(placeCodeOf), runs };
  }

  run(episode: Episode, policy: Policy): Run {
    const { network, settings } = this;
    const reopening = policy === 'hedge' ? settings.planner.reopening : 'likely';
    const system = new System(network, { ...settings, planner: { ...settings.planner, reopening } }, this.firstPlans);
    const bulletins = bulletinsFor(episode, policy);
    const warnedHours = hoursOf(bulletins[0].at);
    const reopenedHours = Math.max(...episode.truth.map(({ until }) => hoursOf(until)));
    const replans = policy !== 'wait' && policy !== 'once';
    if (network.terms.mayHold) {
      const limitsAt = (nowHours: number, hasBulletin: boolean): RecoveryOptions | undefined => {
        if (!replans) return policy === 'once' && hasBulletin && nowHours <= warnedHours ? undefined : MEND_ONLY;
        return hasBulletin || (warnedHours <= nowHours && nowHours < reopenedHours) ? undefined : SPEEDS_ONLY;
      };
      return { ...replayAtSea(network, system, bulletins, limitsAt), ...system.counts };
    }

    const { plans } = system.plans;
    const calendars = calendarsOf(network, episode.truth);
    const fleet = [...network.vessels.values()].map(
      (vessel) => new ReplayedVessel(network, calendars, vessel, plans.get(vessel.id)!.plan.calls),
    );
    // Vessels sail exactly as told, so a departure can change a plan only while a closed port lies ahead.
    const isExposed = ({ vessel, made }: ReplayedVessel, nowHours: number): boolean =>
      warnedHours <= nowHours &&
      nowHours < reopenedHours &&
      vessel.calls.some((call) => calendars(call.port).disrupted && !made.some(({ id }) => id === call.id));

    for (;;) {
      const next = fleet.reduce((first, other) => (other.dueHours < first.dueHours ? other : first));
      const bulletinHours = bulletins.length ? hoursOf(bulletins[0].at) : Infinity;
      const nowHours = Math.min(bulletinHours, next.dueHours);
      if (nowHours === Infinity) break;
      const burst = bulletins.filter(({ at }) => hoursOf(at) === nowHours).length;
      const events = burst ? bulletins.splice(0, burst) : next.advance();
      for (const event of events) system.take(event);
      const due = system.takeNotified();
      const hasLeft = events.some((event) => 'event' in event && event.event === 'departed');
      if (replans && hasLeft && isExposed(next, nowHours)) due.push(next.vessel);
      if (!due.length) continue;
      const searches = replans || (policy === 'once' && nowHours === warnedHours);
      system.plan(nowHours, due, searches ? undefined : MEND_ONLY);
      for (const replayed of fleet) replayed.obey(plans.get(replayed.vessel.id)!, nowHours);
    }
    const routes = new RoutesInForce(system.factsAt(reopenedHours));
    const cargo = [...network.lots.values()].flatMap((lot) => routes.state(lot) ?? []);
    return { ...incurredBy(network, episode.truth, fleet, cargo), ...system.counts };
  }
}

function bulletinsFor(episode: Episode, policy: Policy): NoticeEvent[] {
  if (policy === 'foresight') return foreseen(episode);
  return episode.bulletins.map((bulletin) => (policy === 'hedge' ? bulletin : { ...bulletin, untilRange: undefined }));
}
