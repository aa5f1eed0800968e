import { createHash } from 'node:crypto';
import { z } from 'zod';
import { groupBy } from '../../../shared/base/group-by.js';
import { isoOfMs } from '../../../shared/base/time.js';
import type { NoticeRule } from '../../../shared/contracts/config/sources.js';
import { portEventSchema } from '../../../shared/contracts/events/inputs.js';
import { instantSchema } from '../../../shared/core/model/formats/fields.js';
import type { ScenarioPort } from '../../../shared/core/model/formats/scenario.js';
import { covers, isEmpty } from './area.js';
import { impactOn, type PortImpact } from './port-impact.js';
import type { WeatherAlert } from './weather-alert.js';

const MAX_REFERENCES = 30;
/** One faulty answer from a server must not reopen a port. */
const POLLS_UNTIL_WITHDRAWN = 3;
/** How long a notice with no end outlives the expiry of its last message. */
const LAPSE_MS = 6 * 3_600_000;
const FORGET_AFTER_MS = 30 * 24 * 3_600_000;

/** A port event that also tells which message it came from, so that the stream of events stores the history. */
export const weatherPortEventSchema = portEventSchema.extend({
  cap: z.object({
    source: z.string(),
    identifier: z.string(),
    sent: instantSchema,
    expires: instantSchema.optional(),
    references: z.array(z.string()),
  }),
});

export type WeatherPortEvent = z.output<typeof weatherPortEventSchema>;

interface Entry {
  last: WeatherPortEvent;
  /** Every message known to be about this notice. */
  messages: Set<string>;
  missedPolls: number;
}

const optionalIso = (ms: number | undefined): string | undefined => (ms === undefined ? undefined : isoOfMs(ms));
const sentMsOf = ({ last }: Entry): number => Date.parse(last.cap.sent);
const short = (id: string): string => (id.length <= 120 ? id : createHash('sha256').update(id).digest('hex'));

/**
 * Turns alerts into port events. In CAP each update has a new identifier, while a notice keeps its id so that it is
 * revised and raises no second alert. The history remembers which messages belong to which notice.
 */
export class NoticeHistory {
  /** By port, then by notice id. */
  private readonly ports = new Map<string, Map<string, Entry>>();

  constructor(
    private readonly source: string,
    private readonly rules: readonly NoticeRule[],
  ) {}

  remember(event: WeatherPortEvent): WeatherPortEvent {
    const notices = this.noticesAt(event.port);
    const messages = notices.get(event.id)?.messages ?? new Set();
    for (const identifier of [event.cap.identifier, ...event.cap.references]) messages.add(identifier);
    notices.set(event.id, { last: event, messages, missedPolls: 0 });
    return event;
  }

  /** The events that these alerts call for, earliest first. An alert that has been acted on calls for none. */
  apply(alerts: readonly WeatherAlert[], ports: readonly ScenarioPort[]): WeatherPortEvent[] {
    const inOrder = alerts
      .map((alert) => ({ ...alert, identifier: short(alert.identifier), references: alert.references.map(short) }))
      .sort((a, b) => a.sentMs - b.sentMs);
    const bySent = groupBy(inOrder, ({ sentMs }) => sentMs);
    // Of messages sent together, one may carry a warning on for a port while another ends it elsewhere.
    return [...bySent.values()].flatMap((together) =>
      ports.flatMap((port) => {
        const impacts = together.map((alert) => impactOn(port, alert, this.rules));
        return [
          ...together.flatMap((alert, index) => (impacts[index] ? this.impose(alert, port, impacts[index]) : [])),
          ...together.flatMap((alert, index) => this.supersede(alert, port, impacts[index] !== undefined)),
        ];
      }),
    );
  }

  /** After a poll: ends this source's notices that were dropped from its list early, or that nobody has renewed. */
  sweep(listed: readonly WeatherAlert[] | undefined, nowMs: number): WeatherPortEvent[] {
    const identifiers = new Set(listed?.map(({ identifier }) => short(identifier)));
    const ended: WeatherPortEvent[] = [];
    for (const notices of this.ports.values()) {
      for (const entry of notices.values()) {
        const { id, at, status, until, cap } = entry.last;
        const isListed = identifiers.has(cap.identifier);
        const isOver = status === 'open' || Date.parse(until ?? '') <= nowMs;
        if (isOver && listed && !isListed && nowMs - Date.parse(at) > FORGET_AFTER_MS) notices.delete(id);
        if (isOver || cap.source !== this.source) continue;
        entry.missedPolls = isListed || !listed ? 0 : entry.missedPolls + 1;
        const expiresMs = cap.expires ? Date.parse(cap.expires) : Infinity;
        // A message also leaves the list when it expires, which says nothing about a hazard that ends later.
        const withdrawn = entry.missedPolls >= POLLS_UNTIL_WITHDRAWN && nowMs < expiresMs;
        const lapsed = !until && !isListed && nowMs > expiresMs + LAPSE_MS;
        if (withdrawn || lapsed) ended.push(this.end(entry, nowMs, cap, withdrawn ? 'Withdrawn' : 'Not renewed'));
      }
    }
    return ended;
  }

