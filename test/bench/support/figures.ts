export function timed<Result>(work: () => Result) {
  const startMs = performance.now();
  const result = work();
  return { result, ms: performance.now() - startMs };
}

export function median(values: readonly number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function printRow(cells: readonly (string | number)[]) {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Starts a Markdown table whose columns after the first are figures. */
export function printHead(method: string, headings: readonly string[]) {
  console.log(`${method}\n`);
  printRow(headings);
  printRow(headings.map((_, column) => (column ? '--:' : '---')));
}

export const verdict = (target: string, isMet: boolean) => `${target}: ${isMet ? 'met' : '**missed**'}`;
