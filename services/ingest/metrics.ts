import { pause } from '../../shared/platform/async.js';
import type { Metrics } from '../../shared/platform/metrics.js';
import type { Intake } from './intake.js';

const EXPORT_EVERY_MS = 1000;

const COUNTS: Record<string, (intake: Intake) => number> = {
  published: ({ outbox }) => outbox.published,
  other_ship: ({ otherShips }) => otherShips,
  duplicate: ({ outbox }) => outbox.duplicates,
  no_fix: ({ reports }) => reports.withoutFix,
  malformed: ({ reports }) => reports.malformed,
  overflow: ({ outbox }) => outbox.overflowed,
};

/** Copies the sources' counts at intervals, which keeps Prometheus out of the path of each message. */
export async function exportCounts(intakes: readonly Intake[], metrics: Metrics, signal: AbortSignal): Promise<void> {
  const help = "Sources' messages, by what became of them.";
  const counter = metrics.counter('fairlead_ingest_messages_total', help, ['source', 'outcome']);
  const series = intakes.flatMap((intake) =>
    Object.entries(COUNTS).map(([outcome, count]) => ({ intake, outcome, count, exported: 0 })),
  );
  while (!signal.aborted) {
    await pause(EXPORT_EVERY_MS, signal);
    for (const entry of series) {
      const total = entry.count(entry.intake);
      counter.labels(entry.intake.name, entry.outcome).inc(total - entry.exported);
      entry.exported = total;
    }
  }
}
