import { InputError } from '../../shared/base/errors.js';
import { sourceKind } from '../../shared/contracts/config/sources.js';
import { type Task, together } from '../../shared/platform/async.js';
import { AisDecoder } from './ais/decoder.js';
import type { Outgoing } from './ais/reports.js';
import { refuseIfUnknown } from './decode-input.js';
import { feedLines, type FeedOptions, PacedSender } from './feed-file.js';
import type { Intake } from './intake.js';
import { isDocument, openInput, readDocument } from './open-input.js';
import { readAisstream } from './transports/aisstream.js';
import { stayConnected } from './transports/reconnect.js';
import { listenUdp, readTcp } from './transports/sockets.js';
import { WeatherFetcher } from './weather/fetcher.js';
import { pollWeather } from './weather/poll.js';
import { readWeatherOrJson } from './weather/read-weather.js';
import { WeatherTranslator } from './weather/translator.js';

const LAST_FLUSH_MS = 3000;

/** Runs the work, and meanwhile reports on the source's health. */
export async function withHealthReports(intake: Intake, signal: AbortSignal, work: Task): Promise<void> {
  const done = new AbortController();
  const reporting = intake.health.report(() => intake.reportHealth(), done.signal);
  try {
    await work(signal);
  } finally {
    done.abort();
    await reporting;
  }
}

/** Runs a reader that never waits for the bus, and stores what it reads until the signal aborts. */
export async function runLive(intake: Intake, signal: AbortSignal, read: Task): Promise<void> {
  await together(signal, read, (scope) => intake.outbox.run(scope));
  // What is left stays counted in `queued`.
  await intake.outbox.flush(AbortSignal.timeout(LAST_FLUSH_MS)).catch(() => undefined);
}

/** The reader for an address on the network. A file has none. */
export function liveReader(intake: Intake): Task | undefined {
  switch (sourceKind(intake.source.url)) {
    case 'tcp':
    case 'gpsd':
      return (signal) => stayConnected(intake, readTcp, signal);
    case 'udp':
      return (signal) => stayConnected(intake, listenUdp, signal, { reopenWhenSilent: false });
    case 'aisstream':
      return (signal) => stayConnected(intake, readAisstream, signal);
    case 'poll': {
      const fetcher = new WeatherFetcher(intake.source.url, intake.name);
      return (signal) => pollWeather(intake, (scope) => fetcher.fetch(scope), signal);
    }
    default:
      return undefined;
  }
}

/** Publishes a file of any kind to its end, and resolves once all of it is stored. */
export async function feedFile(intake: Intake, options: FeedOptions, signal: AbortSignal): Promise<void> {
  const watch = intake.watchForSilence();
  const input = await openInput(intake.source.url, signal).finally(() => clearInterval(watch));
  if (!isDocument(input)) return feedLines(intake, input, options, signal);

  const document = readWeatherOrJson(await readDocument(input.chunks, input.name), input.name);
  let events: Outgoing[] = [];
  if ('json' in document) {
    intake.deliver = (event) => events.push(event);
    new AisDecoder(intake.reports).record(document.json);
    refuseIfUnknown(input.name, intake.reports);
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
