// Validates what a real console serves on /v3/service-schedules against DCSA's own specification, for every scenario
// of the reference folder and for one whose ids and names break the standard's patterns and lengths.
// Usage: npx tsx test/conformance/dcsa.ts FOLDER     (FOLDER holds dcsa/OVS_v3.0.2.yaml, and perhaps scenarios/)
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { parse } from 'yaml';
import { startEmbeddedServer } from '../../services/cli/nats/embedded-server.js';
import { filtersSchema } from '../../services/console/dcsa/schemas.js';
import { consoleService } from '../../services/console/service.js';
import { configSchema } from '../../shared/contracts/config/config.js';
import { PLAN_JOURNAL } from '../../shared/contracts/state/plan-state.js';
import { SCHEDULE_JOURNAL } from '../../shared/contracts/state/schedule-state.js';
import { parseScenario } from '../../shared/core/model/validation/parse-scenario.js';
import { connectBus } from '../../shared/platform/bus/connect.js';
import { JournalWriter } from '../../shared/platform/bus/journal-writer.js';
import { ensureStreams } from '../../shared/platform/bus/streams.js';
import { createLogger } from '../../shared/platform/log.js';
import { Metrics } from '../../shared/platform/metrics.js';
import { awkwardScenario, itineraryOf } from '../services/console/fixtures.js';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: npx tsx test/conformance/dcsa.ts FOLDER');
  process.exit(2);
}
const dcsa = existsSync(join(folder, 'dcsa')) ? join(folder, 'dcsa') : folder;
const specification = parse(readFileSync(join(dcsa, 'OVS_v3.0.2.yaml'), 'utf8'));
const { schemas } = specification.components;

// Ajv ignores OpenAPI's discriminator, so a location could match two kinds, and it lets misplaced fields pass.
for (const [type, ref] of Object.entries<string>(schemas.TransportCall.properties.location.discriminator.mapping))
  schemas[ref.split('/').at(-1)!].properties.locationType.const = type;
for (const schema of Object.values<{ additionalProperties: boolean }>(schemas)) schema.additionalProperties = false;

const ajv = new Ajv({ strict: false, allErrors: true });
addFormats(ajv);
const validator = (schema: object) => ajv.compile({ ...schema, components: { schemas } });
const operation = specification.paths['/v3/service-schedules'].get;
const isResponse = validator(operation.responses['200'].content['application/json'].schema);
const isError = validator(operation.responses['400'].content['application/json'].schema);

const CODES = ['OMIT', 'ADHO', 'ROTC', 'CUTR'];
const failures: string[] = [];
const check = (holds: unknown, what: string) => holds || failures.push(what);

function readJson(path: string) {
  return JSON.parse((path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path)).toString());
}

for (const file of readdirSync(dcsa).filter((name) => name.startsWith('ovs-300-response'))) {
  const isValid = isResponse(readJson(join(dcsa, file)));
  console.log(`DCSA's ${file}: ${isValid ? 'valid' : 'not valid'}`);
  check(isValid !== file.includes('wrong'), `the validator misjudges ${file}`);
}
for (const { name } of operation.parameters.filter((parameter) => parameter.in === 'query'))
  check(name in filtersSchema.shape || name === 'cursor', `the parameter ${name} is not taken`);

const dataDir = mkdtempSync(join(tmpdir(), 'fairlead-dcsa-'));
const server = await startEmbeddedServer({ dataDir, port: 0 });
const config = configSchema.parse({ nats: { url: server.url }, http: { port: 0 }, logLevel: 'error' });
const bus = await connectBus(config.nats);
await ensureStreams(bus, config.nats);
const signal = AbortSignal.timeout(300_000);
const schedule = await JournalWriter.open(bus, SCHEDULE_JOURNAL, signal);
const plans = await JournalWriter.open(bus, PLAN_JOURNAL, signal);

/**
 * Each vessel has left its first call, and where it has enough of them omits one, swaps two, cuts one short and makes
 * its last at another port. Resolves to the number of calls so diverted.
 */
