import { InputError } from '../../../shared/base/errors.js';
import { pause } from '../../../shared/platform/async.js';
import type { Intake } from '../intake.js';
import { reasonOf, retryMs } from '../transports/reconnect.js';
import { WeatherFetcher } from './fetcher.js';
import { WeatherTranslator } from './translator.js';

/** Reads a source of alerts at intervals until the signal aborts. Its notices stay in force while it is down. */
export async function pollWeather(intake: Intake, signal: AbortSignal): Promise<void> {
  const fetcher = new WeatherFetcher(intake.source.url, intake.name);
  const translator = await WeatherTranslator.open(intake, signal);
  const intervalMs = intake.source.pollSeconds * 1000;
  let everRead = false;
  for (let failures = 0; !signal.aborted;) {
    try {
      const events = translator.take(await fetcher.fetch(signal), Date.now());
      for (const event of events) intake.outbox.add(event);
      // Calm weather brings no alerts, so an answer is enough.
      intake.health.heard();
      everRead = true;
      failures = 0;
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof InputError && intake.context.attended && !everRead) throw error;
      intake.health.failed(reasonOf(error));
      failures++;
    }
    // Public servers limit their clients, so only the first retries come sooner than the next poll.
    await pause(failures && failures <= 2 ? Math.min(intervalMs, retryMs(failures + 1)) : intervalMs, signal);
  }
}
