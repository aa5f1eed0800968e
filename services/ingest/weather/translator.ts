import { describeProblem } from '../../../shared/base/errors.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { STREAMS } from '../../../shared/platform/bus/streams.js';
import { tail } from '../../../shared/platform/bus/tail.js';
import { tryJson } from '../../../shared/platform/read-text.js';
import type { Outgoing } from '../ais/reports.js';
import type { Intake } from '../intake.js';
import { covers } from './area.js';
import { NoticeHistory, type WeatherPortEvent, weatherPortEventSchema } from './notice-history.js';
import { namesPort } from './port-impact.js';
import type { WeatherDocument } from './weather-alert.js';

const PORT_EVENTS = 'fairlead.in.port.*';

const outgoing = (event: WeatherPortEvent): Outgoing => ({
  atMs: Date.parse(event.at),
  subject: subjects.port(event.port),
  json: JSON.stringify(event),
});

/** Turns one source's weather alerts into port events, and counts what it has read. */
export class WeatherTranslator {
  private reported = new Set<string>();

  private constructor(
    private readonly intake: Intake,
    private readonly history: NoticeHistory,
  ) {}

  /** Reads back the stored port events, so that a cancellation finds a notice from an earlier run or another process. */
  static async open(intake: Intake, signal: AbortSignal): Promise<WeatherTranslator> {
    const { bus, fleet, warn } = intake.context;
    const { rules } = intake.source;
    for (const code of new Set(rules.flatMap(({ ports = [] }) => ports)))
      if (!fleet.ports.some((port) => namesPort(code, port)))
        warn(`a rule names ${code}, which is not in the schedule`);

    const history = new NoticeHistory(intake.name, rules);
    const last = await bus.manager.streams.getMessage(STREAMS.events, { last_by_subj: PORT_EVENTS });
    const done = new AbortController();
    const place = { stream: STREAMS.events, subject: PORT_EVENTS, afterSeq: 0 };
    if (last) {
      await tail(bus, { ...place, signal: AbortSignal.any([signal, done.signal]) }, (message) => {
        const event = weatherPortEventSchema.safeParse(tryJson(message.string())).data;
        if (event) history.remember(event);
        if (message.seq >= last.seq) done.abort();
      });
    }
    signal.throwIfAborted();
    return new WeatherTranslator(intake, history);
  }

  /** The events that a document calls for. For a poll, `nowMs` lets notices be ended that it no longer lists. */
  take({ alerts, notActual, problems, isList }: WeatherDocument, nowMs?: number): Outgoing[] {
    const { reports, context, alerts: counts } = this.intake;
    const { ports } = context.fleet;
    // A poll brings the same alerts again and again, and each is counted once.
    const before = this.reported;
    const now = (this.reported = new Set<string>());
    const isNew = (key: string): boolean => (now.add(key), !before.has(key));
    for (const { identifier, hazards } of alerts) {
      if (!isNew(identifier)) continue;
      counts.read++;
      if (hazards.some(({ area }) => ports.some((port) => covers(area, port)))) counts.forOurPorts++;
    }
    counts.notActual = notActual;
    for (const problem of problems) {
      if (!isNew(problem.message)) continue;
      reports.malformed++;
      context.warn(`${describeProblem(problem)}; that alert is not used`);
    }
    const events = this.history.apply(alerts, ports);
    // An alert that could not be read may be one that is still in force.
    if (nowMs !== undefined) events.push(...this.history.sweep(isList && !problems.length ? alerts : undefined, nowMs));
    return events.map(outgoing);
  }
}
