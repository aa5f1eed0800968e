import { describe, expect, it } from 'vitest';
import { formatOutput } from '../../../../services/cli/watch-format.js';
import { fleetPlanOf } from '../../../../services/console/fleet-plan.js';
import { giveOrder } from '../../../../services/planner/planning/orders/give-order.js';
import { fleetCostsOf } from '../../../../shared/contracts/costs/fleet-costs.js';
import { subjects } from '../../../../shared/contracts/events/subjects.js';
import { CargoInForce } from '../../../../shared/contracts/state/cargo-status.js';
import { at, feederNetwork } from '../../../support/canal-fleet.js';
import { expectSailable, sailing } from '../../../support/sailing.js';

const SUEZ_SHUT = { id: 'blocked', passage: 'suez', status: 'closed', from: at(200), until: at(900) };
const SUEZ_OPEN = { id: 'blocked', passage: 'suez', status: 'open' };

function underReview(change?) {
  const network = feederNetwork(change);
  const system = sailing(network, { planner: { review: true }, stepHours: 20 });
  system.send('passage', SUEZ_SHUT);
  const plan = () => fleetPlanOf(network, system.plans, fleetCostsOf(system.facts())!);
  function lot() {
    const cargo = new CargoInForce(network, system.state, system.plans, system.facts().nowHours);
    return cargo.statusOf(cargo.carriageOf(network.lot('L1')));
  }
  return { ...system, network, plan, lot };
}

describe('cargo that has lost its connection, in review mode', () => {
  it('is stranded and shown with its proposal, and nothing is hired for it', () => {
    const system = underReview();
    const [proposal] = system.pending();
    const stranded = { id: 'L1', port: 'ESALG', reason: 'It misses Birch at Algeciras.', proposal: proposal.id };
    expect(system.plan()).toMatchObject({ cargo: [], stranded: [stranded], cost: { charter: 0, land: 0 } });
    expect(system.lot()).toMatchObject({ status: 'stranded', stranded });
    for (const vessel of ['A', 'B'])
      expect(system.plans.itineraries.get(vessel)).toMatchObject({ cargo: [], stranded: [stranded] });
    expect(system.alerts().filter(({ kind }) => kind === 'cargo-stranded')).toMatchObject([
      { vessel: 'A', proposal: proposal.id },
    ]);
    expect(proposal).toMatchObject({ strandedTeu: 100, cause: expect.stringMatching(/^Suez Canal is closed/) });
    expect(proposal.summary).toMatch(
      /^Aster sails round the Cape .* 100 TEU in 1 lot of Aster, stranded at Algeciras, go by charter\.$/,
    );
  });

  it('counts as late and at the price of a charter, so that approval saves what it says', () => {
    const system = underReview();
    const before = system.plan();
    // 100 TEU over the 530 nmi from Algeciras to Barcelona, at 0.5 each.
    expect(before).toMatchObject({ strandedTeu: 100, strandedCost: 26_500, lateTeu: 100 });
    const [proposal] = system.pending();
    system.approve(proposal);
    const after = system.plan();
    expect(before.cost.total - after.cost.total).toBeCloseTo(proposal.saving, 1);
    expect([after.cargo.length, after.stranded, after.strandedTeu]).toEqual([1, undefined, undefined]);
  });

  it('is offered a way on that saves nothing, once other calls are rejected', () => {
    const system = underReview((scenario) => (scenario.distances.ESVLC.ESBCN = 900));
    for (let proposal = system.pending()[0]; proposal.changes!.length; [proposal] = system.pending())
      system.reject(proposal);
    expect(system.pending()).toMatchObject([
      { saving: 0, strandedTeu: 100, cargo: [{ legs: [{}, { charter: true }] }] },
    ]);
    system.reject(system.pending()[0]);
    expect(system.lot().stranded).toMatchObject({ port: 'ESALG' });
    expect(system.lot().stranded!.proposal).toBeUndefined();
  });

  it("is not sent on unasked when an officer's order, which is in force at once, cuts its route", () => {
    const system = underReview();
    system.sailUntil(40);
    const order = { action: 'omit', vessel: 'A', call: 'A-3', id: 'order', by: 'Ana', at: at(40) } as const;
    giveOrder(system.facts(), order, 'action-1');
    system.send('passage', SUEZ_OPEN);
    expect(system.planOf('A').omitted).toEqual(['A-3']);
    const stranded = [{ id: 'L1', vessel: 'A', reason: 'Aster omits Algeciras.', proposal: system.pending()[0].id }];
    expect(system.plan()).toMatchObject({ cargo: [], stranded });
    expect(system.pending()[0].cause).toContain('Ana ordered');
  });

  it('goes on as booked if the connection holds again', () => {
    const system = underReview();
    system.sailUntil(1);
    system.send('passage', SUEZ_OPEN);
    expect([system.lot().status, system.pending(), system.plans.itineraries.get('B')!.stranded]).toEqual([
      'aboard',
      [],
      undefined,
    ]);
  });

  it('is not taken to be aboard the vessel that has sailed without it', () => {
    const system = underReview();
    system.send('passage', { ...SUEZ_SHUT, at: at(0.1), until: at(500) });
    system.sailUntil(750, { silent: true });
    for (const [vessel, count] of [
      ['B', 1],
      ['A', 3],
    ] as const) {
      for (const { id, berth } of system.planOf(vessel).calls.slice(0, count))
        system.send('vessel', { vessel, call: id, event: 'berthed', at: berth });
    }
    expect(system.lot()).toMatchObject({
      status: 'stranded',
      port: 'ESALG',
      stranded: { reason: 'Birch has called at Algeciras without it.' },
    });
    expectSailable(system.facts(), 'ashore');
    system.approve(system.pending()[0]);
    expect(system.plan().cargo).toMatchObject([{ legs: [{}, { charter: true, ordered: system.facts().at }] }]);
  });
});

describe('a proposal', () => {
  it('keeps its id while its vessel sails as planned', () => {
    const system = underReview();
    const [{ id }] = system.pending();
    system.sailUntil(100);
    expect(system.planOf('A').calls[0].reached).toBe('departure');
    expect(system.pending()).toMatchObject([{ id, cause: expect.stringMatching(/^Suez Canal is closed/) }]);
  });

  it('leads back to the published plan when the notice ends, even at a loss', () => {
    const system = underReview((scenario) => (scenario.passages[0].toll = 9_000_000));
    system.approve(system.pending()[0]);
    const approved = system.planOf('A').calls.map(({ id, via }) => [id, via]);
    system.send('passage', { ...SUEZ_OPEN, at: at(0.1) });
    expect(system.planOf('A').calls.map(({ id, via }) => [id, via])).toEqual(approved);
    const [back] = system.pending();
    expect(back).toMatchObject({ restores: true, cause: 'The closure of Suez Canal is called off' });
    expect(back.saving).toBeLessThan(0);
    system.approve(back);
    expect(system.plan().cost.total).toBeCloseTo(system.plan().published.cost.total, 1);
  });

  it('is printed once by watch, however many vessels it is published for', () => {
    const { network, pending, planOf } = underReview();
    const proposal = { ...pending()[0], vessels: [planOf('A'), planOf('B')] };
    const lines = (only?: string) =>
      ['A', 'B'].flatMap((id) => formatOutput(network, subjects.proposal(id), proposal, only) ?? []);
    expect([lines().length, lines('B').length]).toEqual([1, 1]);
  });
});
