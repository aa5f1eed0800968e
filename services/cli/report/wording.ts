import { localTime } from '../../../shared/base/local-time.js';
import { capitalised, formatNumber, oneLine, textTable } from '../../../shared/base/text.js';
import { hoursOf } from '../../../shared/base/time.js';
import type { Disruption } from '../../../shared/core/model/formats/scenario.js';
import type { Place } from '../../../shared/core/model/network.js';
import { duration } from '../../../shared/core/model/words/plan-phrases.js';
import { passageName } from '../../../shared/core/model/words/way-names.js';

/** Anything shorter would be shown as 0.0 h. */
export const NOTABLE_HOURS = 0.05;

export function portName({ name, code }: Place): string {
  return oneLine(name || code);
}

/** With its sign, and without one if it rounds to zero. */
export function signed(value: number, decimals = 0): string {
  const size = formatNumber(Math.abs(value), decimals);
  return /[1-9]/.test(size) ? `${value < 0 ? '-' : '+'}${size}` : size;
}

/** Breaks a paragraph between words, but not before a unit. The default is about the width of a vessel's table. */
export function wrapped(text: string, width = 100): string {
  return text.replace(new RegExp(`(?=.{${width + 1}})(.{1,${width}}) (?!(?:kn|h|TEU)\\b)`, 'g'), '$1\n');
}

const LINE_WIDTH = 118;
const LEAST_PROSE_WIDTH = 50;

/** A table whose last column is prose, which runs on over further lines. */
export function tableWithProse(rows: readonly (readonly string[])[]): string {
  const leads = textTable(rows.map((row) => row.slice(0, -1))).split('\n');
  const width = Math.max(...leads.map(({ length }) => length)) + 2;
  const proseOf = (row: readonly string[]): string =>
    wrapped(oneLine(row[row.length - 1]), Math.max(LEAST_PROSE_WIDTH, LINE_WIDTH - width));
  return rows
    .map((row, index) =>
      (leads[index].padEnd(width) + proseOf(row).replaceAll('\n', `\n${' '.repeat(width)}`)).trimEnd(),
    )
    .join('\n');
}

export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

export function describeDisruption(port: Place, { status, from, until, waitHours = 0, reason }: Disruption): string {
  const name = 'transitHours' in port ? capitalised(oneLine(passageName(port))) : portName(port);
  const state = status === 'closed' ? 'closed' : `congested, with a wait of ${duration(waitHours)},`;
  const period = `from ${localTime(hoursOf(from), port.timezone)} until ${localTime(hoursOf(until), port.timezone)}`;
  return `${name} is ${state} ${period}${reason ? ` (${oneLine(reason)})` : ''}.`;
}
