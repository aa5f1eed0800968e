import { formatNumber, plural } from '../../shared/base/text.js';
import { describeReading, listCounts } from './decode-input.js';
import type { Intake } from './intake.js';

/** What a source read, published and dropped, with a hint where the result may surprise. */
export function summarise({ name, reports, alerts, outbox, otherShips, untimed, hasTimes }: Intake): string {
  const lines: string[] = [];
  if (reports.line) {
    lines.push(describeReading(name, reports));
  } else if (alerts.read + alerts.notActual + reports.malformed) {
    const others = listCounts({ 'not actual': alerts.notActual, malformed: reports.malformed });
    const ours = `${formatNumber(alerts.forOurPorts)} for the schedule's ports`;
    lines.push(`Read ${plural(alerts.read, 'alert')}: ${[ours, others].filter(Boolean).join(', ')}.`);
  } else {
    lines.push('Read nothing.');
  }
  const dropped = listCounts({
    'from other ships': otherShips,
    'duplicate(s)': outbox.duplicates,
    'without a time': untimed,
    'that NATS could not take': outbox.overflowed + outbox.queued,
  });
  lines.push(`Published ${plural(outbox.published, 'event')}.${dropped ? ` Dropped ${dropped}.` : ''}`);

  if (otherShips && otherShips === reports.positions)
    lines.push("No position is from a vessel of the schedule. Check the vessels' MMSIs, or add --all.");
  if (alerts.read && !alerts.forOurPorts && !outbox.published)
    lines.push('No alert covers a port of the schedule. Where alerts name only zones, give the ports their `zones`.');
  if (reports.positions > otherShips && !hasTimes)
    lines.push('The positions had no times, so each was given the time at which it was sent.');
  if (outbox.late)
    lines.push(
      `${plural(outbox.late, 'position')} came after a newer one, and will be ignored. For a pipe, add --sort.`,
    );
  return lines.join('\n');
}
