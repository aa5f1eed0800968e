import type { JsMsg } from '@nats-io/jetstream';
import { messageOf, stackOf } from '../../shared/base/errors.js';
import { admitMessage, type AdmittedInput, type Refusal } from '../../shared/contracts/admission/admit.js';
import { rejectionOf } from '../../shared/platform/bus/read-message.js';
import type { ServiceContext } from '../../shared/platform/bus/service.js';
import { storedMsOf } from '../../shared/platform/bus/tail.js';
import { RejectionBudget } from './rejections.js';
import type { Tracker } from './tracking/tracker.js';

const BEHIND_MS = 60_000;
const CURSORS = { position: 'positionSeq', event: 'eventSeq' } as const;

type Stream = keyof typeof CURSORS;

/** Hands the messages of one stream to the fleet, and accounts for them. */
export class StreamIntake {
  /** How many messages were stored behind the last one read. */
  pending: number;
  private lagMs = Infinity;
  private counts = { read: 0, refused: 0 };
  private readonly budget = new RejectionBudget();

  constructor(
    private readonly context: ServiceContext,
    private readonly tracker: Tracker,
    private readonly stream: Stream,
    pending: number,
  ) {
    this.pending = pending;
  }

  /** Old inputs are still waiting, so the state says nothing yet about the present. */
  get isBehind(): boolean {
    return this.pending > 0 && this.lagMs > BEHIND_MS;
  }

  /** An input is judged by when it was stored, so that the verdict is the same however late it is read. */
  admit(message: JsMsg): AdmittedInput | Refusal {
    return admitMessage(message.subject, message.data, this.tracker.gate(storedMsOf(message)));
  }

  take(message: JsMsg, input = this.admit(message)): void {
    const { tracker, stream } = this;
    const origin = { eventId: `${stream}-${message.seq}`, storedMs: storedMsOf(message) };
    const wallMs = Date.now();
    let refused: string | undefined;
    try {
      refused = 'refused' in input ? input.refused : tracker.take(input, origin, wallMs);
    } catch (error) {
      // Starting again would only meet the same message, and hold up all behind it.
      this.context.log.error({ ...origin, error: stackOf(error) }, 'an input failed');
      refused = `Fairlead failed on this input: ${messageOf(error)}`;
    }
    if (refused !== undefined) this.reject(message, { ...input, refused }, origin.eventId);
    else if (stream === 'event')
      this.context.log.debug({ eventId: origin.eventId, subject: message.subject }, 'accepted');
    tracker.markRead(CURSORS[stream], message.seq, origin.storedMs);
    this.counts.read++;
    this.pending = message.info.pending;
    this.lagMs = wallMs - origin.storedMs;
  }

  /** Metrics are brought up to date in batches, since a counter costs as much as a position. */
  report(): void {
    const { context, stream, counts, pending } = this;
    const { metrics } = context;
    const labels = { stream: `${stream}s` };
    metrics.counter(`fairlead_${stream}s_total`, `Messages read from the ${stream}s stream.`).inc(counts.read);
    metrics
      .counter('fairlead_rejections_total', 'Inputs refused, published or not.', ['stream'])
      .inc(labels, counts.refused);
    metrics.gauge('fairlead_fleet_lag_messages', 'Inputs stored and not yet read.', ['stream']).set(labels, pending);
    metrics
      .gauge('fairlead_fleet_lag_seconds', 'How long the last input waited to be read; 0 when idle.', ['stream'])
      .set(labels, (counts.read || pending) && this.lagMs < Infinity ? Math.max(0, this.lagMs) / 1000 : 0);
    this.counts = { read: 0, refused: 0 };
  }

  private reject(message: JsMsg, refusal: Refusal, eventId: string): void {
    const { subject } = message;
    this.counts.refused++;
    if (this.stream === 'position' && !this.budget.allows(subject, refusal, storedMsOf(message))) return;
    this.tracker.reject(rejectionOf(message, refusal.refused, eventId));
    this.context.log.warn({ eventId, subject, reason: refusal.refused }, 'rejected');
  }
}
