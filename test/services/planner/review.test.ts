import { describe, expect, it } from 'vitest';
import { proposalSchema, type Rejection } from '../../../shared/contracts/events/outputs.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { collect } from '../../support/nats.js';
import { june } from '../../support/system.js';
import { closure, order, QUANZHOU_SHUT, startPlanner } from './support.js';

async function underReview() {
  const system = await startPlanner({ review: true });
  await system.send(QUANZHOU_SHUT);
  const pendingFor = (vessel: string) =>
    [...system.plans.proposals.values()].find(({ state, vessels }) => state === 'pending' && vessels[0].id === vessel);
  return { ...system, pendingFor };
}

describe('review mode', () => {
  it('publishes new times at once, and an omission only when it is approved', async () => {
    const system = await underReview();
    const waiting = system.latest('E');
    expect(waiting).toMatchObject({ revision: 2, omitted: [], cargo: [] });
    const proposal = proposalSchema.parse(system.proposals().find(({ vessels }) => vessels[0].id === 'E'));
    expect(await system.act({ action: 'approve', proposal: proposal.id })).toBeUndefined();
    expect(system.latest('E')).toMatchObject({
      revision: 3,
      omitted: ['E-3'],
      cause: expect.stringContaining('duty officer approved'),
    });
    expect(waiting.cost.total - system.latest('E').cost.total).toBeCloseTo(proposal.saving, 1);
    expect(system.plans.proposals.get(proposal.id)).toMatchObject({
      state: 'approved',
      decided: { by: 'duty officer' },
    });
    expect(
      system
        .alerts('proposal-pending')
        .filter(({ vessel }) => vessel === 'E')
        .map(({ state }) => state),
    ).toEqual(['firing', 'resolved']);
    expect(system.latest('D').omitted).toEqual([]);
  });

  it('keeps a proposal, with its id and its alert, through events that only change its figures', async () => {
    const system = await underReview();
    const { id, saving } = system.pendingFor('E')!;
    await system.send({ vessel: 'E', call: 'E-1', event: 'berthed', at: june('01 00:00') });
    expect(system.pendingFor('E')).toMatchObject({ id, cause: expect.stringMatching(/^Quanzhou is closed/) });
    await system.send(closure('CNQZJ', '06 00:00', '26 00:00', '01 06:00'));
    expect(system.pendingFor('E')).toMatchObject({ id, cause: expect.stringContaining('26 Jun') });
    expect(system.pendingFor('E')!.saving).toBeGreaterThan(saving);
    expect(system.alerts('proposal-pending').filter(({ vessel }) => vessel === 'E')).toHaveLength(1);
    expect(await system.act({ action: 'approve', proposal: id })).toBeUndefined();
  });

  it('refuses to approve a proposal that events have overtaken', async () => {
    const system = await underReview();
    const { id } = system.pendingFor('E')!;
    await system.send({ id: QUANZHOU_SHUT.id, port: 'CNQZJ', status: 'open', at: june('01 06:00') });
    expect(await system.act({ action: 'approve', proposal: id })).toMatch(/overtaken/);
    expect(system.latest('E').omitted).toEqual([]);
  });

  it('follows a rejection with a plan of another kind, until the rejection is undone', async () => {
    const system = await underReview();
    const { id, changes } = system.pendingFor('E')!;
    expect(changes).toMatchObject([{ vessel: 'E', kinds: ['skip'], calls: ['E-3'] }]);
    await system.act({ action: 'reject', proposal: id });
    await expect.poll(() => system.pendingFor('E')).toMatchObject({ follows: id, changes: [{ kinds: ['swap'] }] });
    await system.send(closure('CNQZJ', '06 00:00', '26 00:00', '01 06:00'));
    expect(system.pendingFor('E')!.changes![0].kinds).toEqual(['swap']);

    const rejection = [...system.plans.outcomes.values()].find(({ action }) => action.action === 'reject')!;
    expect(await system.act({ action: 'undo', target: rejection.action.id })).toBeUndefined();
    await expect.poll(() => system.pendingFor('E')?.id).toBe(id);
    expect(await system.act({ action: 'undo', target: rejection.action.id })).toMatch(/not rejected/);
    expect(system.latest('E').omitted).toEqual([]);
  });
});

describe("an operator's orders", () => {
  it('are rejected with the place at which their JSON is broken', async () => {
    const { bus } = await startPlanner();
    const rejected = collect<Rejection>(bus, subjects.rejected);
    await bus.jetstream.publish(subjects.action('pin'), '{"vessel":"E",}');
    await expect
      .poll(() => rejected)
      .toMatchObject([{ reason: expect.stringMatching(/^not JSON: .* position 14/), payload: '{"vessel":"E",}' }]);
  });

  it('keep a pinned call in its place until it is unpinned', async () => {
    const system = await startPlanner();
    await system.send(QUANZHOU_SHUT);
    await system.act({ action: 'pin', vessel: 'E', call: 'E-3' });
    await expect.poll(() => order(system.latest('E')).slice(0, 3)).toEqual(['E-1', 'E-2', 'E-3']);
    expect(system.latest('E').cause).toBe('duty officer pinned the call at Quanzhou');
    await system.act({ action: 'unpin', vessel: 'E', call: 'E-3' });
    await expect.poll(() => system.latest('E').omitted).toEqual(['E-3']);
  });

  it('cap a speed, even below the economic one', async () => {
    const system = await startPlanner();
    await system.act({ action: 'cap-speed', vessel: 'A', knots: 9 });
    await expect.poll(() => system.latest('A').calls.map(({ speed }) => speed)).toEqual([undefined, 9, 9, 9, 9, 9]);
  });

  it('are refused with the reason when they make no sense', async () => {
    const system = await startPlanner();
    await system.send({ vessel: 'A', call: 'A-1', event: 'berthed', at: june('01 00:00') });
    expect(await system.act({ action: 'pin', vessel: 'A', call: 'A-1' })).toMatch(/has made that call/);
    expect(await system.act({ action: 'pin', vessel: 'A', call: 'B-2' })).toMatch(/has no call "B-2"/);
    expect(await system.act({ action: 'approve', proposal: 'none' })).toMatch(/no proposal "none"/);
    await system.bus.jetstream.publish('fairlead.action.pin', '{"action":"pin"}');
    await expect.poll(() => system.rejections().at(0)?.reason).toContain('vessel: is missing');
  });
});
