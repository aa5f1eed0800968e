import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { InputError, messageOf } from '../../shared/base/errors.js';
import { type Source, sourceKind, sourceName } from '../../shared/contracts/config/sources.js';
import type { FeedHealth } from '../../shared/contracts/events/inputs.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { SCHEDULE_JOURNAL } from '../../shared/contracts/state/schedule-state.js';
import { type JournalSpec, Table } from '../../shared/contracts/state/table.js';
import { aborted, pause, together } from '../../shared/platform/async.js';
import type { Bus } from '../../shared/platform/bus/connect.js';
import { JournalReader } from '../../shared/platform/bus/journal-reader.js';
import type { JournalWriter } from '../../shared/platform/bus/journal-writer.js';
import { askLeader, lead } from '../../shared/platform/bus/leadership.js';
import { publish } from '../../shared/platform/bus/publish.js';
import type { Service, ServiceContext } from '../../shared/platform/bus/service.js';
import { feedFile } from './feed-file.js';
import { FleetList } from './fleet-list.js';
import { Intake } from './intake.js';
import { exportCounts } from './metrics.js';
import { runSource } from './run-source.js';
import { readApiKey } from './transports/aisstream.js';

interface IngestState {
  /** By name, the sources that were last run. For a file, `fed` is the version of it that has been published. */
  sources: Table<{ fed?: string }>;
}

type Journal = JournalWriter<IngestState>;

const INGEST_JOURNAL: JournalSpec<IngestState> = { name: 'ingest', create: () => ({ sources: new Table() }) };

/** Runs the configured sources. Only the leader connects to them, since providers allow few connections. */
export const ingestService: Service = async (context) => {
  const { bus, config, log, signal, ready } = context;
  await checkSources(config.sources);
  if (!config.sources.length) {
    // A process with no sources must not take the lead from one that has some.
    ready();
    if ((await askLeader(bus, INGEST_JOURNAL.name)) === 'none') {
      const { state } = await new JournalReader(bus, INGEST_JOURNAL, log).load(signal);
      for (const name of state.sources.keys()) await reportRemoved(bus, name);
    }
    return aborted(signal);
  }

  await lead(context, INGEST_JOURNAL, async (journal, term) => {
    const { sources } = journal.state;
    const names = config.sources.map(sourceName);
    for (const name of [...sources.keys()].filter((old) => !names.includes(old))) {
      await reportRemoved(bus, name);
      sources.delete(name);
    }
    for (const name of names) sources.set(name, sources.get(name) ?? {});
    await journal.commit();

    const schedule = await new JournalReader(bus, SCHEDULE_JOURNAL, log).load(term);
    const intakes = config.sources.map((source) => intakeFor(source, new FleetList(schedule.state), context));
    await together(
      term,
      (scope) => schedule.follow(scope),
      (scope) => exportCounts(intakes, context.metrics, scope),
      ...intakes.map(
        (intake) => (scope: AbortSignal) => runSource(intake, scope, () => watchFile(intake, journal, scope)),
      ),
    );
  });
};

/** Faults in the settings stop the service at its start, on a standby too, and not at the moment of a takeover. */
async function checkSources(sources: readonly Source[]): Promise<void> {
  const names = sources.map(sourceName);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new InputError(`Two sources are called ${twice}. Give each a name of its own.`);
  for (const source of sources) {
    if (source.url === '-') throw new InputError("A service can't read standard input. Use `fairlead feed -`.");
    if (sourceKind(source.url) === 'aisstream') await readApiKey(source);
  }
}

/** Resolves any alert about a source that is no longer configured. */
async function reportRemoved(bus: Bus, source: string): Promise<void> {
  const counts = { received: 0, published: 0, malformed: 0 };
  const payload: FeedHealth = { source, at: new Date().toISOString(), state: 'finished', detail: 'removed', ...counts };
  await publish(bus, { subject: subjects.feed(source), payload });
}

function intakeFor(source: Source, fleet: FleetList, { bus, log }: ServiceContext): Intake {
  const about = { source: sourceName(source) };
  return new Intake(source, {
    bus,
    fleet,
    warn: (message) => log.warn(about, message),
    onStatus: ({ state, detail }) =>
      log[state === 'silent' || state === 'down' ? 'warn' : 'info']({ ...about, detail }, `source is ${state}`),
  });
}

/** Publishes a file, and again whenever it changes. */
async function watchFile(intake: Intake, journal: Journal, signal: AbortSignal): Promise<void> {
  const { name, source, health, context } = intake;
  while (!signal.aborted) {
    let version: string | undefined;
    try {
      const stats = await stat(source.url);
      // Opening a pipe can block, and would keep the service from stopping.
      if (!stats.isFile()) throw new Error('it is not a regular file; give a pipe or a device to `fairlead feed -`');
      // A new port, vessel or rule may give the same file more to say.
      const inputs = [stats.size, stats.mtimeMs, source, [...context.fleet.mmsis], context.fleet.ports];
      version = createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
      if (version !== journal.state.sources.get(name)?.fed) await feedFile(intake, {}, signal);
      health.finished();
    } catch (error) {
      if (signal.aborted) return;
      version = undefined;
      health.failed(messageOf(error), { forGood: true });
    }
    if (version !== journal.state.sources.get(name)?.fed) {
      journal.state.sources.set(name, { fed: version });
      await journal.commit();
    }
    await pause(source.pollSeconds * 1000, signal);
  }
}
