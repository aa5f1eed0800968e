import { sourceKind } from '../../shared/contracts/config/sources.js';
import { type Task, together } from '../../shared/platform/async.js';
import type { Intake } from './intake.js';
import { readAisstream } from './transports/aisstream.js';
import { stayConnected } from './transports/reconnect.js';
import { listenUdp, readTcp } from './transports/sockets.js';
import { pollWeather } from './weather/poll.js';

const LAST_FLUSH_MS = 3000;

/** Reads an address on the network until the signal aborts, or else runs `readFile`, and meanwhile reports its health. */
export async function runSource(intake: Intake, signal: AbortSignal, readFile: Task): Promise<void> {
  const reader = liveReader(intake);
  const done = new AbortController();
  const reporting = intake.health.report(() => intake.reportHealth(), done.signal);
  try {
    await (reader ? runLive(intake, signal, reader) : readFile(signal));
  } finally {
    done.abort();
    await reporting;
  }
}

/** Runs a reader that never waits for the bus, and stores what it reads until the signal aborts. */
async function runLive(intake: Intake, signal: AbortSignal, read: Task): Promise<void> {
  await together(signal, read, (scope) => intake.outbox.run(scope));
  // What is left stays counted in `queued`.
  await intake.outbox.flush(AbortSignal.timeout(LAST_FLUSH_MS)).catch(() => undefined);
}

/** The reader for an address on the network. A file has none. */
function liveReader(intake: Intake): Task | undefined {
  switch (sourceKind(intake.source.url)) {
    case 'tcp':
    case 'gpsd':
      return (signal) => stayConnected(intake, readTcp, signal);
    case 'udp':
      return (signal) => stayConnected(intake, listenUdp, signal, { reopenWhenSilent: false });
    case 'aisstream':
      return (signal) => stayConnected(intake, readAisstream, signal);
    case 'poll':
      return (signal) => pollWeather(intake, signal);
    default:
      return undefined;
  }
}
