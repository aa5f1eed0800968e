import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';

/** Waits that long, or until the signal aborts. It never rejects. */
export async function pause(ms: number, signal?: AbortSignal): Promise<void> {
  await setTimeout(ms, undefined, { signal }).catch(() => undefined);
}

export async function aborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, 'abort');
}

/** Doubles from `firstMs` to `mostMs`. `attempt` counts from 0. */
export function backoffMs(attempt: number, firstMs = 50, mostMs = 2000): number {
  return Math.min(mostMs, firstMs * 2 ** attempt);
}

export type Task = (signal: AbortSignal) => Promise<unknown>;

/**
 * Runs tasks side by side. When one fails the others are told to stop, and its error is thrown once all have. A task
 * whose end leaves the others nothing to do calls `stopAll`.
 */
export async function together(
  signal: AbortSignal,
  ...tasks: ((signal: AbortSignal, stopAll: () => void) => Promise<unknown>)[]
): Promise<void> {
  const scope = new AbortController();
  const stop = (): void => scope.abort();
  if (signal.aborted) return;
  signal.addEventListener('abort', stop, { once: true });
  const failures: unknown[] = [];
  await Promise.all(
    tasks.map(async (task) => {
      try {
        await task(scope.signal, stop);
      } catch (error) {
        if (!scope.signal.aborted) failures.push(error);
        stop();
      }
    }),
  );
  signal.removeEventListener('abort', stop);
  if (failures.length) throw failures[0];
}

/** Wakes a loop that has one waiter. A ring while nobody waits is kept for the next wait. */
export class Bell {
  private rung = false;
  private wake: (() => void) | undefined;

  ring(): void {
    this.rung = true;
    this.wake?.();
  }

  /** True if it rang; false after `timeoutMs` or an abort. */
  async wait(signal: AbortSignal, timeoutMs?: number): Promise<boolean> {
    if (!this.rung && !signal.aborted) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          clearTimeout(timer);
          signal.removeEventListener('abort', wake);
          this.wake = undefined;
          resolve();
        };
        const timer = timeoutMs === undefined ? undefined : globalThis.setTimeout(wake, timeoutMs);
        signal.addEventListener('abort', wake);
        this.wake = wake;
      });
    }
    const { rung } = this;
    this.rung = false;
    return rung;
  }
}
