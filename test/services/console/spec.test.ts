import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, onTestFinished, test } from 'vitest';
import { asyncApiDocument } from '../../../services/console/spec/asyncapi.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { answer } from '../../../shared/platform/bus/ask.js';
import { publish } from '../../../shared/platform/bus/publish.js';
import { fairlead } from '../../support/cli.js';
import { chinaCoast, itineraryOf } from './fixtures.js';
import { CAUSE, NOW, startBackOffice } from './harness.js';

/** What serves the console's own page is no part of the API. */
const PAGE = /^\/($|assets\/|view\/)/;

function problemsOf(schema: object, value: unknown, Validator = Ajv2020) {
  const ajv = addFormats(new Validator({ strict: false }));
  return ajv.validate(schema, value) ? undefined : ajv.errorsText();
}

const operationsOf = ({ paths }) =>
  Object.keys(paths).flatMap((path) =>
    Object.keys(paths[path]).map((method) => ({ path, method, ...paths[path][method] })),
  );

test('the OpenAPI document has every route with its role, and no other', async () => {
  const served: string[] = [];
  const watch = ({ fastify }) =>
    fastify.addHook('onRoute', ({ method, url, config }) => {
      const role = config?.probe ? 'public' : (config?.role ?? 'viewer');
      if (method !== 'HEAD' && !PAGE.test(url)) served.push(`${method} ${url.replace(/:(\w+)/g, '{$1}')} ${role}`);
    });
  subscribe('fastify.initialization', watch);
  onTestFinished(() => void unsubscribe('fastify.initialization', watch));
  const { get } = await (await startBackOffice()).startConsole();
  const documented = operationsOf((await get('/api/v1/openapi.json')).body).map(
    ({ method, path, security }) => `${method.toUpperCase()} ${path} ${security[0]?.token ?? 'public'}`,
  );
  expect(documented.sort()).toEqual(served.sort());
});

test('every GET answers as the OpenAPI document says', async () => {
  const office = await startBackOffice();
  const { fleet, plans, bus, scenario } = office;
  const visits = [{ port: 'CNDDG', call: 'A-1', arrival: NOW, berth: NOW }];
  fleet.state.voyages.set('A', { visits, cause: CAUSE });
  fleet.state.tracks.set('A', { at: NOW, lat: 1, lon: 2, status: 'at-sea', eta: { call: 'A-2', at: NOW, toGoNmi: 3 } });
  office.addNotice({ id: 'typhoon', port: 'CNSHA' });
  for (const vessel of scenario.vessels)
    plans.state.plans.set(vessel.id, { plan: { ...itineraryOf(vessel), id: vessel.id }, basis: '' });
  await publish(bus, { subject: subjects.itinerary('A'), payload: itineraryOf(office.vessel('A')) });
  answer(bus, subjects.choices, async ({ vessel }) => ({ vessel, at: NOW, choices: [], ruledOut: [] }));
  const { get } = await office.startConsole();
  const document = (await get('/api/v1/openapi.json')).body;

  for (const { path, responses } of operationsOf(document).filter(({ method }) => method === 'get')) {
    const { status, headers, body } = await get(path.replace('{id}', 'A'));
    expect(status, path).toBe(200);
    const { schema } = responses[200].content[headers['content-type'].split(';')[0]];
    if (schema) expect(problemsOf({ ...schema, components: document.components }, body), path).toBeUndefined();
  }
});

test('the AsyncAPI document has every stored subject, and tells a good payload from a bad one', () => {
  const { channels, components } = JSON.parse(JSON.stringify(asyncApiDocument()));
  const addresses = Object.values<{ address: string }>(channels).map(({ address }) => address.replace(/\{\w+\}/g, 'x'));
  const used = Object.values(subjects).map((subject) => (typeof subject === 'string' ? subject : subject('x', 'x')));
  expect(addresses.sort()).toEqual(used.filter((subject) => /^fairlead\.(in|out|action)\./.test(subject)).sort());
  const schema = { ...channels.Itinerary.messages.Itinerary.payload, components };
  const itinerary = itineraryOf(chinaCoast().vessels[0]);
  expect(problemsOf(schema, { ...itinerary, addedLater: true }, Ajv)).toBeUndefined();
  expect(problemsOf(schema, { ...itinerary, calls: [{ id: 'A-1' }] }, Ajv)).toContain('port');
});

test('`fairlead spec` prints a JSON Schema that takes the example and refuses a broken scenario', async () => {
  const schema = JSON.parse((await fairlead(['spec', 'scenario'])).stdout);
  expect(problemsOf(schema, chinaCoast())).toBeUndefined();
  expect(problemsOf(schema, { ...chinaCoast(), vessels: [{ id: 'A' }] })).toContain('vessels/0');
  expect(await fairlead(['spec', 'wsdl'])).toMatchObject({ status: 2, stderr: expect.stringContaining('openapi') });
});
