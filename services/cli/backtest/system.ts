import { messageOf } from '../../../shared/base/errors.js';
import type { FleetConfig } from '../../../shared/contracts/config/fleet.js';
import type { PlannerConfig } from '../../../shared/contracts/config/planner.js';
import type { NoticeEvent, PositionEvent, VesselEvent } from '../../../shared/contracts/events/inputs.js';
import type { Itinerary } from '../../../shared/contracts/events/outputs.js';
import { FLEET_JOURNAL } from '../../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL, type PlanState } from '../../../shared/contracts/state/plan-state.js';
import type { Network, Vessel } from '../../../shared/core/model/network.js';
import type { RecoveryOptions } from '../../../shared/core/solver/options.js';
import { Tracker } from '../../fleet/tracking/tracker.js';
import { adopt } from '../../planner/planning/adopt/adopt.js';
import { announce } from '../../planner/planning/announce/announce.js';
import { Facts } from '../../planner/planning/facts/facts.js';
import { scopesFor } from '../../planner/planning/scope.js';
import { fallBack, search, type SearchedScope, searchJobFor } from '../../planner/planning/search/search.js';

export interface ReplaySettings {
  planner: PlannerConfig;
  fleet: FleetConfig;
}

export interface Counts {
  /** Itineraries that changed a vessel's calls, speeds or cargo routes. */
  planChanges: number;
  /** Those of them that changed its calls, ports or ways. */
  callChanges: number;
  /** Searches whose plan the reference model refused, so that vessels kept their calls. */
  failedSearches: number;
}

/** The fleet service and the planner under the event clock, in memory and one step after the other. */
export class System {
  readonly plans = PLAN_JOURNAL.create();
  readonly counts: Counts = { planChanges: 0, callChanges: 0, failedSearches: 0 };
  private readonly state = FLEET_JOURNAL.create();
  private readonly tracker: Tracker;
  private eventCount = 0;
  private hasNews = false;

  /** It starts with a copy of `plans`. */
  constructor(
    private readonly network: Network,
    private readonly settings: ReplaySettings,
    plans?: PlanState,
  ) {
    for (const [id, plan] of plans?.plans ?? []) this.plans.plans.set(id, plan);
    for (const [id, itinerary] of plans?.itineraries ?? []) this.plans.itineraries.set(id, itinerary);
    for (const [id, lot] of plans?.lots ?? []) this.plans.lots.set(id, lot);
    this.tracker = new Tracker({
      state: this.state,
      outbox: [],
      // A schedule may have no call for months, and a replay has no mistyped dates to guard against. Its
      // closures are priced when all is over.
      config: { ...settings.fleet, maxLeapDays: Infinity, keepNoticeDays: Infinity },
      mode: 'event',
      network,
      scheduleVersion: 1,
      wallMs: 0,
      planOf: (vessel) => this.plans.plans.get(vessel)?.plan,
      onCause: () => (this.hasNews = true),
    });
  }

  take(event: NoticeEvent | VesselEvent | PositionEvent): void {
    const origin = { eventId: `event-${++this.eventCount}` };
    const kind =
      'mmsi' in event ? 'position' : 'vessel' in event ? 'vessel' : event.passage === undefined ? 'port' : 'passage';
    const refused = this.tracker.offer(kind, event, origin, 0);
    if (refused) throw new Error(`the replay sent ${JSON.stringify(event)}, which was refused: ${refused}`);
  }

  /** The vessels that call where a notice has been given, revised or moved on by time since this was last asked. */
  takeNotified(): Vessel[] {
    const { notices } = this.state;
    const ports = [...notices.changed].flatMap((key) => notices.get(key)?.port ?? []);
    notices.changed.clear();
    return ports.flatMap((code) => this.network.port(code).calls.map((call) => call.vessel));
  }

  /** Whether a voyage or a notice has changed since this was last asked. */
  takeNews(): boolean {
    const { hasNews } = this;
    this.hasNews = false;
    return hasNews;
  }

  factsAt(nowHours: number): Facts {
    const { network, settings, plans, state } = this;
    return new Facts({ network, scheduleVersion: 1, fleet: state, plans, config: settings.planner, nowHours });
  }

  /** Plans those of the vessels whose facts have changed. */
  plan(nowHours: number, vessels: Iterable<Vessel>, limits?: RecoveryOptions): void {
    const facts = this.factsAt(nowHours);
    let due = [...new Set(vessels)].filter((vessel) => facts.isOutdated(vessel));
    while (due.length) due = this.replan(this.factsAt(nowHours), due, limits);
  }

  /** Returns the vessels to plan again. */
  private replan(facts: Facts, due: Vessel[], limits: RecoveryOptions | undefined): Vessel[] {
    const searched = scopesFor(facts, due).map((scope): SearchedScope => {
      const job = searchJobFor(facts, scope.situation);
      // Outlooks change no plan, and nobody is here to read them.
      const uncertainty = job.uncertainty && { ...job.uncertainty, reporting: undefined };
      try {
        return { scope, result: search(this.network, { ...job, uncertainty, options: { ...job.options, ...limits } }) };
      } catch (error) {
        this.counts.failedSearches++;
        return fallBack(this.network, scope, messageOf(error));
      }
    });
    const before = new Map(this.plans.itineraries);
    const { itineraries, again } = announce(facts, adopt(facts, searched), []);
    for (const itinerary of itineraries) this.count(before.get(itinerary.vessel), itinerary);
    return again;
  }

  private count(before: Itinerary | undefined, after: Itinerary): void {
    if (!before) return;
    const callsOf = ({ calls }: Itinerary): string =>
      JSON.stringify(
        calls.map(({ id, port, detour = false }, index) => [id, port, detour && !after.calls.at(index)?.reached]),
      );
    const reordered = callsOf(before) !== callsOf(after);
    const repaced = after.calls.some(
      ({ speed, reached }, index) => !reached && speed !== before.calls.at(index)?.speed,
    );
    if (reordered) this.counts.callChanges++;
    if (reordered || repaced || JSON.stringify(before.cargo) !== JSON.stringify(after.cargo)) this.counts.planChanges++;
  }
}
