import { expect, test } from 'vitest';
import { lastSequence, STREAMS } from '../../../shared/platform/bus/streams.js';
import { collect } from '../../support/nats.js';
import { awkwardScenario } from './fixtures.js';
import { bearer, NOW, startBackOffice, tokens } from './harness.js';

const closure = { id: 'n1', at: NOW, port: 'CNSHA', status: 'closed' };
const position = { mmsi: '413900001', at: NOW, lat: 31, lon: 122 };
const stranger = { ...position, mmsi: '999999999' };
const delay = { at: NOW, vessel: 'A', event: 'delayed', hours: 3 };

test('events are on their subjects by the time of the 202', async () => {
  const office = await startBackOffice();
  const { post } = await office.startConsole();
  const storedOn = async (stream: string, subject: string) =>
    (await office.bus.manager.streams.getMessage(stream, { last_by_subj: subject }))?.json();
  expect(await post('/api/v1/events/port', closure)).toMatchObject({ status: 202, body: { stored: 1 } });
  expect(await storedOn(STREAMS.events, 'fairlead.in.port.CNSHA')).toEqual(closure);
  expect((await post('/api/v1/events/vessel', delay)).status).toBe(202);
  expect(await storedOn(STREAMS.events, 'fairlead.in.vessel.A')).toEqual(delay);
  expect((await post('/api/v1/events/position', [...Array(999).fill(position), stranger])).body).toEqual({
    stored: 999,
    ignored: 1,
  });
  expect(await lastSequence(office.bus, STREAMS.positions)).toBe(999);
  expect(await storedOn(STREAMS.positions, 'fairlead.in.position.413900001')).toEqual(position);
});

test('aliases, Coast Guard words and awkward ids are taken', async () => {
  const office = await startBackOffice(awkwardScenario());
  const { post } = await office.startConsole();
  const stored = collect(office.bus, 'fairlead.in.port.*', STREAMS.events);
  const events = [
    { ...closure, port: 'CNSHG', status: 'ZULU' },
    { ...closure, port: 'port *1/a', status: 'X-RAY' },
  ];
  expect((await post('/api/v1/events/port', events)).status).toBe(202);
  await expect
    .poll(() => stored)
    .toMatchObject([
      { port: 'shanghai', status: 'closed' },
      { port: 'port *1/a', status: 'advisory' },
    ]);
});

test('one bad event is named, and none of its batch is stored', async () => {
  const office = await startBackOffice();
  const { post } = await office.startConsole();
  const refusalOf = async (kind: string, body: unknown) => {
    const { status, text } = await post(`/api/v1/events/${kind}`, body);
    expect(status, text).toBe(400);
    return text;
  };
  expect(await refusalOf('port', [closure, { ...closure, port: 'NOWHERE' }])).toMatch(/\[1\].*NOWHERE/);
  expect(await refusalOf('port', { ...closure, until: '2023-06-01T00:00:00Z' })).toContain('until');
  expect(await refusalOf('port', { ...closure, status: 'congested' })).toContain('waitHours');
  expect(await refusalOf('port', { ...closure, at: '2999-01-01T00:00:00Z' })).toContain('2999');
  expect(await refusalOf('vessel', { ...delay, vessel: 'Nobody' })).toContain('Nobody');
  expect(await refusalOf('position', [position, { ...position, lat: 91 }])).toContain('"place":"[1].lat"');
  expect(await refusalOf('position', stranger)).toContain('999999999');
  expect(await refusalOf('port', { ...closure, remark: 'x'.repeat(20_000) })).toContain('16 KiB');
  expect(await refusalOf('position', { ...position, at: undefined })).toContain('missing');
  for (const body of ['', 'null', '7', '[null]', '[[]]', '{"id":', '{"port":{}}']) await refusalOf('port', body);
  for (const stream of [STREAMS.events, STREAMS.positions]) expect(await lastSequence(office.bus, stream)).toBe(0);
});

test("an operator's notice is dated now, and after any that it could revise, even one not yet taken in", async () => {
  const office = await startBackOffice();
  office.addNotice({ id: 'old', port: 'CNDLC', at: '2023-06-02T01:00:00Z' });
  const { post } = await office.startConsole();
  const stored = collect(office.bus, 'fairlead.in.port.*', STREAMS.events);
  const form = { ...closure, at: undefined, by: 'night shift' };
  for (const body of [form, [form, { ...form, status: 'open' }], { ...form, id: 'old', port: 'CNDLC' }])
    expect((await post('/api/v1/events/port', body)).status).toBe(202);
  const times = ['00:00:00', '00:00:01', '00:00:02', '01:00:01'];
  await expect
    .poll(() => stored)
    .toMatchObject(times.map((time) => ({ at: `2023-06-02T${time}Z`, by: 'night shift' })));
});

test("with credentials `by` is the caller's name, and a feed must give `at`", async () => {
  const office = await startBackOffice();
  const { post } = await office.startConsole({ tokens });
  const stored = collect(office.bus, 'fairlead.in.port.*', STREAMS.events);
  expect((await post('/api/v1/events/port', { ...closure, at: undefined }, bearer('feed'))).status).toBe(400);
  await post('/api/v1/events/port', { ...closure, by: 'the harbour master' }, bearer('feed'));
  await expect.poll(() => stored).toMatchObject([{ by: 'the feed' }]);
});

test('what can not be stored is never acknowledged, and state is still served', async () => {
  const office = await startBackOffice();
  const { get, post } = await office.startConsole();
  await office.bus.manager.streams.update(STREAMS.events, { max_bytes: 1 });
  expect((await post('/api/v1/events/port', closure)).status).toBe(503);
  await office.server.stop();
  await expect.poll(async () => (await get('/readyz')).status).toBe(503);
  const failing = [
    post('/api/v1/events/position', position),
    post('/api/v1/events/port', { ...closure, at: undefined }),
    get('/api/v1/actions'),
    get('/api/v1/export/changes.csv'),
  ];
  for (const response of await Promise.all(failing))
    expect(response).toMatchObject({ status: 503, body: { error: expect.stringContaining('NATS') } });
  expect((await get('/api/v1/vessels')).status).toBe(200);
});
