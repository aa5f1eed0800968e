import { gunzipSync, gzipSync } from 'node:zlib';
import { type Msg, RequestError, type Subscription } from '@nats-io/transport-node';
import { InputError, messageOf, type Problem } from '../../base/errors.js';
import type { Bus } from './connect.js';

const MAX_UNPACKED_BYTES = 64 * 2 ** 20;

type Reply = { result: unknown } | { refused: string; problems: readonly Problem[] } | { failed: string };

export class NobodyAnswersError extends Error {
  override readonly name = 'NobodyAnswersError';
}

/** The other service took the question, and failed at it. */
export class AnswerFailedError extends Error {
  override readonly name = 'AnswerFailedError';
}

const pack = (value: unknown): Buffer => gzipSync(JSON.stringify(value), { level: 1 });
const unpack = ({ data }: Msg): unknown =>
  JSON.parse(gunzipSync(data, { maxOutputLength: MAX_UNPACKED_BYTES }).toString());

/** A question from one service to any instance of another. Its InputError is thrown here as one. */
export async function ask<Result>(bus: Bus, subject: string, question: unknown, timeoutMs: number): Promise<Result> {
  const message = await bus.connection
    .request(subject, pack(question), { timeout: timeoutMs })
    .catch((cause: unknown) => {
      throw cause instanceof RequestError && cause.isNoResponders()
        ? new NobodyAnswersError(`nobody answers on ${subject}`)
        : cause;
    });
  const reply = unpack(message) as Reply;
  if ('refused' in reply) throw new InputError(reply.refused, reply.problems);
  if ('failed' in reply) throw new AnswerFailedError(reply.failed);
  return reply.result as Result;
}

/** Each question goes to one of the instances that answer. */
export function answer(bus: Bus, subject: string, respond: (question: unknown) => Promise<unknown>): Subscription {
  async function reply(message: Msg): Promise<void> {
    try {
      message.respond(pack({ result: await respond(unpack(message)) }));
    } catch (error) {
      message.respond(
        pack(
          error instanceof InputError
            ? { refused: error.summary, problems: error.problems }
            : { failed: messageOf(error) },
        ),
      );
    }
  }
  // If the connection has closed, the asker's time-out is the answer.
  return bus.connection.subscribe(subject, {
    queue: 'fairlead',
    callback: (error, message) => void (error ?? reply(message).catch(() => undefined)),
  });
}
