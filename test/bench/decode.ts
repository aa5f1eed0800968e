// `fairlead decode` against gpsdecode, each as a whole process that turns the same NMEA file into JSON.
// Usage: npx tsx test/bench/decode.ts [FOLDER]. The .nmea captures in FOLDER are measured too.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildServer } from '../../scripts/build.js';
import { fragments, positionSentence, tagBlock, voyagePayload } from '../support/ais.js';

const ROOT = join(import.meta.dirname, '../..');
const LINES = 1_000_000;
const ROUNDS = 3;
const TARGET = 2;

/** Coastal traffic: of every 20 messages, 16 class A positions, 3 class B, and one voyage report in two sentences. */
function traffic() {
  return Array.from({ length: 50_000 }, (_, n) => {
    const mmsi = 211_000_000 + ((n * 7919) % 5000);
    if (n % 20 === 19) return fragments(voyagePayload({ mmsi }), { id: String(n % 9) });
    const place = { lat: 50 + ((n * 104_729) % 6e6) / 6e5, lon: ((n * 1_299_709) % 9e6) / 6e5 };
    return positionSentence({ type: n % 20 < 16 ? 1 : 18, mmsi, ...place, sog: (n % 220) / 10, cog: (n % 3600) / 10 });
  }).flat();
}

function captures(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.nmea'));
  return names.sort().flatMap((name) => readFileSync(join(folder, name), 'latin1').trimEnd().split('\n'));
}

function seconds([program, ...args]: string[], file: string) {
  const [input, output] = [openSync(file, 'r'), openSync(devNull, 'w')];
  const start = performance.now();
  const { status, error } = spawnSync(program, args, { stdio: [input, output, output] });
  const elapsed = (performance.now() - start) / 1000;
  [input, output].forEach(closeSync);
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? `status ${status}`}`);
  return elapsed;
}

await buildServer(ROOT);
const plain = traffic();
const inputs = new Map([
  ['Synthetic, bare sentences', plain],
  ['Synthetic, tag blocks', plain.map((line, n) => tagBlock(`s:2573010,c:${1714557600 + (n >> 4)}`) + line)],
]);
if (process.argv[2]) inputs.set('Captures, repeated', captures(process.argv[2]));

const scratch = mkdtempSync(join(tmpdir(), 'fairlead-bench-'));
const file = join(scratch, 'input.nmea');
// gpsdecode is asked only for the types that `decode` prints, so that it formats no more than Fairlead does.
const commands = [
  [process.execPath, join(ROOT, 'dist/services/cli/main.js'), 'decode', file],
  ['gpsdecode', '--types', '1,2,3,18,19,27'],
];
try {
  console.log(`${LINES.toLocaleString('en')} lines, best of ${ROUNDS}, wall time with start-up included.\n`);
  console.log('| Input | Fairlead, lines/s | gpsdecode, lines/s | Ratio | Target |\n| --- | --: | --: | --: | --: |');
  for (const [name, lines] of inputs) {
    writeFileSync(file, Array.from({ length: LINES }, (_, n) => `${lines[n % lines.length]}\n`).join(''), 'latin1');
    const rounds = Array.from({ length: ROUNDS }, () => commands.map((command) => seconds(command, file)));
    const [ours, peer] = commands.map((_, index) => LINES / Math.min(...rounds.map((round) => round[index])));
    const rates = [ours, peer].map((rate) => Math.round(rate).toLocaleString('en')).join(' | ');
    console.log(`| ${name} | ${rates} | ${(ours / peer).toFixed(2)} | ${TARGET} |`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
