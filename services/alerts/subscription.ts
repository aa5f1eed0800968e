import type { JsMsg } from '@nats-io/jetstream';
import type { z } from 'zod';
import { describeProblem } from '../../shared/base/errors.js';
import { PLAIN_MESSAGES, problemsOf } from '../../shared/base/validation.js';
import { MAX_EVENT_BYTES } from '../../shared/contracts/events/inputs.js';
import type { Rejection } from '../../shared/contracts/events/outputs.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import type { AlertState } from '../../shared/contracts/state/alert-state.js';
import type { JournalWriter } from '../../shared/platform/bus/journal-writer.js';
import type { ServiceContext } from '../../shared/platform/bus/service.js';
import { tail } from '../../shared/platform/bus/tail.js';

/** One kind of message that the service reads. */
export interface Subscription<Payload> {
  /** With a message's sequence, it makes the `eventId`. */
  name: string;
  stream: string;
  subject?: string;
  /** Others' messages in the same stream are passed over. */
  isOurs?: (subject: string) => boolean;
  schema: z.ZodType<Payload>;
  maxBytes?: number;
  handle: (payload: Payload, origin: { storedAt: string; eventId: string }) => void;
}

function decode<Payload>(
  message: JsMsg,
  { schema, maxBytes = MAX_EVENT_BYTES }: Subscription<Payload>,
): { payload: Payload } | { reason: string } {
  if (message.data.length > maxBytes) return { reason: `It is larger than ${maxBytes} bytes.` };
  let json: unknown;
  try {
    json = message.json();
  } catch {
    return { reason: 'It is not JSON.' };
  }
  const { data, error } = schema.safeParse(json, PLAIN_MESSAGES);
  return error ? { reason: problemsOf(error).slice(0, 5).map(describeProblem).join('; ') } : { payload: data };
}

/** Reads from the journal's cursor on. The cursor moves with what the message changed, so both are stored or neither. */
export function subscribe<Payload>(
  { bus, log, signal }: ServiceContext,
  journal: JournalWriter<AlertState>,
  subscription: Subscription<Payload>,
  onChange: () => void,
): Promise<void> {
  const { name, stream, subject, isOurs = (): boolean => true } = subscription;
  const { cursors } = journal.state;
  return tail(bus, { stream, subject, afterSeq: cursors.get(stream) ?? 0, signal, log }, (message) => {
    cursors.set(stream, message.seq);
    onChange();
    if (!isOurs(message.subject)) return;
    const eventId = `${name}-${message.seq}`;
    const storedAt = message.time.toISOString();
    const decoded = decode(message, subscription);
    if ('payload' in decoded) return subscription.handle(decoded.payload, { storedAt, eventId });
    const { reason } = decoded;
    const payload = message.string().slice(0, 500);
    const rejection: Rejection = { at: storedAt, subject: message.subject, reason, payload, eventId };
    journal.outbox.push({ subject: subjects.rejected, payload: rejection });
    log.warn({ eventId, subject: message.subject, reason }, 'rejected');
  });
}
