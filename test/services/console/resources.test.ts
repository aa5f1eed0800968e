import { expect, test } from 'vitest';
import { Network } from '../../../shared/core/model/network.js';
import { CAUSE, NOW, startBackOffice } from './harness.js';

const EARLIER = '2023-06-01T00:00:00Z';
const LATER = '2023-06-04T00:00:00Z';

test('a vessel shows its position, calls made, cargo aboard and next call', async () => {
  const office = await startBackOffice();
  const { port } = office.vessel('A').calls[0];
  const visit = { port, call: 'A-1', arrival: EARLIER, berth: EARLIER, departure: NOW };
  office.fleet.state.voyages.set('A', { visits: [visit], cause: CAUSE });
  office.fleet.state.tracks.set('A', { at: EARLIER, lat: 39, lon: 124, sog: 0, status: 'alongside', port });
  const { get } = await office.startConsole();

  const { body } = await get('/api/v1/vessels/A');
  // The departure is later than the last position.
  expect(body).toMatchObject({
    status: 'at-sea',
    position: { lat: 39, lon: 124 },
    visits: [visit],
    nextCall: { id: 'A-2' },
  });
  expect(body).toMatchObject({
    cargoAboard: [{ id: '1', status: 'aboard' }],
    teuAboard: 650,
    itinerary: { revision: 1 },
  });
  expect((await get('/api/v1/vessels')).body.items.map(({ status }) => status)).toEqual([
    'at-sea',
    ...Array(7).fill('unknown'),
  ]);
  expect(await get('/api/v1/vessels/Z')).toMatchObject({
    status: 404,
    body: { error: 'The schedule has no vessel "Z".' },
  });

  office.fleet.state.tracks.set('A', { at: LATER, lat: 38, lon: 121, status: 'at-anchor', port: 'CNDLC' });
  await office.fleet.commit();
  await expect
    .poll(async () => (await get('/api/v1/vessels/A')).body)
    .toMatchObject({ status: 'at-anchor', port: 'CNDLC' });
});

test('cargo is filtered and paged', async () => {
  const office = await startBackOffice();
  const { port } = office.vessel('A').calls[0];
  office.fleet.state.voyages.set('A', {
    visits: [{ port, call: 'A-1', arrival: EARLIER, berth: EARLIER }],
    cause: CAUSE,
  });
  office.plans.state.lots.set('2', {
    id: '2',
    legs: [{ charter: true, from: 'CNDLC', to: 'CNSHA' }],
    settled: true,
    booking: [{ load: 'A-2', discharge: 'A-3' }],
  });
  const { get } = await office.startConsole();
  const page = async (query: string) => (await get(`/api/v1/cargo?${query}`)).body;
  expect((await page('')).items).toHaveLength(32);
  expect((await page('status=chartered')).items).toMatchObject([{ id: '2', rerouted: true }]);
  const first = await page('vessel=A&limit=2');
  expect(first.items).toMatchObject([
    { id: '1', status: 'aboard', vessel: 'A' },
    { id: '3', status: 'waiting' },
  ]);
  const second = await page(`vessel=A&limit=2&cursor=${first.next}`);
  expect(second).toEqual({ items: [expect.objectContaining({ id: '4' })] });
  expect((await page('status=lost')).problems).toMatchObject([{ place: 'status' }]);
});

test('the page and the API both put a lot back on its booking when its route has lapsed', async () => {
  const office = await startBackOffice();
  const charter = [{ charter: true as const, from: 'CNDLC', to: 'CNSHA' }];
  const bookingOf = (lotId: string) => new Network(office.scenario).lots.get(lotId)!.booking;
  office.plans.state.lots.set('2', { id: '2', legs: charter, booking: bookingOf('2') });
  // A load has changed the booking of one, and dropped a call that the other's route uses.
  office.plans.state.lots.set('3', { id: '3', legs: charter, booking: [{ discharge: 'A-2' }] });
  office.plans.state.lots.set('4', { id: '4', legs: [{ discharge: 'dropped' }], booking: bookingOf('4') });
  const { get } = await office.startConsole();
  const { items } = (await get('/api/v1/cargo')).body;
  expect(items.filter(({ rerouted }) => rerouted)).toMatchObject([{ id: '2' }]);
  expect((await get('/view/cargo?only=rerouted')).body.rows).toMatchObject([{ id: '2' }]);
  expect((await get('/view/cargo')).body.lots).toBe(items.length);
});

test("a port's status is the worst notice that holds now", async () => {
  const office = await startBackOffice();
  office.addNotice({ id: 'wind', port: 'CNSHA', status: 'advisory' });
  office.addNotice({ id: 'typhoon', port: 'CNSHA' });
  office.addNotice({ id: 'to come', port: 'CNDLC', from: LATER, until: '2023-06-05T00:00:00Z' });
  office.addNotice({ id: 'over', port: 'CNTAO', state: 'ended', from: EARLIER, until: NOW });
  const { get } = await office.startConsole();
  const ports = (await get('/api/v1/ports')).body.items.filter(({ notices }) => notices.length);
  expect(ports.map(({ code, status, notices }) => [code, status, notices.length])).toEqual([
    ['CNDLC', 'open', 1],
    ['CNTAO', 'open', 1],
    ['CNSHA', 'closed', 2],
  ]);
});

test('alerts and proposals come newest first, and are filtered', async () => {
  const office = await startBackOffice();
  const acknowledged = { by: 'night shift', at: NOW };
  for (const [id, at] of [
    ['old', EARLIER],
    ['new', NOW],
  ]) {
    const isOld = id === 'old';
    const alert = {
      id,
      at,
      kind: 'vessel-silent',
      severity: 'warning',
      state: isOld ? 'firing' : 'resolved',
      summary: id,
    } as const;
    office.alerts.state.alerts.set(id, { alert, firedAt: EARLIER, acknowledged });
    const state = isOld ? 'pending' : 'rejected';
    office.plans.state.proposals.set(id, {
      id,
      at,
      state,
      cause: '',
      eventId: '',
      summary: id,
      saving: 1,
      vessels: [],
      cargo: [],
    });
  }
  const { get } = await office.startConsole();
  const items = async (path: string) => (await get(`/api/v1/${path}`)).body.items;
  for (const path of ['alerts', 'proposals']) expect(await items(path)).toMatchObject([{ id: 'new' }, { id: 'old' }]);
  expect(await items('alerts?state=firing')).toMatchObject([{ id: 'old', acknowledged }]);
  expect(await items('proposals?state=pending')).toMatchObject([{ id: 'old' }]);
});
