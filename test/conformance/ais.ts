// Compares Fairlead's decoder with gpsd's gpsdecode on every NMEA capture in a folder, and explains each difference.
// Usage: npx tsx test/conformance/ais.ts FOLDER
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AisDecoder } from '../../services/ingest/ais/decoder.js';
import { type PositionReport, Reports } from '../../services/ingest/ais/reports.js';

type Gpsd = Record<string, number> & { shipname?: string };

const POSITION_TYPES = [1, 2, 3, 18, 19, 27];
const SENTENCE = /!\w\wVD[MO],[^*]*\*[\dA-F]{2}/gi;

function gpsdecode(input: string | Buffer): Gpsd[] {
  // Unscaled, so that the comparison is with the bits themselves.
  const { stdout, error } = spawnSync('gpsdecode', ['--unscaled'], { input, maxBuffer: 2 ** 30, encoding: 'latin1' });
  if (error) throw new Error(`gpsdecode (Debian: gpsd-clients) did not run: ${error.message}`);
  const lines = stdout.split('\n').filter((line) => /"class":"AIS".*?"type":(1|2|3|5|18|19|27),/.test(line));
  return lines.map((line) => JSON.parse(line));
}

/** What gpsdecode's report should come out as, or why Fairlead leaves it out. */
function expected(report: Gpsd): Omit<PositionReport, 'atMs'> | string {
  const long = report.type === 27;
  const [lat, lon] = [report.lat, report.lon].map((steps) => Math.round((steps * 1e6) / (long ? 600 : 600_000)) / 1e6);
  if (report.mmsi === 0 || report.mmsi > 999_999_999) return 'left out: the MMSI is 0 or has ten digits';
  if (lat === 91 || lon === 181) return 'left out: position "not available"';
  if (lat === 0 && lon === 0) return 'left out: position 0,0';
  if (Math.abs(lat) > 90 || Math.abs(lon) > 180) return 'left out: position not on the globe';
  const [sog, cog] = [report.speed, report.course].map((value) => (long ? value : value / 10));
  return {
    mmsi: report.mmsi,
    lat,
    lon,
    sog: report.speed === (long ? 63 : 1023) ? undefined : sog,
    cog: cog < 360 ? cog : undefined,
    heading: report.heading < 360 ? report.heading : undefined,
    navStatus: report.status,
  };
}

const keyOf = (fix: Omit<PositionReport, 'atMs'>) =>
  [fix.mmsi, fix.lat, fix.lon, fix.sog, fix.cog, fix.heading, fix.navStatus].join();
const keysFrom = (input: string) =>
  gpsdecode(input)
    .filter(({ type }) => POSITION_TYPES.includes(type))
    .map(expected)
    .flatMap((fix) => (typeof fix === 'string' ? [] : [keyOf(fix)]));

function framed(payload: string) {
  const body = `AIVDM,1,1,,A,${payload},0`;
  const sum = [...Buffer.from(body)].reduce((a, b) => a ^ b);
  return `!${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}\n`;
}

/** A cause is accepted only if gpsdecode gives the same fix once that cause is removed. */
function whyOnlyOurs(key: string, line: string): string | undefined {
  for (const sentence of line.match(SENTENCE) ?? []) {
    const [talker, , , , channel, payload] = sentence.split(',');
    if (keysFrom(`${sentence}\n`).includes(key)) return 'added: gpsdecode skips the line for its tag block or trailer';
    if (keysFrom(framed(payload)).includes(key)) {
      const oddChannel = !/^[AB12]?$/.test(channel);
      return oddChannel
        ? `added: gpsdecode skips channel ${channel}`
        : `added: gpsdecode skips talker ${talker.slice(1, 3)}`;
    }
    if (keysFrom(framed(payload.slice(0, payload[0] === 'K' ? 16 : 28))).includes(key))
      return `added: gpsdecode skips an over-long ${payload[0] === 'K' ? 'type 27' : 'report'}`;
  }
  return undefined;
}

function compare(path: string) {
  const bytes = readFileSync(path);
  const lines = bytes.toString('latin1').split(/\r\n|\r|\n/);
  const ours = new Map<string, number[]>();
  const names = new Set<string>();
  const reports: Reports = new Reports({
    position: (fix) => ours.set(keyOf(fix), [...(ours.get(keyOf(fix)) ?? []), reports.line]),
    particulars: ({ mmsi, name = '', imo = 0 }) => names.add([mmsi, name, imo].join()),
  });
  const decoder = new AisDecoder(reports);
  decoder.write(bytes);
  decoder.end();

  const result = { agreed: 0, namesAgreed: 0, explained: new Map<string, number>(), unexplained: [] as string[] };
  const explain = (why: string) => result.explained.set(why, (result.explained.get(why) ?? 0) + 1);
  for (const report of gpsdecode(Buffer.concat([bytes, Buffer.from('\n')]))) {
    if (report.type === 5) {
      if (names.has([report.mmsi, report.shipname?.trim(), report.imo].join())) result.namesAgreed++;
      else result.unexplained.push(`only gpsdecode: type 5 from ${report.mmsi}, "${report.shipname}"`);
      continue;
    }
    const fix = expected(report);
    if (typeof fix === 'string') explain(fix);
    else if (ours.get(keyOf(fix))?.shift()) result.agreed++;
    else result.unexplained.push(`only gpsdecode: type ${report.type}, ${keyOf(fix)}`);
  }
  for (const [key, numbers] of ours) {
    for (const number of numbers) {
      const why = whyOnlyOurs(key, lines[number - 1]);
      if (why) explain(why);
      else result.unexplained.push(`only Fairlead: line ${number}, ${key}`);
    }
  }
  return result;
}

const [folder] = process.argv.slice(2);
const files = folder
  ? readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.nmea'))
  : [];
if (!files.length) {
  console.error('Usage: npx tsx test/conformance/ais.ts FOLDER, where FOLDER holds .nmea captures');
  process.exit(2);
}

const results = files.sort().map((name) => ({ name, ...compare(join(folder, name)) }));
const total = (count: (result: (typeof results)[number]) => number) => results.reduce((sum, r) => sum + count(r), 0);
console.log('| Capture | Same positions | Same type 5 | Explained | Unexplained |\n| --- | --: | --: | --: | --: |');
for (const { name, agreed, namesAgreed, explained, unexplained } of results) {
  const differences = [...explained.values()].reduce((a, b) => a + b, 0);
  console.log(`| ${name} | ${agreed} | ${namesAgreed} | ${differences} | ${unexplained.length} |`);
}
console.log(`\n${total((r) => r.agreed)} positions and ${total((r) => r.namesAgreed)} type 5 messages agree.\n`);
console.log('| Difference | Reports |\n| --- | --: |');
for (const why of [...new Set(results.flatMap(({ explained }) => [...explained.keys()]))].sort())
  console.log(`| ${why} | ${total((r) => r.explained.get(why) ?? 0)} |`);
for (const { name, unexplained } of results) for (const text of unexplained) console.log(`${name}: ${text}`);
process.exitCode = total((r) => r.unexplained.length) ? 1 : 0;
