import type { FleetConfig } from '../config/fleet.js';
import type { Rejection } from '../events/outputs.js';
import { subjects } from '../events/subjects.js';
import { AlertBoard } from '../live/alerting.js';
import { nowHoursOf } from '../live/clock.js';
import type { Cause, FleetClock, FleetState } from '../live/fleet-state.js';
import type { Message } from '../live/table.js';
import type { Network } from '../model/network.js';
import type { VesselPlan } from '../model/plan.js';
import { isoOf, MS_PER_HOUR } from '../model/time.js';
import { admit, type Gate, type Input, type InputKind } from './admit.js';
import { yieldToOperator } from './congestion.js';
import { ageNotices } from './notice-ageing.js';
import { seedNotices, takePortEvent } from './notices.js';
import { takePosition } from './positions.js';
import { forgetGone } from './reload.js';
import { takeReport } from './reports.js';
import { makeRounds } from './rounds.js';
import { type Origin, type Scene, utcOf } from './scene.js';

export interface FleetOptions {
  /** Edited in place. */
  state: FleetState;
  /** Alerts and rejections are added to it. */
  outbox: Message[];
  config: FleetConfig;
  mode: FleetClock['mode'];
  network: Network;
  scheduleVersion: number;
  /** Only the wall clock uses it, here and in every method. */
  wallMs: number;
  planOf?: (vessel: string) => VesselPlan | undefined;
  onCause?: (cause: Cause) => void;
}

const ROUNDS_EVERY_HOURS = { wall: 1 / 60, event: 10 / 60 };

/** Turns inputs and the passing of time into the state of vessels and ports. It does no I/O and reads no clock. */
export class Fleet {
  private readonly scene: Scene;
  private readonly outbox: Message[];
  private readonly clock: FleetClock;
  private noticesDueHours = -Infinity;
  private round = NaN;

  constructor({ state, outbox, config, mode, network, scheduleVersion, wallMs, planOf, onCause }: FleetOptions) {
    const stored = state.clock.get('clock') ?? { eventSeq: 0, positionSeq: 0, scheduleVersion: NaN, now: undefined };
    this.clock = { ...stored, mode, now: mode === 'event' ? stored.now : undefined };
    state.clock.set('clock', this.clock);
    this.outbox = outbox;
    this.scene = {
      state,
      config,
      network,
      board: new AlertBoard(state.alerts, outbox),
      planOf: planOf ?? (() => undefined),
      onCause: onCause ?? (() => undefined),
      nowHours: nowHoursOf(state, network, wallMs),
    };
    this.load(network, scheduleVersion, wallMs);
  }

  /** Changes to a new schedule. The version in force is ignored. */
  load(network: Network, scheduleVersion: number, wallMs: number): void {
    const { scene, clock } = this;
    if (scheduleVersion === clock.scheduleVersion) return;
    clock.scheduleVersion = scheduleVersion;
    scene.state.clock.set('clock', clock);
    scene.network = network;
    scene.nowHours = nowHoursOf(scene.state, network, wallMs);
    forgetGone(scene);
    seedNotices(scene, { eventId: `schedule-${scheduleVersion}` });
    this.noticesDueHours = -Infinity;
    this.round = NaN;
    // Under the wall clock, only the caller knows whether inputs are waiting.
    this.tick(wallMs, { isBehind: clock.mode === 'wall' });
  }

  gate(wallMs: number): Gate {
    return { network: this.scene.network, config: this.scene.config, clock: this.clock, wallMs };
  }

  /** Checks and takes in a payload. Returns the reason if it is refused. */
  offer(kind: InputKind, payload: unknown, origin: Origin, wallMs: number): string | undefined {
    const input = admit(kind, payload, this.gate(wallMs));
    return 'refused' in input ? input.refused : this.take(input, origin, wallMs);
  }

  /** Takes in what has been admitted. Returns the reason if the state shows that it can't be true. */
  take(input: Input, origin: Origin, wallMs: number): string | undefined {
    const { scene, clock } = this;
    const advance = (): void => this.advance(input, wallMs);
    let refused: string | undefined;
    if (input.kind === 'position') refused = takePosition(scene, input.vessel, input, origin, advance);
    else if (input.kind === 'vessel') {
      // An impossible report must not move the clock, so the clock is moved only after it.
      const { nowHours } = scene;
      scene.nowHours = clock.mode === 'event' ? Math.max(nowHours, input.atHours) : wallMs / MS_PER_HOUR;
      refused = takeReport(scene, input.vessel, input.event, origin);
      scene.nowHours = nowHours;
      if (!refused) advance();
    } else {
      advance();
      refused = takePortEvent(scene, input.event, origin);
      yieldToOperator(scene, input.event.port, origin);
      this.noticesDueHours = -Infinity;
    }
    if (clock.mode === 'event' && !refused) this.tick(wallMs);
    return refused;
  }

  /**
   * Acts on the passing of time. Under the event clock `take` does it. Under the wall clock, call it often, with
   * `isBehind` while positions are waiting, so that a backlog is not taken for silence.
   */
  tick(wallMs: number, { isBehind = false } = {}): void {
    const { scene, clock } = this;
    if (clock.mode === 'wall') scene.nowHours = wallMs / MS_PER_HOUR;
    const round = Math.floor(scene.nowHours / ROUNDS_EVERY_HOURS[clock.mode] + 1e-6);
    if (scene.nowHours >= this.noticesDueHours) this.noticesDueHours = ageNotices(scene);
    if (round === this.round || isBehind) return;
    this.round = round;
    makeRounds(scene);
    this.noticesDueHours = ageNotices(scene);
  }

  /** Records how far a stream has been read. */
  markRead(cursor: 'eventSeq' | 'positionSeq', seq: number, storedMs?: number): void {
    this.clock[cursor] = seq;
    if (cursor === 'positionSeq') this.clock.positionStoredMs = storedMs;
    this.scene.state.clock.changed.add('clock');
  }

  reject(rejection: Omit<Rejection, 'at'>): void {
    this.outbox.push({ subject: subjects.rejected, payload: { at: isoOf(this.scene.nowHours), ...rejection } });
  }

  private advance({ atHours, event }: Input, wallMs: number): void {
    const { scene, clock } = this;
    if (clock.mode === 'wall') scene.nowHours = wallMs / MS_PER_HOUR;
    else if (atHours > scene.nowHours || !clock.now) {
      scene.nowHours = atHours;
      clock.now = utcOf(event.at);
      scene.state.clock.changed.add('clock');
    }
  }
}
