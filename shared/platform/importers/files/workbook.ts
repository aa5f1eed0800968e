import { type CellObject, type Range, read, SSF, utils, type WorkSheet } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { InputError, messageOf } from '../../../base/errors.js';
import { formatNumber } from '../../../base/text.js';
import { type Cell, type Grid, MAX_COLUMNS, MAX_ROWS, tidy } from '../cells/grid.js';
import { unzip } from './unzip.js';

const EPOCH_1900_MS = Date.UTC(1899, 11, 30);
const EPOCH_1904_MS = Date.UTC(1904, 0, 1);

const formats = SSF as { is_date: (format: string) => boolean };

export interface Workbook {
  sheetNames: string[];
  /** Sheets are parsed on demand, so the user's other sheets cost little and can't be at fault. */
  read: (sheetName: string) => Grid;
}

export async function openWorkbook(bytes: Buffer, path: string): Promise<Workbook> {
  const unreadable = (what: string, cause: unknown): InputError =>
    new InputError(`${what} can't be read as an Excel workbook (.xlsx): ${messageOf(cause)}.`, [], { cause });
  try {
    const checked = await repack(bytes);
    const { SheetNames: sheetNames } = read(checked, { bookSheets: true });
    const readSheet = (name: string): Grid => {
      try {
        const book = read(checked, { sheets: name, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true });
        const epochMs = book.Workbook?.WBProps?.date1904 ? EPOCH_1904_MS : EPOCH_1900_MS;
        return { label: `sheet ${name}`, rows: rowsOf(book.Sheets[name]), epochMs };
      } catch (cause) {
        throw unreadable(`sheet ${name}`, cause);
      }
    };
    return { sheetNames: sheetNames.filter((name) => typeof name === 'string'), read: readSheet };
  } catch (cause) {
    throw unreadable(path, cause);
  }
}

/** SheetJS unpacks without bound, so it is given an archive that is already unpacked and checked. */
async function repack(bytes: Buffer): Promise<Buffer> {
  const parts = await unzip(bytes, (name) => /\.(xml|rels)$/i.test(name) && !name.startsWith('xl/pivotCache/'));
  if (![...parts.keys()].some((name) => /^xl\/workbook\d*\.xml$/i.test(name)))
    throw new Error('it is another kind of file. Save it as .xlsx');
  for (const [name, content] of parts) {
    // SheetJS makes a cell for every address that a link covers, which may be the whole sheet.
    if (content.includes('hyperlink '))
      parts.set(name, Buffer.from(content.toString('latin1').replace(/<(\w+:)?hyperlink /g, '<unused '), 'latin1'));
  }
  return Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 }));
}

function rowsOf(sheet: WorkSheet | undefined): Grid['rows'] {
  if (!sheet) throw new Error('it is damaged');
  const rows = new Map<number, (Cell | undefined)[]>();
  for (const address of Object.keys(sheet)) {
    const cell = address.startsWith('!') ? undefined : cellOf(sheet[address] as CellObject);
    if (cell === undefined) continue;
    const { r, c } = utils.decode_cell(address);
    if (!(r < MAX_ROWS && c < MAX_COLUMNS))
      throw new Error(`cell ${address} is past the limit of ${formatNumber(MAX_ROWS)} rows and ${MAX_COLUMNS} columns`);
    if (!rows.has(r)) rows.set(r, []);
    rows.get(r)![c] = cell;
  }
  fillMerged(rows, sheet['!merges'] ?? []);
  return [...rows].sort(([a], [b]) => a - b).map(([r, cells]) => ({ number: r + 1, cells: Array.from(cells) }));
}

/** A vessel's name is often merged down the rows of its calls. */
function fillMerged(rows: Map<number, (Cell | undefined)[]>, merges: Range[]): void {
  for (const { s: first, e: last } of merges) {
    const cell = rows.get(first.r)?.[first.c];
    for (let r = first.r + 1; cell !== undefined && r <= last.r && rows.has(r); r++) {
      if (rows.get(r)![first.c] !== undefined) break;
      rows.get(r)![first.c] = cell;
    }
  }
}

function cellOf({ t: type, v: value, f: formula, z: format }: CellObject): Cell | undefined {
  if (type === 'e') return { error: 'its formula gives an error: mend it, or type the value' };
  if (type === 'z' && !formula) return undefined;
  if (type === 'z')
    return { error: 'its formula has no saved result: open the workbook in a spreadsheet and save it again' };
  if (typeof value !== 'number') return value === undefined ? undefined : tidy(String(value));
  if (!Number.isFinite(value)) return { error: 'is damaged: type it again' };
  return typeof format === 'string' && formats.is_date(format) ? { days: value, showsClock: /h/i.test(format) } : value;
}
