import { localTime } from '../../../shared/base/local-time.js';
import { formatNumber, oneLine, textTable } from '../../../shared/base/text.js';
import { hoursOf } from '../../../shared/base/time.js';
import type { DeskDocument, DeskSection, DeskSheet } from '../schemas/desk.js';

const LINE_CHARACTERS = 100;

/** "Thu 8 Jun 14:00 UTC+8". An abbreviation such as CST would mean different hours to different readers. */
export function zonedTime(at: string, timezone: string, format = 'ccc d LLL HH:mm'): string {
  return localTime(hoursOf(at), timezone, `${format} 'UTC'Z`).replace(/\+0$/, '');
}

/** "5 h", "3 d 12 h". */
export function daysAndHours(hours: number): string {
  const whole = Math.round(Math.abs(hours));
  const parts = [
    whole >= 24 && `${formatNumber(Math.floor(whole / 24))} d`,
    (whole % 24 > 0 || !whole) && `${whole % 24} h`,
  ];
  return parts.filter(Boolean).join(' ');
}

/** A table with only the columns that have something in them. With no rows there is none. */
export function tableOf<Row>(
  rows: readonly Row[],
  cells: Record<string, (row: Row) => string | undefined>,
): DeskSection['table'] {
  const columns = Object.keys(cells).filter((name) => rows.some((row) => cells[name](row)));
  return rows.length ? { columns, rows: rows.map((row) => columns.map((name) => cells[name](row) ?? '')) } : undefined;
}

/** Fields without a value and sections without content are left out. */
export function documentOf(
  { issued, cautions }: Pick<DeskDocument, 'issued' | 'cautions'>,
  title: string,
  fields: Record<string, string | undefined>,
  sections: readonly DeskSection[],
): DeskDocument {
  const sheet = {
    title,
    fields: Object.entries({ ...fields, Issued: zonedTime(issued, 'UTC', 'ccc d LLL yyyy HH:mm') }).flatMap(
      ([name, value]) => (value ? { name, value } : []),
    ),
    sections: sections.filter(({ paragraphs, items, table }) => paragraphs?.length || items?.length || table),
  };
  return { issued, cautions, sheet, text: textOf(sheet) };
}

function textOf({ title, fields, sections }: DeskSheet): string {
  const blocks = sections.map(({ heading, paragraphs = [], items = [], table }) => {
    const parts = [
      ...paragraphs.map((paragraph) => wrapped(paragraph, '', '')),
      items.map((item) => wrapped(item, '- ', '  ')).join('\n'),
      table ? textTable([table.columns, ...table.rows], Infinity) : '',
    ];
    return (heading ? `${underlined(heading, '-')}\n` : '') + parts.filter(Boolean).join('\n\n');
  });
  const head = textTable(
    fields.map(({ name, value }) => [`${name}:`, value]),
    Infinity,
  );
  return `${[`${underlined(title, '=')}\n${head}`, ...blocks].join('\n\n')}\n`;
}

const underlined = (text: string, rule: string): string =>
  `${oneLine(text)}\n${rule.repeat(Math.min(text.length, LINE_CHARACTERS))}`;

function wrapped(text: string, first: string, indent: string): string {
  const [word, ...words] = oneLine(text).split(' ');
  const lines = [first + word];
  for (const next of words) {
    if (lines[lines.length - 1].length + next.length < LINE_CHARACTERS) lines[lines.length - 1] += ` ${next}`;
    else lines.push(indent + next);
  }
  return lines.join('\n');
}
