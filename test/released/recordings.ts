import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { scratchDir } from '../support/cli.js';

export const fixture = (...names: string[]) => join(import.meta.dirname, 'fixtures', ...names);

/** The releases that `record.ts` has recorded. */
export const RELEASES = readdirSync(fixture()).filter((name) => existsSync(fixture(name, 'interface.json.gz')));

export const recorded = (release: string, name: 'interface' | 'answers' | 'results') =>
  JSON.parse(String(gunzipSync(readFileSync(fixture(release, `${name}.json.gz`)))));

/** A scratch folder with the archive's content. */
export function unzipped(archive: string) {
  const folder = scratchDir();
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(archive)))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}
