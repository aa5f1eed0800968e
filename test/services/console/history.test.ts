import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { publishAll } from '../../../shared/platform/bus/publish.js';
import { ROOT } from '../../support/cli.js';
import { awkwardScenario, itineraryOf } from './fixtures.js';
import { NOW, startBackOffice } from './harness.js';

const rowsOf = ({ text }) => parse(text, { bom: true, columns: true });

function changeOf(vessel, call: number, fields = {}) {
  const [before, after] = [0, 6].map((lateHours) => itineraryOf(vessel, { lateHours }).calls[call]);
  const payload = {
    vessel: vessel.id,
    revision: 2,
    at: NOW,
    cause: 'Fog',
    eventId: 'event-1',
    call: after.id,
    port: after.port,
    kind: 'retimed',
    before,
    after,
    ...fields,
  };
  return { subject: subjects.change(vessel.id, after.port), payload };
}

test("a vessel's revisions come newest first, each once, however they lie among other outputs", async () => {
  const office = await startBackOffice(awkwardScenario());
  const [own, other, unplanned] = office.scenario.vessels;
  const revisionOf = (vessel, revision: number) => ({
    subject: subjects.itinerary(vessel.id),
    payload: itineraryOf(vessel, { revision }),
  });
  const revisions = Array.from({ length: 60 }, (_, index) => index + 1);
  const noise = (revision: number) => Array(revision % 20 === 0 ? 80 : revision % 2).fill(revisionOf(other, 999));
  await publishAll(
    office.bus,
    revisions.flatMap((revision) => [revisionOf(own, revision), ...noise(revision)]),
  );
  const { get } = await office.startConsole();
  const path = `/api/v1/vessels/${encodeURIComponent(own.id)}/revisions`;

  for (const limit of [7, 30, 100]) {
    const pages: number[][] = [];
    let cursor: number | undefined;
    do {
      const { body } = await get(`${path}?limit=${limit}${cursor ? `&cursor=${cursor}` : ''}`);
      pages.push(body.items.map(({ revision }) => revision));
      cursor = body.next;
    } while (cursor);
    expect(pages.flat()).toEqual(revisions.toReversed());
    expect(pages).toHaveLength(Math.ceil(60 / limit));
  }
  expect((await get(`${path}?limit=1&cursor=999999`)).body.items).toMatchObject([{ revision: 60 }]);
  expect((await get(`/api/v1/vessels/${unplanned.id}/revisions`)).body).toEqual({ items: [] });
  expect((await get('/api/v1/vessels/*/revisions')).status).toBe(404);
  expect((await get(`${path}?limit=101`)).body.problems).toMatchObject([{ place: 'limit' }]);
});

test('itineraries export a call a row, and text stays text', async () => {
  const office = await startBackOffice();
  const order = ['A-1', 'A-2', 'A-4', 'A-5', 'A-6'];
  const cause = '=SUM(1,2) "大雾"\nmore';
  office.plans.state.itineraries.set('A', itineraryOf(office.vessel('A'), { order, lateHours: 6, cause }));
  const { get } = await office.startConsole();
  expect(rowsOf(await get('/api/v1/export/itineraries.csv'))).toHaveLength(
    office.scenario.vessels.flatMap(({ calls }) => calls).length,
  );
  const rows = rowsOf(await get('/api/v1/export/itineraries.csv?vessel=A'));
  expect(rows.map(({ call }) => call)).toEqual([...order, 'A-3']);
  expect(rows[0]).toMatchObject({
    status: 'planned',
    berth: '2023-05-31T22:00:00Z',
    berthLocal: '2023-06-01 06:00',
    lateHours: '6',
    cause: `'${cause}`,
  });
  expect(rows[5]).toMatchObject({ status: 'omitted', port: office.vessel('A').calls[2].port, berth: '' });
});

test('changes export in full, or by vessel, port and time', async () => {
  const office = await startBackOffice();
  const [a, g] = [office.vessel('A'), office.vessel('G')];
  const omission = changeOf(g, 1, { kind: 'omitted', after: null, at: '2023-06-05T00:00:00Z' });
  await publishAll(office.bus, [...Array(700).fill(changeOf(a, 0)), omission]);
  const { get } = await office.startConsole();
  const exported = async (query: string) => rowsOf(await get(`/api/v1/export/changes.csv?${query}`));
  const rows = await exported('');
  expect(rows).toHaveLength(701);
  expect(rows[0]).toMatchObject({ vessel: 'A', kind: 'retimed', shiftHours: '6' });
  for (const query of ['vessel=G', `port=${g.calls[1].port}`, 'since=2023-06-05T00:00:00Z'])
    expect(await exported(query)).toMatchObject([{ vessel: 'G', kind: 'omitted', berthAfter: '' }]);
  expect(await exported('vessel=*')).toEqual([]);
});

test("the example subscriber prints its port's changes, old and new", async () => {
  const office = await startBackOffice();
  const vessel = office.vessel('A');
  const { port } = vessel.calls[1];
  await publishAll(office.bus, [changeOf(vessel, 0), changeOf(vessel, 1)]);
  const subscriber = spawn(process.execPath, [join(ROOT, 'examples/subscriber.js'), port, office.url]);
  onTestFinished(() => void subscriber.kill());
  let output = '';
  subscriber.stdout.on('data', (text) => (output += text));
  const printed = () =>
    output
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  await expect.poll(printed).toMatchObject([{ vessel: 'A', port, kind: 'retimed', cause: 'Fog' }]);
  await publishAll(office.bus, [changeOf(vessel, 1, { kind: 'omitted', after: null })]);
  await expect.poll(printed).toMatchObject([{ kind: 'retimed' }, { kind: 'omitted' }]);
});
