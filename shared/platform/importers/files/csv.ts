import { CsvError, parse } from 'csv-parse/sync';
import { InputError, messageOf } from '../../../base/errors.js';
import { formatNumber } from '../../../base/text.js';
import { type Grid, type GridRow, MAX_COLUMNS, MAX_ROWS, tidy } from '../cells/grid.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 2 ** 14;
const MAX_ROW_CHARACTERS = 2 ** 20;
const MAX_CELLS = 5_000_000;

const OPTIONS = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  // Seconds of arc are written with a bare quotation mark.
  relax_quotes: true,
  ltrim: true,
  max_record_size: MAX_ROW_CHARACTERS,
};

/** Splits the text by the delimiter that shows the most names that `isKnown` in its opening rows. */
export function csvGrid(text: string, label: string, isKnown: (name: string) => boolean): Grid {
  const lines = text.slice(0, SAMPLE_CHARACTERS).split(/[\r\n]+/);
  const scores = DELIMITERS.map((mark) => lines.flatMap((line) => line.split(mark).filter(isKnown)).length);
  const delimiter = DELIMITERS[scores.indexOf(Math.max(...scores))];
  // Old exports end with Ctrl-Z.
  const body = text.trimEnd().endsWith('\x1a') ? text.trimEnd().slice(0, -1) : text;
  if (countExceeds(body, '\n', MAX_ROWS) || countExceeds(body, '\r', MAX_ROWS))
    throw new InputError(`${label} has more than the limit of ${formatNumber(MAX_ROWS)} rows.`);
  if (countExceeds(body, delimiter, MAX_CELLS))
    throw new InputError(`${label} has more than the limit of ${formatNumber(MAX_CELLS)} cells.`);
  const rows: GridRow[] = [];
  let number = 0;
  const keep = (record: string[]): null => {
    number++;
    if (record.length > MAX_COLUMNS)
      throw new InputError(`${label}, row ${number} has more than the limit of ${MAX_COLUMNS} columns.`);
    const cells = record.map(csvCell);
    if (cells.some(Boolean)) rows.push({ number, cells });
    return null;
  };
  try {
    parse(body, { ...OPTIONS, delimiter, on_record: keep });
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const unclosed = cause instanceof CsvError && cause.code === 'CSV_QUOTE_NOT_CLOSED';
    const why = unclosed ? 'a quotation mark opens here and is never closed' : messageOf(cause).slice(0, 200);
    throw new InputError(`${label}, row ${number + 1} is not valid CSV: ${why}.`, [], { cause });
  }
  return { label, rows };
}

/** Counting is far quicker than parsing, so a file past a limit is refused at once. */
function countExceeds(text: string, mark: string, limit: number): boolean {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0 && count <= limit; at = text.indexOf(mark, at + 1)) count++;
  return count > limit;
}

/** Exports guard text from Excel as `="0123"` or `'=text`, and pad after a closing quotation mark. */
function csvCell(text: string): string | undefined {
  return tidy(text.trim().replace(/^=?"([^"]*)"$|^'(?=[=+\-@\d])/, '$1'));
}
