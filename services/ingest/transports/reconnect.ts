import { InputError, messageOf } from '../../../shared/base/errors.js';
import { backoffMs, pause, together } from '../../../shared/platform/async.js';
import type { Intake } from '../intake.js';

const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 30_000;
/** A connection that lasted this long was sound, so the next one is tried at once. */
const STABLE_MS = 10_000;

export interface Link {
  intake: Intake;
  /** Aborts when the connection is to be closed. */
  signal: AbortSignal;
  opened: () => void;
}

/** One connection. It rejects when the connection is lost, and resolves when it was closed on purpose. */
export type Transport = (link: Link) => Promise<void>;

/** Node gives an empty message when every address of a host fails. */
export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof TypeError && error.cause ? reasonOf(error.cause) : messageOf(error);
}

/** Jittered, so that many clients of a server that restarts do not return in step. */
export function retryMs(attempt: number): number {
  return backoffMs(attempt, FIRST_RETRY_MS, LONGEST_RETRY_MS) * (0.75 + Math.random() / 4);
}

/** Keeps a source connected until the signal aborts. */
export async function stayConnected(
  intake: Intake,
  connect: Transport,
  signal: AbortSignal,
  { reopenWhenSilent = true } = {},
): Promise<void> {
  for (let attempt = 0; !signal.aborted; attempt++) {
    const startMs = performance.now();
    try {
      await together(signal, async (connection, close) => {
        // A peer that vanished without closing looks just like a quiet one, so silence also brings a new connection.
        const opened = (): void => intake.watchForSilence(reopenWhenSilent ? close : undefined);
        await connect({ intake, signal: connection, opened }).then(close);
      });
      attempt = 0;
    } catch (error) {
      if (error instanceof InputError && intake.context.attended) throw error;
      intake.health.failed(reasonOf(error), { forGood: error instanceof InputError });
    } finally {
      intake.stopWatching();
    }
    if (performance.now() - startMs > STABLE_MS) attempt = 0;
    await pause(retryMs(attempt), signal);
  }
}
