import { CsvError, parse } from 'csv-parse/sync';
import { InputError, messageOf } from '../../errors.js';
import { formatNumber } from '../../text.js';
import { type Grid, type GridRow, MAX_COLUMNS, MAX_ROWS, tidy } from './grid.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 2 ** 14;
const MAX_ROW_CHARACTERS = 2 ** 20;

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
  const rows: GridRow[] = [];
  let number = 0;
  const keep = (record: string[]): null => {
    if (++number > MAX_ROWS || record.length > MAX_COLUMNS) {
      const limit = `${formatNumber(MAX_ROWS)} rows and ${MAX_COLUMNS} columns`;
      throw new InputError(`${label}, row ${number} is past the limit of ${limit}.`);
    }
    const cells = record.map(csvCell);
    if (cells.some(Boolean)) rows.push({ number, cells });
    return null;
  };
  try {
    // eslint-disable-next-line no-control-regex
    const body = text.replace(/\x1a\s*$/, '');
    if (countExceeds(body, delimiter, MAX_ROWS * 40)) throw new InputError(`${label} has more cells than the limit.`);
    parse(body, { ...OPTIONS, delimiter, on_record: keep });
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const unclosed = cause instanceof CsvError && cause.code === 'CSV_QUOTE_NOT_CLOSED';
    const why = unclosed ? 'a quotation mark opens here and is never closed' : messageOf(cause).slice(0, 200);
    throw new InputError(`${label}, row ${number + 1} is not valid CSV: ${why}.`, [], { cause });
  }
  return { label, rows };
}

/** A row of nothing but delimiters would fill memory before its length could be judged. */
function countExceeds(text: string, mark: string, limit: number): boolean {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0 && count <= limit; at = text.indexOf(mark, at + 1)) count++;
  return count > limit;
}

/** Exports guard text from Excel as `="0123"` or `'=text`, and pad after a closing quotation mark. */
function csvCell(text: string): string | undefined {
  return tidy(text)?.replace(/^=?"([^"]*)"$|^'(?=[=+\-@\d])/, '$1') || undefined;
}
