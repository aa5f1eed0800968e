import { readdir } from 'node:fs/promises';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { InputError, messageOf } from '../../../base/errors.js';
import { capitalised } from '../../../base/text.js';
import { readBytes } from '../../read-text.js';
import { fold, type Grid, MAX_TABLE_FILE_BYTES } from '../cells/grid.js';
import { type InputTable, LAYOUTS, TABLE_SYNONYMS } from '../tables/columns.js';
import type { Findings } from '../tables/findings.js';
import { csvGrid } from './csv.js';
import { decodeCsv } from './encoding.js';

/** A workbook or a folder of CSV files. */
export interface TableFiles {
  /** The schedule's name, unless the settings give one. */
  name: string;
  /** Where the files that the settings name are looked for. */
  folder: string;
  /** A DCSA response that lies among the tables. */
  dcsaFile?: string;
  tables: Map<InputTable, string>;
  /** What messages call a table, whether it is there or not. */
  labelOf: (table: InputTable) => string;
  /** Throws an InputError if the table can't be read at all. */
  read: (table: InputTable, encoding: string | undefined) => Grid | Promise<Grid>;
}

const TABLES = Object.keys(LAYOUTS) as InputTable[];
const CSV_FILE = /^(?![.~]).*\.(csv|tsv|txt)$/i;

export const csvFileOf = (table: InputTable): string => `${table.replace(' ', '-')}.csv`;

/** Exports put the workbook's name first: `Fleet - Calls.csv`. */
function tableCalled(name: string): InputTable | undefined {
  const folded = fold(name.split(' - ').at(-1)!);
  return TABLES.find((table) => fold(table) === folded || TABLE_SYNONYMS[table].includes(folded));
}

/** Which of the sheets or files holds each table. */
function assign(
  names: string[],
  stem: (name: string) => string,
  label: (name: string) => string,
  findings: Findings,
): Map<InputTable, string> {
  const tables = new Map<InputTable, string>();
  for (const name of names) {
    const table = tableCalled(stem(name));
    if (table && tables.has(table))
      findings.refuse(label(name), `holds the ${table}, as does ${label(tables.get(table)!)}. Keep one`);
    else if (table) tables.set(table, name);
    else if (!/^(readme|notes?|help)$/.test(fold(stem(name))))
      findings.warn(label(name), `is ignored, as its name is none of: ${TABLES.join(', ')}`);
  }
  return tables;
}

export async function openFolderTables(folder: string, findings: Findings): Promise<TableFiles> {
  const files = await readdir(folder).catch((cause: unknown) => {
    throw new InputError(`Can't read ${folder}: ${messageOf(cause)}.`, [], { cause });
  });
  const csvFiles = files.filter((file) => CSV_FILE.test(file)).sort();
  const tables = assign(csvFiles, (file) => parse(file).name, String, findings);
  if (!tables.size) {
    const workbook = files.find((file) => /^[^~.].*\.xlsx$/i.test(file));
    const hint = workbook ? `Did you mean ${join(folder, workbook)}?` : '`fairlead init` writes an example.';
    throw new InputError(`${folder} has no ports.csv, vessels.csv or calls.csv. ${hint}`);
  }
  const labelOf = (table: InputTable): string => tables.get(table) ?? csvFileOf(table);
  return {
    name: basename(resolve(folder)),
    folder,
    dcsaFile: files.find((file) => /^(calls|dcsa)\.json(\.gz)?$/i.test(file)),
    tables,
    labelOf,
    read: async (table, encoding) => {
      const label = labelOf(table);
      const bytes = await readBytes(join(folder, label), MAX_TABLE_FILE_BYTES);
      const { text, assumption } = decodeCsv(bytes, label, table === 'settings' ? ownEncoding(bytes) : encoding);
      if (!text.trim()) findings.warn(label, 'is empty');
      if (assumption) findings.warn(label, assumption);
      return csvGrid(text, label, (name) => LAYOUTS[table].find(name.replace(/^\s*"|"\s*$/g, '')) !== undefined);
    },
  };
}

/** The settings name the code page of every file, their own included. */
function ownEncoding(bytes: Buffer): string | undefined {
  return /^"?(?:encoding|code ?page|charset)"? ?[,;\t|] ?"?([\w-]+)/im.exec(bytes.toString('latin1'))?.[1];
}

export async function openWorkbookTables(path: string, bytes: Buffer, findings: Findings): Promise<TableFiles> {
  if (bytes.length > MAX_TABLE_FILE_BYTES)
    throw new InputError(`${path} holds more than the limit of ${MAX_TABLE_FILE_BYTES / 2 ** 20} MiB.`);
  const { openWorkbook } = await import('./workbook.js');
  const workbook = await openWorkbook(bytes, path);
  const tables = assign(workbook.sheetNames, String, (name) => `sheet ${name}`, findings);
  return {
    name: parse(path).name,
    folder: dirname(path),
    tables,
    labelOf: (table) => `sheet ${tables.get(table) ?? capitalised(table)}`,
    read: (table) => workbook.read(tables.get(table)!),
  };
}
