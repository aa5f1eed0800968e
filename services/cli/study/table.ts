import { csvLine, formatNumber, oneLine, round, textTable } from '../../../shared/base/text.js';

export interface StudyColumn {
  /** Its name in a CSV file. */
  key: string;
  heading: string;
  /** Absent for text. */
  decimals?: number;
}

/** A column in a chart. Series of one name have one colour. */
export interface Series {
  name: string;
  key: string;
}

/** One plot: some columns against the table's first. */
export interface Panel {
  title: string;
  series: Series[];
}

export interface StudyTable {
  title: string;
  method: string;
  /** Text columns come first. */
  columns: StudyColumn[];
  rows: (string | number)[][];
  /** What the figures say, a sentence each. */
  findings: string[];
  /** Lines need a first column of rising numbers. Bars need a label for each row. */
  chart: { panels: Panel[] } & ({ kind: 'lines' } | { kind: 'bars'; labels: string[] });
}

export function formatCell(cell: string | number, { decimals }: Pick<StudyColumn, 'decimals'>): string {
  // Adding 0 turns -0 into 0.
  return typeof cell === 'string' ? cell : formatNumber(round(cell, decimals ?? 0) + 0, decimals);
}

export function formatPercent(value: number): string {
  return `${formatCell(value, { decimals: 2 })}%`;
}

/** As many decimals as these inputs have, up to two. */
export function decimalsOf(values: readonly number[]): number {
  return [0, 1].find((decimals) => values.every((value) => round(value, decimals) === value)) ?? 2;
}

export function tableText({ title, method, columns, rows, findings }: StudyTable): string {
  const cells = rows.map((row) => row.map((cell, column) => formatCell(cell, columns[column])));
  const firstNumeric = columns.findIndex(({ decimals }) => decimals !== undefined);
  const table = textTable([columns.map(({ heading }) => heading), ...cells], firstNumeric);
  return [oneLine(title), method, '', table, '', ...findings.map(oneLine)].join('\n').trimEnd();
}

export function tableCsv({ columns, rows }: StudyTable): string {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'string' ? cell : round(cell, 4))));
  return [columns.map(({ key }) => key), ...cells].map(csvLine).join('');
}
