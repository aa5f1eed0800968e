import { join } from 'node:path';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect, headers } from '@nats-io/transport-node';
import { Ajv } from 'ajv';
import { parse } from 'csv-parse/sync';
import { describe, expect, it, onTestFinished } from 'vitest';
import { fairlead, scratchDir, scratchFile, startFairlead } from '../support/cli.js';
import { startNats } from '../support/nats.js';
import { startReceiver } from '../support/receiver.js';
import { calmCoast, june, startUp } from '../support/system.js';
import { valueBreaks } from './breaks.js';
import { httpClient, metricsIn, RETENTION_FLAGS } from './product.js';
import { fixture, recorded, RELEASES, unzipped } from './recordings.js';

const FORMS = ['store.zip', 'store.backup'];

/** Today's product on a release's data, with a plain NATS client that listens to all its outputs. */
async function openStore(file: string, flags: string[], env = {}) {
  const dataDir = file.endsWith('.zip') ? unzipped(file) : scratchDir();
  if (file.endsWith('.backup')) await succeeds('restore', file, '--data-dir', dataDir, ...RETENTION_FLAGS);
  const { natsUrl, httpUrl } = await startUp([...flags, ...RETENTION_FLAGS], { dataDir, env });
  const nats = await connect({ servers: natsUrl });
  onTestFinished(() => nats.close());
  const heard = [];
  nats.subscribe('fairlead.out.>', { callback: (_, message) => void heard.push([message.subject, message.json()]) });
  await nats.flush();
  const http = httpClient(httpUrl);
  await expect.poll(async () => (await http.request('/readyz')).status).toBe(200);
  return {
    natsUrl,
    http,
    heard,
    on: (prefix: string) => heard.filter(([subject]) => subject.startsWith(prefix)).map(([, payload]) => payload),
    publish: (subject: string, payload: object) => jetstream(nats).publish(subject, JSON.stringify(payload)),
    items: async (path: string) => (await http.get(`/api/v1/${path}`)).items,
  };
}

async function succeeds(...args: string[]) {
  const { status, stderr } = await fairlead(args);
  expect(status, stderr).toBe(0);
}

const signed = (id: string) => ({ id, at: new Date().toISOString(), by: 'duty officer' });

