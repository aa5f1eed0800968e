import { describeProblem, InputError } from '../../shared/base/errors.js';
import { formatNumber, oneLine, plural } from '../../shared/base/text.js';
import { AisDecoder } from './ais/decoder.js';
import type { Reports } from './ais/reports.js';
import type { Input } from './open-input.js';

/** How much may pass with nothing understood: at the start of an input, and after that. */
const MAX_OPENING_NOISE_BYTES = 2 ** 20;
const MAX_NOISE_BYTES = 16 * 2 ** 20;

const FORMATS = 'NMEA, a NOAA or Danish CSV, or JSON Lines from aisstream.io, gpsd, AIS-catcher or Fairlead';

/** Refuses an input that has content, none of it understood. */
function refuseIfUnknown(name: string, reports: Reports): void {
  if (reports.understood || !(reports.malformed + reports.otherLines)) return;
  const summary = reports.malformed ? `Nothing in ${name} could be read:` : `${name} is not ${FORMATS}.`;
  throw new InputError(summary, reports.examples);
}

/** Decodes JSON that was parsed whole. */
export function decodeRecords(name: string, json: unknown, reports: Reports): void {
  new AisDecoder(reports).record(json);
  refuseIfUnknown(name, reports);
}

/** Decodes an input to its end. `afterChunk` lets the reports' reader catch up, which keeps memory flat. */
export async function decodeInput(
  { name, chunks }: Input,
  reports: Reports,
  afterChunk: (decoder: AisDecoder) => Promise<void>,
): Promise<void> {
  const decoder = new AisDecoder(reports);
  let noiseBytes = 0;
  for await (const chunk of chunks) {
    const before = reports.understood;
    decoder.write(chunk);
    noiseBytes = reports.understood > before ? 0 : noiseBytes + chunk.length;
    const limit = before ? MAX_NOISE_BYTES : MAX_OPENING_NOISE_BYTES;
    if (noiseBytes > limit) {
      const summary = `${name} has over ${limit / 2 ** 20} MiB, up to line ${reports.line}, that is not ${FORMATS}.`;
      throw new InputError(summary, reports.examples);
    }
    await afterChunk(decoder);
  }
  decoder.end();
  await afterChunk(decoder);
  refuseIfUnknown(name, reports);
}

/** "3 without a fix, 1 other message", leaving out what is zero. `(s)` marks where a plural goes. */
export function listCounts(counts: Record<string, number>): string {
  const parts = Object.entries(counts).filter(([, count]) => count > 0);
  return parts
    .map(([what, count]) => `${formatNumber(count)} ${what.replace('(s)', count === 1 ? '' : 's')}`)
    .join(', ');
}

/** What was read, and the first few faults, for a terminal. */
export function describeReading(name: string, reports: Reports): string {
  const found = listCounts({
    'port or vessel event(s)': reports.events,
    'without a fix': reports.withoutFix,
    'other message(s)': reports.otherMessages,
    'line(s) of other text': reports.otherLines,
    malformed: reports.malformed,
  });
  const counts = [plural(reports.positions, 'position'), found].filter(Boolean).join(', ');
  const unlisted = reports.malformed - reports.examples.length;
  return [
    `Read ${plural(reports.line, 'line')} from ${name}: ${counts}.`,
    ...reports.examples.map((problem) => `  ${describeProblem(problem)}`),
    ...(unlisted ? [`  and ${formatNumber(unlisted)} more`] : []),
  ]
    .map(oneLine)
    .join('\n');
}
