import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import {
  AT_ANTWERP,
  byCharter,
  sisterShips,
  sisterNetwork,
  decided,
  march,
  plannedAs,
} from '../../support/sister-ships.js';
import { itineraryOf } from './fixtures.js';
import { CAUSE, startBackOffice } from './harness.js';

const network = sisterNetwork();

/** A console that has these decisions in force. */
async function consoleWith(decisions: ReturnType<typeof decided>) {
  const office = await startBackOffice(sisterShips());
  const plan = plannedAs(network, decisions);
  for (const vessel of plan.vessels) {
    office.plans.state.plans.set(vessel.id, { plan: vessel, basis: '', scheduleVersion: 1, seen: [], announced: [] });
    office.plans.state.itineraries.set(vessel.id, { ...itineraryOf(office.vessel(vessel.id)), ...vessel });
  }
  for (const route of plan.cargo)
    office.plans.state.lots.set(route.id, { ...route, booking: network.lot(route.id).booking });
  const setClock = (hours: number) =>
    office.fleet.state.clock.set('clock', { ...office.fleet.state.clock.get('clock')!, now: march(hours) });
  setClock(0);
  return { office, plan, setClock, ...(await office.startConsole()) };
}

test('DCSA has a diverted call as OMIT and ADHO, a cut and run as CUTR, and ACT only for what was seen', async () => {
  const decisions = decided(network, AT_ANTWERP[0], { ...AT_ANTWERP[1], tiles: [byCharter('SGSIN', 'NLRTM')] });
  decisions.vessels[0].calls = [0, 2, 1].map((index) => decisions.vessels[0].calls[index]);
  decisions.vessels[2].calls = [0, 2, 1].map((index) => decisions.vessels[2].calls[index]);
  const { office, plan, get } = await consoleWith(decisions);
  const [first] = plan.vessels[0].calls;
  Object.assign(first, { reached: 'departure', actual: { departure: first.departure } });
  office.plans.state.itineraries.set('A', { ...office.plans.state.itineraries.get('A')! });
  await office.plans.commit();

  const calls = async (query: string) =>
    (await get(`/v3/service-schedules?${query}`)).body[0].vesselSchedules[0].transportCalls.map((call) =>
      [
        call.transportCallReference,
        call.location.UNLocationCode,
        ...(call.statusCodes ?? []),
        call.timestamps.map(({ eventClassifierCode }) => eventClassifierCode).join(),
      ].join(' '),
    );
  // A call that is no longer made at its port changes no other's place.
  await expect
    .poll(() => calls('vesselName=Aster'))
    .toEqual([
      'A-1 SGSIN PLN,EST,PLN,ACT',
      'A-3 DEHAM PLN,EST,PLN,EST',
      'A-2 NLRTM OMIT PLN,PLN',
      'A-2@BEANR BEANR ADHO EST,EST',
    ]);
  expect(await calls('UNLocationCode=BEANR&responseScope=MATCHED_CALLS')).toEqual(['A-2@BEANR BEANR ADHO EST,EST']);
  expect(await calls('vesselName=Clover')).toEqual([
    'C-1 SGSIN CUTR PLN,EST,PLN,EST',
    'C-3 DEHAM ROTC PLN,EST,PLN,EST',
    'C-2 NLRTM ROTC PLN,EST,PLN,EST',
  ]);
});

test('cargo by road or charter has times, can be late, and moves on with the clock', async () => {
  const { office, plan, setClock, get } = await consoleWith(decided(network, ...AT_ANTWERP));
  const lots = async () => (await get('/api/v1/cargo')).body.items;
  expect((await lots())[0]).toMatchObject({
    id: 'tea',
    status: 'waiting',
    stages: [
      { by: 'vessel', vessel: 'A', from: 'SGSIN', to: 'BEANR' },
      { by: 'land', from: 'BEANR', to: 'NLRTM', start: '2027-03-22T16:13:20Z' },
    ],
    delivery: '2027-03-23T04:13:20Z',
    lateHours: 2.22,
  });
  const { body: inForce } = await get('/api/v1/plan');
  const late = (await get('/view/cargo?only=late')).body;
  expect([late.teu, inForce.lateTeu]).toEqual([plan.lateTeu, plan.lateTeu]);
  expect(inForce).toMatchObject({ lateCalls: plan.lateCalls, allowanceTons: expect.closeTo(plan.allowanceTons!, 1) });
  expect(inForce.published.cost.total).toBeCloseTo(plannedAs(network, decided(network)).cost.total, 1);

  const rows = async (path: string) => parse((await get(`/api/v1/export/${path}`)).text, { bom: true, columns: true });
  expect((await rows('cargo.csv'))[2]).toMatchObject({ route: 'Rotterdam to Hamburg by charter', lateHours: '23.43' });
  expect((await rows('itineraries.csv?port=NLRTM'))[0]).toMatchObject({
    port: 'BEANR',
    status: 'diverted',
    via: 'suez',
  });

  const visits = plan.vessels[0].calls
    .slice(0, 2)
    .map(({ id, port, arrival, berth }) => ({ call: id, port, arrival, berth }));
  office.fleet.state.voyages.set('A', { visits, cause: CAUSE });
  for (const [hours, tea, cheese] of [
    [500, 'at-hub BEANR', 'waiting NLRTM'],
    [525, 'by-land BEANR', 'waiting NLRTM'],
    [590, 'delivered NLRTM', 'chartered NLRTM'],
    [610, 'delivered NLRTM', 'delivered DEHAM'],
  ] as const) {
    setClock(hours);
    await office.fleet.commit();
    const where = async () =>
      (await lots()).filter(({ rerouted }) => rerouted).map(({ status, port }) => `${status} ${port}`);
    await expect.poll(where).toEqual([tea, cheese]);
  }
});

test('a passage has a status and notices like a port', async () => {
  const { office, get } = await consoleWith(decided(network));
  office.addNotice({ id: 'grounding', passage: 'suez', from: march(0), until: march(9) });
  await office.fleet.commit();
  await expect
    .poll(async () => (await get('/api/v1/passages')).body.items)
    .toMatchObject([{ id: 'suez', name: 'Suez Canal', status: 'closed', notices: [{ id: 'grounding' }] }]);
  const { body } = await get('/api/v1/plan');
  expect(body).toMatchObject(body.published);
});
