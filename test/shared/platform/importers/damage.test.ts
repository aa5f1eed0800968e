import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeExample } from '../../../../services/cli/init/write-example.js';
import { InputError } from '../../../../shared/base/errors.js';
import { Network } from '../../../../shared/core/model/network.js';
import { readScenario } from '../../../../shared/platform/importers/read-scenario.js';
import { example, scratchDir } from '../../../support/cli.js';
import { folder, workbookBytes, writeFiles } from './schedule.js';

const RUNS = { seed: 4, numRuns: Number(process.env.FAIRLEAD_DAMAGE_RUNS ?? 120) };

// prettier-ignore
const TOKENS = ['', '"', ',', ';', '\n', '\0', '\xff', '-', '0', '1e999', '9'.repeat(30), '__proto__', 'constructor', '<', '>', '&', '[', '{}', 'null', 'n/a', '#N/A', '31/12/9999', '+14:00'];

const editsArbitrary = fc.array(
  fc.record({
    at: fc.noBias(fc.nat()),
    cut: fc.constantFrom(0, 1, 1, 4, 30, Infinity),
    put: fc.oneof(fc.constantFrom(...TOKENS), fc.string({ maxLength: 3 })),
  }),
  { minLength: 1, maxLength: 3 },
);

const damaged = (bytes: Uint8Array, edits) =>
  edits.reduce((before: Buffer, { at, cut, put }) => {
    const start = at % (before.length + 1);
    return Buffer.concat([before.subarray(0, start), Buffer.from(put, 'latin1'), before.subarray(start + cut)]);
  }, Buffer.from(bytes));

/** Whatever is accepted makes a network, and whatever is not says why. */
async function survives(dir: string, entry: string, damage: (edits, pick: number) => Record<string, Buffer>) {
  let refused = 0;
  const property = fc.asyncProperty(editsArbitrary, fc.noBias(fc.nat()), async (edits, pick) => {
    writeFiles(dir, damage(edits, pick));
    try {
      new Network(await readScenario(join(dir, entry)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/has 0 problems/);
      refused++;
    }
  });
  await fc.assert(property, RUNS);
  expect(refused).toBeGreaterThan(RUNS.numRuns / 10);
}

const oneOf = (files: Record<string, Uint8Array>, edits, pick: number) => {
  const name = Object.keys(files)[pick % Object.keys(files).length];
  return { ...files, [name]: damaged(files[name], edits) };
};

test('damaged CSV files', async () => {
  const dir = scratchDir();
  await writeExample(dir, 'csv', new Date('2027-03-01'));
  const files = Object.fromEntries(readdirSync(dir).map((name) => [name, readFileSync(join(dir, name))]));
  await survives(dir, '.', (edits, pick) => oneOf(files, edits, pick));
});

test('a damaged archive', async () => {
  const bytes = workbookBytes();
  await survives(scratchDir(), 's.xlsx', (edits) => ({ 's.xlsx': damaged(bytes, edits) }));
});

test('damaged parts in a sound archive', async () => {
  const parts = unzipSync(workbookBytes(), { filter: ({ name }) => !/theme|docProps/.test(name) });
  await survives(scratchDir(), 's.xlsx', (edits, pick) => ({
    's.xlsx': Buffer.from(zipSync(oneOf(parts, edits, pick), { level: 0 })),
  }));
});

test('damaged JSON', async () => {
  const bytes = readFileSync(example('norfolk.json'));
  await survives(scratchDir(), 's.json', (edits) => ({ 's.json': damaged(bytes, edits) }));
});

test('a damaged DCSA response', async () => {
  const timestamps = [{ eventTypeCode: 'ARRI', eventClassifierCode: 'PLN', eventDateTime: '2027-03-04T08:00:00Z' }];
  const transportCalls = [{ transportCallReference: 'a', location: { UNLocationCode: 'NLRTM' }, timestamps }];
  const response = [{ carrierServiceCode: 'NS1', vesselSchedules: [{ vesselName: 'Ada', transportCalls }] }];
  const bytes = Buffer.from(JSON.stringify(response));
  await survives(folder({ 'calls.csv': undefined }), '.', (edits) => ({ 'calls.json': damaged(bytes, edits) }));
});
