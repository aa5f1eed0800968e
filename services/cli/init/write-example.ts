import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { InputError, messageOf } from '../../../shared/base/errors.js';
import { capitalised, csvLine } from '../../../shared/base/text.js';
import { csvFileOf } from '../../../shared/platform/importers/files/table-files.js';
import { type ExampleCell, type ExampleTable, exampleTables } from './example.js';

/** Writes the example as a workbook, or as CSV files in a folder that is new or empty. It replaces nothing. */
export async function writeExample(path: string, format: 'xlsx' | 'csv', now: Date): Promise<void> {
  const tables = exampleTables(now);
  const taken = `${path} already exists, and is left as it is. Give another name.`;
  try {
    await mkdir(format === 'csv' ? path : dirname(path), { recursive: true });
    if (format === 'xlsx') return await writeFile(path, await workbookOf(tables), { flag: 'wx' });
    if ((await readdir(path)).length) throw new InputError(taken);
    for (const table of tables) await writeFile(join(path, csvFileOf(table.name)), csvOf(table), { flag: 'wx' });
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const exists = (cause as NodeJS.ErrnoException).code === 'EEXIST';
    throw new InputError(exists ? taken : `Can't write ${path}: ${messageOf(cause)}.`, [], { cause });
  }
}

const shown = (cell: ExampleCell): string | number | undefined =>
  cell instanceof Date ? cell.toISOString().slice(0, 16).replace('T', ' ') : cell;

/** The byte-order mark makes Excel open the file as UTF-8, and save it so again. */
function csvOf({ rows }: ExampleTable): string {
  return `\ufeff${rows.map((row) => csvLine(row.map(shown))).join('')}`;
}

function workbookOf(tables: ExampleTable[]): Promise<Buffer> {
  const cellOf = (value: ExampleCell, isHeading: boolean): Cell => {
    if (value instanceof Date) return { value, type: Date, format: 'yyyy-mm-dd hh:mm' };
    return isHeading ? { value, fontWeight: 'bold' } : value;
  };
  const sheets = tables.map(({ name, rows }) => ({
    sheet: capitalised(name),
    data: rows.map((row, index) => row.map((value) => cellOf(value, index === 0))),
    columns: rows[0].map((_, index) => ({
      width: Math.max(rows.length > 1 ? 8 : 16, ...rows.map((row) => String(shown(row[index]) ?? '').length)) + 3,
    })),
    stickyRowsCount: 1,
  }));
  return writeExcelFile(sheets).toBuffer();
}
