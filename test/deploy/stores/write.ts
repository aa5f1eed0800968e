// Writes this release's store and backup, which every later release must open:
//   npm run build && npx tsx test/deploy/stores/write.ts
// The files of a release that is out are never written again.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { natsConfigSchema } from '../../../shared/contracts/config/nats.js';
import { ALERT_JOURNAL } from '../../../shared/contracts/state/alert-state.js';
import { FLEET_JOURNAL } from '../../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL } from '../../../shared/contracts/state/plan-state.js';
import { connectBus } from '../../../shared/platform/bus/connect.js';
import { JournalReader } from '../../../shared/platform/bus/journal-reader.js';
import { publishAll } from '../../../shared/platform/bus/publish.js';

const root = join(import.meta.dirname, '../../..');
const main = join(root, 'dist/services/cli/main.js');
const readJson = (file: string) => JSON.parse(readFileSync(join(root, file), 'utf8'));
const stem = join(import.meta.dirname, readJson('package.json').version);
const dataDir = mkdtempSync(join(tmpdir(), 'fairlead-store-'));
const [vessel] = readJson('examples/china-coast.json').vessels;
const [call] = vessel.calls;
const port = readJson('examples/china-coast.json').ports.find(({ code }) => code === call.port);

const flags = ['--nats-port', '0', '--data-dir', dataDir, '--clock', 'event', '--only', 'fleet,planner,alerts'];
const up = spawn(process.execPath, [main, 'up', '--scenario', join(root, 'examples/china-coast.json'), ...flags]);
const exited = once(up, 'close');
try {
  const url = /nats:\S+/.exec(String(await once(up.stdout, 'data')))[0];
  const bus = await connectBus(natsConfigSchema.parse({ url }));
  const done = new AbortController();
  const signal = AbortSignal.any([done.signal, AbortSignal.timeout(120_000)]);
  const stored = (spec, condition) => {
    const reader = new JournalReader(bus, spec);
    void reader.follow(signal);
    return reader.until(condition, signal);
  };
  const at = call.arrival;
  const notice = { id: 'fog', at, port: 'CNSHA', status: 'closed', until: '2023-06-11T08:00:00+08:00' };
  await publishAll(bus, [
    {
      subject: `fairlead.in.position.${vessel.mmsi}`,
      payload: { mmsi: vessel.mmsi, at, lat: port.lat, lon: port.lon },
    },
    { subject: `fairlead.in.vessel.${vessel.id}`, payload: { at, vessel: vessel.id, event: 'berthed', call: call.id } },
    { subject: 'fairlead.in.port.CNSHA', payload: notice },
    {
      subject: 'fairlead.action.pin',
      payload: { id: 'pin', at, by: 'duty', action: 'pin', vessel: vessel.id, call: vessel.calls[2].id },
    },
  ]);
  await stored(FLEET_JOURNAL, ({ tracks }) => tracks.size > 0);
  await stored(PLAN_JOURNAL, ({ counters, orders }) => counters.get('eventSeq') === 2 && orders.size > 0);
  await stored(ALERT_JOURNAL, ({ alerts }) => [...alerts.values()].some(({ alert }) => alert.port === 'CNSHA'));
  done.abort();
  await bus.close();
} finally {
  up.kill('SIGTERM');
  await exited;
}

rmSync(`${stem}.backup`, { force: true });
execFileSync(process.execPath, [main, 'backup', `${stem}.backup`, '--data-dir', dataDir], { stdio: 'inherit' });
const files = readdirSync(join(dataDir, 'jetstream'), { recursive: true })
  .map((file) => join('jetstream', String(file)))
  .filter((file) => statSync(join(dataDir, file)).isFile());
writeFileSync(
  `${stem}.zip`,
  zipSync(Object.fromEntries(files.map((file) => [file, readFileSync(join(dataDir, file))]))),
);
rmSync(dataDir, { recursive: true });
