// Compares computed sea distances with the distance tables of a folder of scenarios.
// Usage: npm run build && npx tsx test/conformance/sea-routes.ts FOLDER [--worst]
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { seaDistanceNmi } from '../../shared/geo/sea-route.js';

const SHORT_LEG_NMI = 300;
const TARGET = 0.05;

const [folder, option] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: npx tsx test/conformance/sea-routes.ts FOLDER [--worst]');
  process.exit(2);
}

function legsOf(file: string) {
  const bytes = readFileSync(join(folder, file));
  const { ports = [], distances = {} } = JSON.parse((file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString());
  const located = ports.filter((port) => port.lat !== undefined);
  return located.flatMap((to) =>
    located.flatMap((from) => {
      const tableNmi = distances[from.code]?.[to.code];
      if (!tableNmi) return [];
      const nmi = seaDistanceNmi(from, to) ?? Infinity;
      return { name: `${from.name} to ${to.name}`, tableNmi, nmi, error: nmi / tableNmi - 1 };
    }),
  );
}

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
const percent = (value?: number) => (value === undefined || value === Infinity ? '–' : `${(100 * value).toFixed(1)}%`);
const sizes = (legs) => legs.map(({ error }) => Math.abs(error));

function row(name: string, legs) {
  const short = legs.filter(({ tableNmi }) => tableNmi < SHORT_LEG_NMI);
  const errors = legs.map(({ error }) => error);
  const cells = [
    name,
    legs.length,
    errors.filter((error) => error === Infinity).length,
    percent(quantile(sizes(legs), 0.5)),
    percent(quantile(sizes(legs), 0.9)),
    percent(quantile(errors, 0.5)),
    short.length,
    percent(quantile(sizes(short), 0.5)),
  ];
  return `| ${cells.join(' | ')} |`;
}

// The connected scenarios repeat the tables of the plain ones.
const tables = readdirSync(folder)
  .filter((file) => /\.json(\.gz)?$/.test(file) && !file.includes('-connected'))
  .map((file) => ({ name: file.replace(/\.json.*/, ''), legs: legsOf(file) }))
  .filter(({ legs }) => legs.length > 0);
const all = tables.flatMap(({ legs }) => legs);

console.log(
  `| Table | Legs | No route | Median error | 90th percentile | Median bias | Legs under ${SHORT_LEG_NMI} nmi | Their median error |`,
);
console.log(`|${' --- |'.repeat(8)}`);
for (const { name, legs } of [...tables, { name: 'All', legs: all }]) console.log(row(name, legs));

if (option === '--worst') {
  for (const { name, legs } of tables) {
    console.log(`\n${name}`);
    for (const leg of legs.toSorted((a, b) => Math.abs(b.error) - Math.abs(a.error)).slice(0, 8)) {
      console.log(`  ${leg.name}: ${leg.nmi.toFixed(0)} nmi, and ${leg.tableNmi} in the table`);
    }
  }
}
process.exitCode = quantile(sizes(all), 0.5) <= TARGET ? 0 : 1;
