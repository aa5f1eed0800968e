import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError, type Problem } from '../../base/errors.js';
import type { Scenario } from '../../core/model/formats/scenario.js';
import { decodeText, parseJson, readBytes } from '../read-text.js';
import { completeScenario } from './complete-scenario.js';

export interface ReadOptions {
  warn?: (problem: Problem) => void;
}

export interface ScenarioFile {
  /** What a JSON file holds, as it is. Tables have none. */
  json?: object;
  /** `asVersion` stands in for the version that the file names. */
  read: (options: ReadOptions & { asVersion?: number }) => Promise<Scenario>;
}

const ZIP_SIGNATURE = '504b';
/** Of an .xls file, and of any workbook that has a password. */
const COMPOUND_FILE_SIGNATURE = 'd0cf';

/** The one way in for every command that takes a scenario: JSON, an Excel workbook or a folder of CSV files. */
export async function readScenario(path: string, { warn }: ReadOptions = {}): Promise<Scenario> {
  return (await openScenario(path)).read({ warn });
}

export async function openScenario(path: string): Promise<ScenarioFile> {
  const fromTables = (workbook?: Buffer): ScenarioFile => ({
    read: async ({ warn, asVersion }) => {
      const { readTables } = await import('./read-tables.js');
      return readTables(path, workbook, warn, asVersion);
    },
  });
  if ((await stat(path).catch(() => undefined))?.isDirectory()) return fromTables();
  const bytes = await readBytes(path);
  const signature = bytes.toString('hex', 0, 2);
  if (signature === COMPOUND_FILE_SIGNATURE)
    throw new InputError(`${path} is in Excel's old format or has a password. Save it as .xlsx, without a password.`);
  if (signature === ZIP_SIGNATURE || /\.xls[xm]$/i.test(path)) return fromTables(bytes);
  if (/\.[ct]sv$/i.test(path))
    throw new InputError(
      `${path} is one table. Give the folder with ports.csv, vessels.csv and calls.csv: ${dirname(path)}`,
    );
  const input = parseJson(decodeText(bytes, path), path);
  if (Array.isArray(input) && Object.hasOwn(Object(input[0]) as object, 'carrierServiceCode')) {
    throw new InputError(
      `${path} is a DCSA response, which has calls but no speeds or positions. Put it in a folder as calls.json, beside ports.csv and vessels.csv, or name it under "DCSA file" in a workbook's settings.`,
    );
  }
  const json = Object(input) as object;
  return {
    json,
    read: ({ warn, asVersion }) =>
      completeScenario(asVersion ? { ...json, version: asVersion } : input, { source: path, warn }),
  };
}
