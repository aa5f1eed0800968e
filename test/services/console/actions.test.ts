import { expect, test } from 'vitest';
import { InputError } from '../../../shared/base/errors.js';
import { actionSchema, planActionSchema } from '../../../shared/contracts/events/actions.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { recordOutcome } from '../../../shared/contracts/state/action-outcomes.js';
import { answer } from '../../../shared/platform/bus/ask.js';
import { STREAMS } from '../../../shared/platform/bus/streams.js';
import { tail } from '../../../shared/platform/bus/tail.js';
import { collect, inBackground } from '../../support/nats.js';
import { bearer, startBackOffice, tokens } from './harness.js';

/** Carries out every action but an approval, as the planner and the alerts service would. */
function carryOutActions({ bus, plans, alerts }) {
  inBackground((signal) =>
    tail(bus, { stream: STREAMS.actions, afterSeq: 0, signal }, (message) => {
      const action = actionSchema.parse(message.json());
      const journal = planActionSchema.safeParse(action).success ? plans : alerts;
      const refused = action.action === 'approve' ? 'Events have overtaken it.' : undefined;
      recordOutcome(journal.state.outcomes, journal.outbox, { action, refused });
      return journal.commit();
    }),
  );
}

const pin = { action: 'pin', vessel: 'G', call: 'G-2' };

test('an action is answered with its outcome, and recorded with who and when', async () => {
  const office = await startBackOffice();
  const { get, post } = await office.startConsole();
  carryOutActions(office);
  const pinned = await post('/api/v1/actions', { ...pin, by: 'night shift', id: 'mine', at: '2000-01-01T00:00:00Z' });
  expect(pinned).toMatchObject({ status: 200, body: { action: { ...pin, by: 'night shift' } } });
  expect(pinned.body.action.id).not.toBe('mine');
  expect(Date.parse(pinned.body.action.at)).toBeGreaterThan(Date.parse('2020-01-01'));
  expect((await post('/api/v1/actions', { action: 'acknowledge', alert: 'a' })).status).toBe(200);
  const refused = await post('/api/v1/actions', { action: 'approve', proposal: 'p' });
  expect(refused).toMatchObject({ status: 409, body: { error: 'Events have overtaken it.' } });
  expect((await post('/api/v1/actions', { action: 'cap-speed', vessel: 'G', knots: 0 })).body.problems).toMatchObject([
    { place: 'knots' },
  ]);

  const record = async () =>
    (await get('/api/v1/actions')).body.items.map(({ action }) => `${action.action} ${action.by}`).sort();
  await expect.poll(record).toEqual(['acknowledge anonymous', 'approve anonymous', 'pin night shift']);
});

test('with no planner an action is stored for later, under the signed-in name', async () => {
  const office = await startBackOffice();
  const { post } = await office.startConsole({ tokens }, { planner: { timeLimitMs: 100 } });
  const stored = collect(office.bus, 'fairlead.action.pin', STREAMS.actions);
  const { status, body } = await post('/api/v1/actions', { ...pin, by: 'someone else' }, bearer('operator'));
  expect(status).toBe(202);
  expect(body.action.by).toBe('the operator');
  await expect.poll(() => stored).toEqual([body.action]);
});

test("a what-if passes on the planner's answer or refusal, and says when there is no planner", async () => {
  const office = await startBackOffice();
  const { post } = await office.startConsole();
  const suppose = (port: string) => post('/api/v1/what-if', { notices: [{ port, status: 'closed' }] });
  expect(await suppose('CNSHA')).toMatchObject({ status: 503, body: { error: 'No planner is running.' } });
  answer(office.bus, subjects.whatIf, async ({ notices: [{ port }] }) => {
    if (port !== 'CNSHA') throw new InputError('Not valid:', [{ place: 'notices[0].port', message: 'is unknown' }]);
    return { extraCost: 7 };
  });
  await office.bus.connection.flush();
  expect(await suppose('CNSHA')).toMatchObject({ status: 200, body: { extraCost: 7 } });
  expect(await suppose('XXXXX')).toMatchObject({ status: 400, body: { problems: [{ place: 'notices[0].port' }] } });
});
