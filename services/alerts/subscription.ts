import type { z } from 'zod';
import { MAX_EVENT_BYTES } from '../../shared/contracts/events/inputs.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import type { AlertState } from '../../shared/contracts/state/alert-state.js';
import type { JournalWriter } from '../../shared/platform/bus/journal-writer.js';
import { readMessage, rejectionOf } from '../../shared/platform/bus/read-message.js';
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

/** Reads from the journal's cursor on. The cursor moves with what the message changed, so both are stored or neither. */
export function subscribe<Payload>(
  { bus, log, signal }: ServiceContext,
  journal: JournalWriter<AlertState>,
  subscription: Subscription<Payload>,
  onChange: () => void,
): Promise<void> {
  const { name, stream, subject, schema, maxBytes = MAX_EVENT_BYTES, isOurs = (): boolean => true } = subscription;
  const { cursors } = journal.state;
  return tail(bus, { stream, subject, afterSeq: cursors.get(stream) ?? 0, signal, log }, (message) => {
    cursors.set(stream, message.seq);
    onChange();
    if (!isOurs(message.subject)) return;
    const eventId = `${name}-${message.seq}`;
    const storedAt = message.time.toISOString();
    const read = readMessage(message, schema, maxBytes);
    if ('payload' in read) return subscription.handle(read.payload, { storedAt, eventId });
    const payload = { at: storedAt, ...rejectionOf(message, read.refused, eventId) };
    journal.outbox.push({ subject: subjects.rejected, payload });
    log.warn({ eventId, subject: message.subject, reason: read.refused }, 'rejected');
  });
}