async function store(scenario: ReturnType<typeof parseScenario>) {
  schedule.state.schedule.set('current', {
    version: 1,
    loadedAt: new Date().toISOString(),
    scenario,
    retiredThrough: {},
  });
  plans.state.itineraries.clear();
  let diverted = 0;
  for (const vessel of scenario.vessels) {
    const ids = vessel.calls.map(({ id }) => id);
    const order = ids.length > 4 ? [ids[0], ids[3], ids[2], ...ids.slice(4)] : ids;
    const itinerary = itineraryOf(vessel, { order, lateHours: 7.3, cause: 'A very long cause. '.repeat(30) });
    const { arrival, berth, departure } = itinerary.calls[0];
    itinerary.calls[0].actual = { arrival, berth, departure };
    if (ids.length > 4) {
      const last = itinerary.calls.at(-1)!;
      itinerary.calls[1].leftTeu = 100;
      Object.assign(last, {
        divertedFrom: last.port,
        port: scenario.ports.find(({ code }) => code !== last.port)!.code,
      });
      diverted++;
    }
    plans.state.itineraries.set(vessel.id, itinerary);
  }
  await Promise.all([schedule.commit(), plans.commit()]);
  return diverted;
}

async function allPages(url: string, query: string, version: string, label: string) {
  const services = [];
  while (query) {
    const response = await fetch(`${url}?${query}`, { headers: { 'API-Version': version } });
    const page = await response.json();
    check(response.headers.get('API-Version') === specification.info.version, `${label}: wrong API-Version`);
    if (!isResponse(page)) return (failures.push(`${label}: ${ajv.errorsText(isResponse.errors?.slice(0, 3))}`), []);
    services.push(...page);
    const cursor = response.headers.get('Next-Page-Cursor');
    check((cursor ?? '').length <= 1024, `${label}: the cursor is too long`);
    query = cursor ? `cursor=${cursor}` : '';
  }
  return services.flatMap((service) => service.vesselSchedules);
}

async function examine(label: string, url: string, scenario: ReturnType<typeof parseScenario>, diverted: number) {
  const everything = 'startDate=2000-01-01&endDate=2100-01-01&limit=3';
  const vessels = await allPages(url, everything, '3.0.2', label);
  const calls = vessels.flatMap((vessel) => vessel.transportCalls);
  const expected = scenario.vessels.flatMap((vessel) => vessel.calls).length + diverted;
  const references = new Set(calls.map((call) => call.transportCallReference));
  check(calls.length === expected && references.size === expected, `${label}: not every call is given once`);

  // The conditions that the specification states only in prose.
  check(
    vessels.every((each) => each.isDummyVessel || each.vesselIMONumber || each.MMSINumber),
    `${label}: a vessel has no number`,
  );
  const forOldCaller = await allPages(url, everything, '3', label);
  check(
    forOldCaller.every((each) => each.vesselIMONumber || (each.isDummyVessel && !each.MMSINumber)),
    `${label}: 3.0.0 is not respected`,
  );
  const dummies = forOldCaller.filter((each) => each.isDummyVessel).map((each) => each.vesselName);
  check(new Set(dummies).size === dummies.length, `${label}: dummy vessels share a name`);

  for (const query of [
    'UNLocationCode=XX123',
    `vesselName=${'x'.repeat(600)}`,
    'cursor=x',
    'startDate=soon',
    `${'y'.repeat(300)}=1`,
  ]) {
    const response = await fetch(`${url}?${query}`);
    check(response.status === 400 && isError(await response.json()), `${label}: bad error for ${query.slice(0, 30)}`);
  }
  const count = (code: string) => calls.filter((call) => call.statusCodes?.includes(code)).length;
  check(count('ADHO') === diverted && count('CUTR') === diverted, `${label}: a diverted or cut call lacks its code`);
  console.log(`| ${label} | ${vessels.length} | ${calls.length} | ${CODES.map(count).join(' | ')} |`);
}

const scenarios = join(folder, 'scenarios');
const files = existsSync(scenarios) ? readdirSync(scenarios).filter((name) => /^[^.]+\.json(\.gz)?$/.test(name)) : [];
console.log(`\n| Scenario | Vessels | Calls | ${CODES.join(' | ')} |\n| --- |${' ---: |'.repeat(2 + CODES.length)}`);
try {
  for (const file of [...files, undefined]) {
    const scenario = parseScenario(file ? readJson(join(scenarios, file)) : awkwardScenario());
    const diverted = await store(scenario);
    const stop = new AbortController();
    const context = { bus, config, log: createLogger(config), metrics: new Metrics(), signal: stop.signal };
    let running: Promise<void> | undefined;
    const address = await new Promise((ready, fail) => (running = consoleService({ ...context, ready }).catch(fail)));
    await examine(file ?? 'awkward ids and names', `${address}/v3/service-schedules`, scenario, diverted).finally(() =>
      stop.abort(),
    );
    await running;
  }
} finally {
  await bus.close();
  await server.stop();
  rmSync(dataDir, { recursive: true, force: true });
}
console.log(failures.length ? `\nFailures:\n${failures.join('\n')}` : '\nEvery response conforms.');
process.exitCode = failures.length ? 1 : 0;