describe.for(RELEASES)('what %s stored', (release) => {
  const answers = recorded(release, 'answers');
  const { outputs, metrics } = recorded(release, 'interface');
  const before = (path: string) => answers[`/api/v1/${path}`];
  const scenarioFlags = () => ['--scenario', join(unzipped(fixture(release, 'files.zip')), 'story.json')];

  it.for(FORMS)('in %s opens whole, and nothing is planned again', async (form) => {
    // Users start again both with their schedule and without it.
    const flags = form === 'store.zip' ? scenarioFlags() : [];
    const { http, publish, on } = await openStore(fixture(release, form), ['--review', ...flags]);
    const breaksIn = async (paths: string[]) => {
      const today = await Promise.all(paths.map(http.get));
      return paths.flatMap((path, index) => answerBreaks(answers[path], today[index], path));
    };
    expect(await breaksIn(Object.keys(answers))).toEqual([]);

    // The planner takes an action only after it has planned whatever was due at its start.
    await publish('fairlead.action.approve', { ...signed('probe'), action: 'approve', proposal: 'none' });
    await expect.poll(() => on('fairlead.out.action')).toMatchObject([{ refused: expect.any(String) }]);
    const replans = async () =>
      Number(/^fairlead_replan_seconds_count (\d+)/m.exec(await http.get('/metrics'))?.[1] ?? 0);
    expect(await replans()).toBe(0);
    expect(await breaksIn(Object.keys(answers).filter((path) => !path.includes('/actions')))).toEqual([]);

    await http.post('/api/v1/actions', { action: 'cap-speed', by: 'duty officer', vessel: 'A', knots: null });
    await expect.poll(replans).toBeGreaterThan(0);
  });

  it('carries on, for the programs and commands of that release', async () => {
    const receiver = await startReceiver();
    const { natsUrl, http, heard, on, publish, items } = await openStore(fixture(release, 'store.zip'), ['--review'], {
      FAIRLEAD_ALERTS_RECEIVERS: JSON.stringify([receiver.config]),
      FAIRLEAD_ALERTS_GROUP_WAIT_SECONDS: '0.05',
    });
    const watch = startFairlead(['watch', '--nats-url', natsUrl, '--history', '--json', '--vessel', 'A']);
    const act = async (action: object) =>
      expect(await http.post('/api/v1/actions', { by: 'duty officer', ...action })).toMatchObject({
        status: expect.toBeOneOf([200, 202]),
      });
    const alertAt = (port: string) =>
      before('alerts').items.find(
        (alert) => alert.port === port && alert.state === 'firing' && alert.kind.startsWith('port-'),
      );

    // A new receiver is told of what fires, with its acknowledgement, unless it is silenced.
    const delivered = () => receiver.payloads().flatMap(({ data }) => data.alerts);
    await expect.poll(() => delivered().find(({ id }) => id === alertAt('CNSHA').id)?.acknowledged).toBeDefined();
    expect(delivered().map(({ id }) => id)).not.toContain(alertAt('CNTSN').id);
    const { action: silence } = before('actions').items.find(({ action }) => action.action === 'silence');
    await act({ action: 'unsilence', silence: silence.id });
    await expect.poll(async () => (await items('alerts?port=CNTSN')).some(({ silenced }) => silenced)).toBe(false);

    // The proposal that was pending can be approved, and gives the vessel's next revision.
    const proposal = before('proposals').items.find(({ state }) => state === 'pending');
    const quanzhouCallOf = (vessel: string) =>
      before(`vessels/${vessel}`).itinerary.calls.find(({ port }) => port === 'CNQZJ')?.id;
    const { id: vessel, omitted } = proposal.vessels.find(({ id, omitted }) => omitted.includes(quanzhouCallOf(id)));
    await act({ action: 'approve', proposal: proposal.id });
    await expect
      .poll(() => on(`fairlead.out.itinerary.${vessel}`)[0])
      .toMatchObject({ revision: before(`vessels/${vessel}`).revision + 1, omitted });
    await expect
      .poll(() => on(`fairlead.out.change.${vessel}.CNQZJ`)[0])
      .toMatchObject({ kind: 'omitted', after: null });

    // The stored cap binds a new plan.
    const delay = { at: june('05 12:10'), vessel: 'A', event: 'delayed', port: 'CNLYG', hours: 20 };
    const { seq } = await publish('fairlead.in.vessel.A', delay);
    const delayed = () => on('fairlead.out.itinerary.A').find(({ eventId }) => eventId === `event-${seq}`);
    await expect.poll(delayed).toBeDefined();
    expect(delayed().calls.at(-1).speed).toBe(before('vessels/A').orders.speedCap);
    await expect.poll(() => watch.output.stdout).toContain(`"eventId":"event-${seq}"`);
    expect(JSON.parse(watch.output.stdout.split('\n')[0])).toMatchObject({
      subject: 'fairlead.out.itinerary.A',
      revision: 1,
    });

    // A stored track goes on, and refuses a jump from where it was.
    const fix = { mmsi: '413900003', at: june('05 12:20'), lat: 28.78, lon: 122.42, sog: 12 };
    await publish('fairlead.in.position.413900003', { ...fix, at: june('05 12:15'), lat: 24, lon: 120 });
    await expect.poll(() => on('fairlead.out.rejected')).toMatchObject([{ subject: 'fairlead.in.position.413900003' }]);
    await succeeds('feed', scratchFile('fix.jsonl', fix), '--nats-url', natsUrl);
    await expect.poll(async () => (await http.get('/api/v1/vessels/C')).position.lat).toBe(fix.lat);

    // Stored notices are revised and ended under their ids, and their alerts resolve under theirs.
    const longer = { id: 'typhoon', at: june('05 12:30'), port: 'CNSHA', status: 'closed', until: june('11 19:00') };
    expect(await http.post('/api/v1/events/port', longer)).toMatchObject({ status: 202, body: { stored: 1 } });
    const typhoonIn = (ports) => ports.find(({ code }) => code === 'CNSHA').notices.find(({ id }) => id === 'typhoon');
    await expect
      .poll(async () => typhoonIn(await items('ports')).revision)
      .toBe(typhoonIn(before('ports').items).revision + 1);
    await succeeds('port', 'open', 'Ningbo', '--id', 'typhoon', '--at', june('05 13:00'), '--nats-url', natsUrl);
    await expect
      .poll(() => on('fairlead.out.alert').find(({ id }) => id === alertAt('CNNGB').id)?.state)
      .toBe('resolved');

    const whatIf = { notices: [{ port: 'CNXMN', status: 'closed', until: june('12 00:00') }] };
    const { status, body } = await http.post('/api/v1/what-if', whatIf);
    expect(status).toBe(200);
    const misfits = misfitFinder(outputs);
    expect(misfits('POST /api/v1/what-if 200 application/json', body)).toEqual([]);

    // Each of the release's subjects has been heard, in the release's shape. New subjects are left alone.
    const addresses = Object.keys(outputs).filter((name) => name.startsWith('fairlead.out.'));
    const known = heard
      .map(([subject, payload]) => [addressOf(subject), payload])
      .filter(([address]) => addresses.includes(address));
    expect(new Set(known.map(([address]) => address))).toEqual(new Set(addresses));
    expect(known.flatMap(([address, payload]) => misfits(address, payload))).toEqual([]);
    expect(valueBreaks(metrics, metricsIn(await http.get('/metrics')))).toEqual([]);
  });
});

