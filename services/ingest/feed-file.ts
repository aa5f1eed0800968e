import { InputError } from '../../shared/base/errors.js';
import type { Outgoing } from './ais/reports.js';
import { decodeInput, decodeRecords } from './decode-input.js';
import type { Intake } from './intake.js';
import { type Input, isDocument, openInput, readDocument } from './open-input.js';
import { PacedSender } from './paced-sender.js';
import { TimeOrder } from './time-order.js';
import { readWeatherOrJson } from './weather/read-weather.js';
import { WeatherTranslator } from './weather/translator.js';

export interface FeedOptions {
  /** How many times faster than it happened. Default: without pauses. */
  pace?: number;
  /** Sort a pipe too, by waiting for its end. */
  sort?: boolean;
}

/** Publishes a file of any kind to its end, and resolves once all of it is stored. */
export async function feedFile(intake: Intake, options: FeedOptions, signal: AbortSignal): Promise<void> {
  intake.watchForSilence();
  const input = await openInput(intake.source.url, signal).finally(() => intake.stopWatching());
  if (!isDocument(input)) return feedLines(intake, input, options, signal);

  const document = readWeatherOrJson(await readDocument(input.chunks, input.name), input.name);
  let events: Outgoing[] = [];
  if ('json' in document) {
    intake.deliver = (event) => events.push(event);
    decodeRecords(input.name, document.json, intake.reports);
  } else {
    const { alerts, notActual, problems, links } = document;
    if (links.length) throw new InputError(`${input.name} only links to its alerts. Give its address, or their files.`);
    if (problems.length && !alerts.length && !notActual)
      throw new InputError(`No alert in ${input.name} could be read:`, problems.slice(0, 5));
    events = (await WeatherTranslator.open(intake, signal)).take(document);
  }
  intake.health.heard();
  await new PacedSender(intake, options.pace, signal).sendSorted(events.sort((a, b) => a.atMs - b.atMs));
}

/**
 * Publishes a file in time order, since the fleet service ignores a position older than the vessel's last. A pipe may
 * never end, so it is published as it comes, unless it carries CSV, which only archives use.
 */
async function feedLines(
  intake: Intake,
  input: Input,
  { pace, sort }: FeedOptions,
  signal: AbortSignal,
): Promise<void> {
  const sender = new PacedSender(intake, pace, signal);
  const order = new TimeOrder();
  const decoded: Outgoing[] = [];
  intake.deliver = (event) => decoded.push(event);
  let sorts = Boolean(sort) || input.finite;
  // Only a pipe can fall silent.
  if (!input.finite) intake.watchForSilence();
  try {
    await decodeInput(input, intake.reports, async (decoder) => {
      intake.noteReceived();
      sorts ||= decoder.isCsv;
      if (!sorts) return sender.send(decoded.splice(0));
      for (const event of decoded.splice(0)) order.add(event);
      await order.spillIfFull();
    });
    intake.stopWatching();
    for await (const batch of order.sorted()) await sender.sendSorted(batch);
  } finally {
    intake.stopWatching();
    await order.close();
  }
}
