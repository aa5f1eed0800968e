// An episode of version 2: the simulator's ships sail ways, substitute ports and holds, and are known by their positions.
import { hoursOf } from '../../../shared/base/time.js';
import type { NoticeEvent, PositionEvent } from '../../../shared/contracts/events/inputs.js';
import { hasReached } from '../../../shared/contracts/events/reached.js';
import { decisionsInForce } from '../../../shared/core/model/decisions.js';
import { evaluate } from '../../../shared/core/model/evaluate.js';
import type { Network, Vessel } from '../../../shared/core/model/network.js';
import { VoyageAccount } from '../../../shared/core/model/rules/voyage-account.js';
import type { RecoveryOptions } from '../../../shared/core/solver/options.js';
import { RoutesInForce } from '../../planner/planning/facts/routes-in-force.js';
import { currentStanding } from '../../planner/planning/facts/standing.js';
import { SimulatedVessel } from '../../simulator/simulated-vessel.js';
import type { Incurred } from './incurred.js';
import type { System } from './system.js';

const STEP_HOURS = 1;
const HEARD = { afterChangeHours: 2, everyHours: 48 };
/** A ship that is still sailing this long after its schedule and the closure have ended never will finish. */
const LONGEST_OVERRUN_HOURS = 365 * 24;

/**
 * The ships obey their plans, which is to meet the true closure, since no announced end passes while it lasts.
 * `limitsAt` says how freely to plan at a time, with or without a bulletin.
 */
export function replayAtSea(
  network: Network,
  system: System,
  bulletins: readonly NoticeEvent[],
  limitsAt: (nowHours: number, hasBulletin: boolean) => RecoveryOptions | undefined,
): Incurred {
  const vessels = [...network.vessels.values()];
  const ships = vessels.map((vessel) => ({
    vessel,
    ship: new SimulatedVessel(network, vessel),
    log: new SpeedLog(network, vessel),
    aerial: new Aerial(),
  }));
  const toCome = [...bulletins];
  const lastHours = Math.max(network.lastArrivalHours, hoursOf(bulletins.at(-1)!.at)) + LONGEST_OVERRUN_HOURS;
  let nowHours = network.firstArrivalHours;
  while (toCome.length || !ships.every(({ ship }) => ship.hasFinished)) {
    if (nowHours > lastHours) throw new Error('a vessel of the replay has not finished its voyage');
    const fromHours = nowHours;
    nowHours = Math.min(nowHours + STEP_HOURS, toCome.length ? Math.max(nowHours, hoursOf(toCome[0].at)) : Infinity);
    const positions = ships.flatMap(({ vessel, ship, log, aerial }): PositionEvent[] => {
      const { plan, progress } = system.plans.plans.get(vessel.id)!;
      ship.follow(plan);
      const fixes = ship.hasFinished ? [] : ship.sailUntil(nowHours);
      const madeCount = progress?.made.length ?? 0;
      if (fixes.at(-1)?.sog) log.add(madeCount, nowHours - fromHours, plan.calls.at(madeCount)?.speed);
      return aerial.hear(fixes, ship.activity, nowHours);
    });
    for (const position of positions.sort((a, b) => a.at.localeCompare(b.at))) system.take(position);
    for (const { vessel, ship } of ships) {
      // Its last anchorage may be too near the berth for positions to show that it has left.
      const last = system.plans.plans.get(vessel.id)!.plan.calls.at(-1)!;
      if (ship.hasFinished && !hasReached(last, 'departure') && hoursOf(last.departure) <= nowHours)
        system.take({ at: last.departure, vessel: vessel.id, event: 'departed', call: last.id });
    }
    const burst = toCome.splice(0, toCome.filter(({ at }) => hoursOf(at) <= nowHours).length);
    for (const bulletin of burst) system.take(bulletin);
    if (system.takeNews()) system.plan(nowHours, vessels, limitsAt(nowHours, burst.length > 0));
  }

  const facts = system.factsAt(nowHours);
  const routes = new RoutesInForce(facts);
  const situation = {
    disruptions: facts.disruptions,
    voyages: vessels.map((vessel) => ({ ...currentStanding(facts, vessel), role: 'replan' as const })),
    lots: [...network.lots.values()].flatMap((lot) => routes.state(lot) ?? []),
  };
  const { total, lots } = evaluate(network, situation, decisionsInForce(network, situation));
  return {
    cost: ships.reduce((sum, { log }) => sum + log.unevenCost, total),
    brokenLots: [...lots.values()].filter(({ broken }) => broken.length).length,
  };
}

/**
 * Each position costs several sea routes. So a ship is heard from just before it stops, sails or enters a passage until
 * that is believed, and otherwise now and then: in between, dead reckoning has it right.
 */
class Aerial {
  private activity = '';
  private changedHours = -Infinity;
  private heardHours = -Infinity;
  private unheard: PositionEvent[] = [];

  hear(fixes: PositionEvent[], activity: string, nowHours: number): PositionEvent[] {
    const before = activity === this.activity ? [] : this.unheard;
    if (activity !== this.activity) [this.activity, this.changedHours] = [activity, nowHours];
    const isHeard =
      nowHours <= this.changedHours + HEARD.afterChangeHours || nowHours >= this.heardHours + HEARD.everyHours;
    this.unheard = isHeard ? [] : fixes;
    if (!isHeard) return [];
    this.heardHours = nowHours;
    return [...before, ...fixes];
  }
}

/** The model prices a leg that is over at its mean speed, so a policy that keeps changing speed would do so for nothing. */
class SpeedLog {
  private readonly legs: { account: VoyageAccount; nmi: number; hours: number }[] = [];

  constructor(
    private readonly network: Network,
    private readonly vessel: Vessel,
  ) {}

  add(leg: number, hours: number, knots: number | undefined): void {
    if (!knots || !hours) return;
    const log = (this.legs[leg] ??= { account: new VoyageAccount(this.network, this.vessel), nmi: 0, hours: 0 });
    log.account.sail(hours * knots, knots);
    log.nmi += hours * knots;
    log.hours += hours;
  }

  /** What its speeds cost above each leg's mean. */
  get unevenCost(): number {
    return this.legs.reduce(
      (sum, { account, nmi, hours }) =>
        sum + account.total - new VoyageAccount(this.network, this.vessel).sail(nmi, nmi / hours).total,
      0,
    );
  }
}
