// Records a release's store and interface in fixtures/VERSION, which every later release is tested against:
//   npx tsx test/released/record.ts BUILT_CHECKOUT
// The fixtures of a release that is out are never written again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { zipSync } from 'fflate';
import { commandsOf, exportsOf, settingsOf, shapesOf } from './interface.js';
import { binOf, type HttpClient, httpClient, manifestOf, metricsIn, printed, RETENTION_FLAGS } from './product.js';
import { missingFrom, scenarioFrom, tellStory } from './story.js';

if (!process.argv[2]) throw new Error('Name the built checkout of the release.');
const root = resolve(process.argv[2]);
const destination = join(import.meta.dirname, 'fixtures', manifestOf(root).version);
if (existsSync(destination)) throw new Error(`${destination} has been recorded already.`);

const scratch = mkdtempSync(join(tmpdir(), 'fairlead-record-'));
const [dataDir, files, fixtures] = ['data', 'files', 'fixtures'].map((name) => join(scratch, name));
const CENTURY_MS = 100 * 365 * 86_400_000;

async function whileUp<Result>(use: (nats: NatsConnection, http: HttpClient) => Promise<Result>, aheadMs = 0) {
  const clock = `data:text/javascript,const{now}=Date;Date.now=()=>now()+${aheadMs}`;
  const flags = [
    '--nats-port',
    '0',
    '--http-port',
    '0',
    '--data-dir',
    dataDir,
    '--clock',
    'event',
    '--review',
    ...RETENTION_FLAGS,
  ];
  const scenario = ['--scenario', join(files, 'story.json'), '--set', 'logLevel=error'];
  const up = spawn(process.execPath, ['--import', clock, binOf(root), 'up', ...scenario, ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 300_000,
  });
  const exited = once(up, 'close');
  try {
    const announcement = String(await Promise.race([once(up.stdout, 'data'), exited]));
    const http = httpClient(/http:\S+/.exec(announcement)[0]);
    while ((await http.request('/readyz')).status !== 200) await sleep(100);
    const nats = await connect({ servers: /nats:\S+/.exec(announcement)[0] });
    return await use(nats, http).finally(() => nats.close());
  } finally {
    up.kill('SIGTERM');
    await exited;
  }
}

/** A silence ends, and an alert escalates, by the wall clock. Set a century ahead, neither changes under the tests. */
async function silence(_nats: NatsConnection, http: HttpClient) {
  const until = new Date(Date.now() + CENTURY_MS + 86_400_000).toISOString();
  await http.post('/api/v1/actions', { action: 'silence', by: 'duty officer', match: { port: 'CNTSN' }, until });
  await sleep(3000);
}

async function readApi(_nats: NatsConnection, http: HttpClient) {
  const vessels = (await http.get('/api/v1/vessels')).items.map(({ id }) => `vessels/${id}`);
  const paths = [
    ...['plan', 'vessels', 'ports', 'cargo', 'alerts', 'proposals', 'actions', 'actions?limit=2'],
    ...['alerts?state=firing&severity=critical', 'cargo?vessel=B', 'export/itineraries.csv', 'export/changes.csv'],
    ...vessels.flatMap((vessel) => [vessel, `${vessel}/revisions`]),
  ].map((path) => `/api/v1/${path}`);
  const answers = {};
  for (const path of [...paths, '/v3/service-schedules?startDate=2023-06-01']) answers[path] = await http.get(path);
  const missing = missingFrom(answers);
  if (missing.length) throw new Error(`The story has left nothing that is: ${missing.join(', ')}.`);
  return answers;
}

async function solveAndPrice() {
  const json = async (...args: string[]) => JSON.parse(await printed(root, ...args, '--json'));
  const results = { scenarios: {}, plans: {} };
  for (const name of readdirSync(files)) {
    const file = join(files, name);
    if (name.endsWith('.plan.json')) results.plans[name] = await json('price', file.replace(/\.\w+\.plan/, ''), file);
    else
      results.scenarios[name] = {
        solved: await json('solve', file),
        waiting: await json('solve', file, '--algorithm', 'wait'),
      };
  }
  return results;
}

function zip(folder: string, under = '.') {
  const names = readdirSync(join(folder, under), { recursive: true })
    .map((name) => join(under, String(name)))
    .filter((name) => statSync(join(folder, name)).isFile());
  return zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))])), { level: 9 });
}

const save = (name: string, content: object) =>
  writeFileSync(join(fixtures, `${name}.json.gz`), gzipSync(JSON.stringify(content), { level: 9 }));

try {
  mkdirSync(fixtures);
  cpSync(join(root, 'examples'), files, { recursive: true, filter: (path) => !/\.(md|js)$/.test(path) });
  const chinaCoast = JSON.parse(readFileSync(join(files, 'china-coast.json'), 'utf8'));
  writeFileSync(join(files, 'story.json'), JSON.stringify(scenarioFrom(chinaCoast)));
  await printed(root, 'init', join(files, 'schedule.xlsx'));
  await printed(root, 'init', join(files, 'schedule'), '--csv');
  writeFileSync(join(fixtures, 'files.zip'), zip(files));
  save('results', await solveAndPrice());

  const metrics = await whileUp(async (nats, http) => {
    await tellStory(nats, http);
    return metricsIn(await http.get('/metrics'));
  });
  await whileUp(silence, CENTURY_MS);
  save('answers', await whileUp(readApi));
  await printed(root, 'backup', join(fixtures, 'store.backup'), '--data-dir', dataDir, ...RETENTION_FLAGS);
  writeFileSync(join(fixtures, 'store.zip'), zip(dataDir, 'jetstream'));

  save('interface', {
    exports: await exportsOf(root),
    commands: await commandsOf(root),
    settings: await settingsOf(root),
    metrics,
    ...(await shapesOf(root)),
  });
  cpSync(fixtures, destination, { recursive: true });
  console.log(`Recorded ${destination}.`);
} finally {
  rmSync(scratch, { recursive: true });
}
