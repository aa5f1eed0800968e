import { formatNumber } from '../../../shared/base/text.js';

/** Silent on a short study. A terminal gets one line that is rewritten, and a log a line now and then. */
export function progressReporter(
  output: { isTTY?: boolean; write: (text: string) => unknown } = process.stderr,
  nowMs = (): number => performance.now(),
): (done: number, total: number) => void {
  const startMs = nowMs();
  let dueMs = startMs + 1000;
  let shown = false;
  return (done, total) => {
    if (done === total) {
      if (shown && output.isTTY) output.write('\r\x1b[K');
    } else if (nowMs() >= dueMs) {
      const leftSeconds = Math.ceil(((nowMs() - startMs) * (total - done)) / done / 1000);
      const line = `${formatNumber(done)} of ${formatNumber(total)} plans, about ${formatNumber(leftSeconds)} s left`;
      output.write(output.isTTY ? `\r${line}\x1b[K` : `${line}\n`);
      dueMs = nowMs() + (output.isTTY ? 200 : 5000);
      shown = true;
    }
  };
}
