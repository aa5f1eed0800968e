import type { JsMsg } from '@nats-io/jetstream';
import type { PlannerConfig } from '../../shared/contracts/config/planner.js';
import type { Vessel } from '../../shared/core/model/network.js';
import { backoffMs, Bell } from '../../shared/platform/async.js';
import type { Facts } from './planning/facts/facts.js';
import { placesOfCharters, vesselsWithinReach } from './planning/facts/reach.js';

const TICK_MS = 250;
const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 30_000;

/**
 * What the planner has still to look at. It only narrows the search for outdated plans: whether a plan is outdated
 * follows from stored state, so nothing is lost with this when the process dies.
 */
export class Agenda {
  readonly actions: JsMsg[] = [];
  private readonly bell = new Bell();
  private everyVessel = true;
  private readonly vessels = new Set<string>();
  private readonly places = new Set<string>();
  private readonly forced = new Set<string>();
  private readonly retries = new Map<string, { attempts: number; dueMs: number }>();

  constructor(private readonly config: PlannerConfig) {}

  note({
    vessels = [],
    places = [],
    everyVessel = false,
  }: {
    vessels?: Iterable<string>;
    places?: Iterable<string>;
    everyVessel?: boolean;
  }): void {
    for (const id of vessels) this.vessels.add(id);
    for (const code of places) this.places.add(code);
    this.everyVessel ||= everyVessel;
    this.bell.ring();
  }

  noteAction(message: JsMsg): void {
    this.actions.push(message);
    this.bell.ring();
  }

  /** These are searched again even if their plans look current. */
  force(vessels: readonly Vessel[]): void {
    for (const { id } of vessels) this.forced.add(id);
    if (vessels.length) this.bell.ring();
  }

  recordSearch(searched: readonly Vessel[], failed: readonly Vessel[]): void {
    const attemptsOf = new Map(failed.map(({ id }) => [id, this.retries.get(id)?.attempts ?? 0]));
    for (const { id } of searched) this.retries.delete(id);
    for (const [id, attempts] of attemptsOf) {
      this.retries.set(id, {
        attempts: attempts + 1,
        dueMs: performance.now() + backoffMs(attempts, FIRST_RETRY_MS, LAST_RETRY_MS),
      });
    }
  }

  get isClear(): boolean {
    return !this.everyVessel && this.vessels.size + this.places.size + this.forced.size + this.actions.length === 0;
  }

  /** Resolves after a burst of news has ended, or after a tick without any. */
  async settle(signal: AbortSignal): Promise<void> {
    if (!(await this.bell.wait(signal, TICK_MS))) return;
    const endMs = performance.now() + this.config.maxBurstMs;
    while (performance.now() < endMs && (await this.bell.wait(signal, this.config.quietMs)));
  }

  takeDue(facts: Facts): Vessel[] {
    const { network, plans } = facts;
    if (this.everyVessel) {
      for (const id of network.vessels.keys()) (plans.plans.get(id)?.provisional ? this.forced : this.vessels).add(id);
    }
    for (const { id } of vesselsWithinReach(network, this.places)) this.vessels.add(id);
    for (const vessel of this.places.size ? network.vessels.values() : []) {
      if (placesOfCharters(network, plans, vessel).some(({ code }) => this.places.has(code)))
        this.vessels.add(vessel.id);
    }
    for (const [id, { dueMs }] of this.retries) {
      if (!network.vessels.has(id)) this.retries.delete(id);
      else if (dueMs <= performance.now()) this.forced.add(id);
    }
    const noted = [...new Set([...this.vessels, ...this.forced])].flatMap((id) => network.vessels.get(id) ?? []);
    const due = noted.filter((vessel) => this.forced.has(vessel.id) || facts.isOutdated(vessel));
    this.everyVessel = false;
    for (const set of [this.vessels, this.places, this.forced]) set.clear();
    return due;
  }
}
