import type { JsMsg } from '@nats-io/jetstream';
import type { z } from 'zod';
import { describeProblems } from '../../base/errors.js';
import { PLAIN_MESSAGES, problemsOf } from '../../base/validation.js';
import type { Rejection } from '../../contracts/events/outputs.js';
import { decodePayload } from '../../contracts/events/payload.js';

const MOST_PROBLEMS = 5;

/** A stored message's payload, or why it is refused. */
export function readMessage<Payload>(
  message: JsMsg,
  schema: z.ZodType<Payload>,
  maxBytes = Infinity,
): { payload: Payload } | { refused: string } {
  if (message.data.length > maxBytes) return { refused: `It is larger than ${maxBytes} bytes.` };
  const decoded = decodePayload(message.data);
  if ('refused' in decoded) return decoded;
  const { data, error } = schema.safeParse(decoded.json, PLAIN_MESSAGES);
  return error ? { refused: describeProblems(problemsOf(error), MOST_PROBLEMS) } : { payload: data };
}

const SHOWN_CHARACTERS = 500;

/** What is published of a refused message, but for the time. It shows the start of the payload. */
export function rejectionOf({ subject, data }: JsMsg, reason: string, eventId: string): Omit<Rejection, 'at'> {
  const payload = new TextDecoder().decode(data.subarray(0, 4 * SHOWN_CHARACTERS)).slice(0, SHOWN_CHARACTERS);
  return { subject, reason, payload, eventId };
}