  private impose(alert: WeatherAlert, port: ScenarioPort, impact: PortImpact): WeatherPortEvent[] {
    const related = this.related(alert, port);
    if (related.some((entry) => sentMsOf(entry) > alert.sentMs)) return [];
    const same = related.find(({ last }) => last.cap.identifier === alert.identifier);
    // The same message acts again only if the rules have changed, or if it is back on the list.
    const unchanged = same?.last.status === impact.status && same.last.waitHours === impact.waitHours;
    if (same && unchanged && sentMsOf(same) === alert.sentMs) return [];
    if (!same && related.some(({ messages }) => messages.has(alert.identifier))) return [];
    const revised = same ?? related.find((entry) => entry.last.status !== 'open' && sentMsOf(entry) < alert.sentMs);
    // An update gives its own time as the onset of a hazard that has already begun.
    const begunMs = revised?.last.status === impact.status ? Date.parse(revised.last.from ?? '') : NaN;
    const continues = begunMs <= alert.sentMs && impact.fromMs <= alert.sentMs;
    return [
      this.remember({
        id: revised?.last.id ?? `cap:${alert.identifier}`,
        at: laterThan(revised, alert.sentMs),
        port: port.code,
        status: impact.status,
        from: isoOfMs(continues ? Math.min(begunMs, impact.fromMs) : impact.fromMs),
        until: optionalIso(impact.untilMs),
        waitHours: impact.waitHours,
        reason: impact.reason,
        by: (impact.senderName || this.source).slice(0, 200),
        cap: { ...this.origin(alert), expires: optionalIso(impact.expiresMs) },
      }),
    ];
  }

  /** Ends the notices that a message cancels, or replaces without carrying them on. */
  private supersede(alert: WeatherAlert, port: ScenarioPort, hasImpact: boolean): WeatherPortEvent[] {
    const related = this.related(alert, port);
    if (!related.length && !alert.cancels) return [];
    const coversPort = alert.hazards.some(({ area }) => covers(area, port));
    if (alert.isSegment && !coversPort && !alert.hazards.every(({ area }) => isEmpty(area))) return [];
    const cap = this.origin(alert);
    const reason = alert.cancels ? 'Cancelled' : 'No longer applies';
    if (!related.length) {
      // The alert itself may yet come, late. This leaves a record that it is void.
      const [first] = alert.references;
      const event = { id: `cap:${first}`, at: cap.sent, port: port.code, by: this.source, reason, cap };
      return coversPort && first ? [this.remember({ ...event, status: 'open', onlyThisNotice: true })] : [];
    }
    const isReplaced = (entry: Entry): boolean =>
      entry.last.cap.identifier === alert.identifier
        ? !hasImpact
        : sentMsOf(entry) < alert.sentMs ||
          (sentMsOf(entry) === alert.sentMs && alert.references.includes(entry.last.cap.identifier));
    return related
      .filter((entry) => entry.last.status !== 'open' && isReplaced(entry))
      .map((entry) => this.end(entry, alert.sentMs, cap, reason));
  }

  private end(entry: Entry, atMs: number, cap: WeatherPortEvent['cap'], reason: string): WeatherPortEvent {
    const { id, port, by } = entry.last;
    return this.remember({
      id,
      at: laterThan(entry, atMs),
      port,
      status: 'open',
      onlyThisNotice: true,
      reason,
      by,
      cap,
    });
  }

  private related({ identifier, references }: WeatherAlert, port: ScenarioPort): Entry[] {
    const notices = [...(this.ports.get(port.code)?.values() ?? [])];
    return notices.filter(({ messages }) => messages.has(identifier) || references.some((id) => messages.has(id)));
  }

  private origin({ identifier, sentMs, references }: WeatherAlert): WeatherPortEvent['cap'] {
    return { source: this.source, identifier, sent: isoOfMs(sentMs), references: references.slice(-MAX_REFERENCES) };
  }

  private noticesAt(port: string): Map<string, Entry> {
    const notices = this.ports.get(port) ?? new Map<string, Entry>();
    this.ports.set(port, notices);
    return notices;
  }
}

/** Only a later `at` revises a notice. */
function laterThan(entry: Entry | undefined, atMs: number): string {
  return isoOfMs(entry ? Math.max(atMs, Date.parse(entry.last.at) + 1000) : atMs);
}