/** A table may gain columns on its right, as JSON may gain fields. */
function answerBreaks(released, today, path: string) {
  if (!path.endsWith('.csv')) return valueBreaks(released, today, path);
  const rows = (csv: string) => parse(csv, { bom: true }).map((cells) => ({ ...cells }));
  return valueBreaks(rows(released), rows(today), path);
}

/** Finds where a message does not fit a release's shape. A value that an enum has gained since is no misfit. */
function misfitFinder(shapes: Record<string, object>) {
  const ajv = new Ajv({ strict: false, validateFormats: false });
  const open = JSON.parse(JSON.stringify(shapes, (key, value) => (key === 'enum' ? undefined : value)));
  return (name: string, message: unknown) =>
    ajv.validate(open[name], message) ? [] : [ajv.errorsText(ajv.errors, { dataVar: name })];
}

/** A subject as the recorded interface names it, with `{}` for each id. */
const addressOf = (subject: string) =>
  subject
    .split('.')
    .map((token, index) => (index < 3 ? token : '{}'))
    .join('.');

describe('what a commit before 0.1.0 stored', () => {
  it.for(FORMS)('in %s opens, and carries on', async (form) => {
    const { http, publish, on, items } = await openStore(fixture('0.1.0-early', form), []);
    const vessels = await Promise.all((await items('vessels')).map(({ id }) => http.get(`/api/v1/vessels/${id}`)));
    const count = (has) => vessels.filter(has).length;
    expect({
      voyages: count(({ visits }) => visits.length),
      tracks: count(({ position }) => position),
      orders: count(({ orders }) => orders.pinnedCalls?.length),
      itineraries: count(({ itinerary }) => itinerary),
    }).toEqual({ voyages: 1, tracks: 1, orders: 1, itineraries: 8 });
    const { notices } = (await items('ports')).find(({ code }) => code === 'CNSHA');
    expect(notices).toMatchObject([{ id: 'fog', state: 'in-force' }]);
    const closure = async () => (await items('alerts?port=CNSHA')).find(({ kind }) => kind === 'port-disrupted');
    const { id, ...alert } = await closure();
    expect(alert).toMatchObject({ state: 'firing', eventId: 'event-2' });

    const opening = { id: 'fog', at: june('02 08:00'), port: 'CNSHA', status: 'open' };
    expect(await publish('fairlead.in.port.CNSHA', opening)).toMatchObject({ seq: 3 });
    const replanned = () => on('fairlead.out.itinerary').find(({ eventId }) => eventId === 'event-3');
    await expect.poll(replanned).toBeDefined();
    expect(replanned().revision).toBeGreaterThan(vessels.find(({ id }) => id === replanned().vessel).revision);
    await expect.poll(closure).toMatchObject({ id, state: 'resolved' });
  });
});

it('refuses to start on what a later release stored, and leaves it as it is', async () => {
  const { bus, url } = await startNats({ scenario: calmCoast() });
  const { streams } = await jetstreamManager(bus.connection);
  const { header } = await streams.getMessage('FAIRLEAD_STATE', { last_by_subj: 'fairlead.state.schedule' });
  const newer = headers();
  newer.set('Fairlead-Format', String(Number(header.get('Fairlead-Format')) + 1));
  const { seq } = await jetstream(bus.connection).publish('fairlead.state.fleet', '?', { headers: newer });
  const { status, stderr } = await fairlead(['up', '--only', 'fleet', '--nats-url', url]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('from a newer Fairlead')]);
  expect((await streams.info('FAIRLEAD_STATE')).state.last_seq).toBe(seq);
});
