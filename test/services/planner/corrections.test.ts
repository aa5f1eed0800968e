import { describe, expect, it } from 'vitest';
import { STRATEGIES } from '../../../shared/core/model/formats/strategies.js';
import { Network } from '../../../shared/core/model/network.js';
import { parseScenario } from '../../../shared/core/model/validation/parse-scenario.js';
import { askPreview } from '../../../shared/platform/bus/previews.js';
import { at, busyCanalNetwork } from '../../support/canal-fleet.js';
import { calmCoast, june } from '../../support/system.js';
import { startPlanner } from './support.js';

const report = (time: string, event: string, call: string, more = {}) => ({
  at: time,
  vessel: call[0],
  event,
  call,
  ...more,
});

const COAST = {
  scenario: calmCoast(),
  right: [report(june('01 00:00'), 'berthed', 'E-1'), report(june('02 00:00'), 'departed', 'E-1')],
  wrong: [
    report(june('02 06:00'), 'departed', 'E-6'),
    report(june('02 07:00'), 'berthed', 'E-4'),
    report(june('02 08:00'), 'arrived', 'E-3'),
    report(june('02 09:00'), 'delayed', 'E-2', { hours: 300 }),
  ],
  closure: { port: 'CNQZJ', at: june('01 00:00'), until: june('25 00:00') },
};

describe.each([
  { ...COAST, mode: 'version 1', review: false },
  { ...COAST, mode: 'review', review: true, wrong: COAST.wrong.slice(0, 2) },
  {
    mode: 'version 2',
    review: false,
    scenario: busyCanalNetwork(1).scenario,
    right: [report(at(6), 'berthed', 'A-1'), report(at(26), 'departed', 'A-1')],
    wrong: [report(at(30), 'departed', 'A-5'), report(at(31), 'arrived', 'A-3')],
    closure: { passage: 'suez', at: at(0), until: at(900) },
  },
])('putting things right, in $mode', ({ review, scenario, right, wrong, closure }) => {
  it('brings back the plan and the cargo as they were, at the cost that a dry run gave', async () => {
    const system = await startPlanner({ strategies: STRATEGIES, review }, { scenario });
    const network = new Network(parseScenario(scenario));
    const plans = () => [...system.plans.plans.values()].map(({ plan }) => plan);
    const cost = () => plans().reduce((sum, plan) => sum + plan.cost.total, 0);
    const essence = () => ({
      vessels: plans().map(({ calls, omitted }) => ({ calls, omitted })),
      cargo: [...system.plans.lots.values()],
      stranded: [...system.plans.stranded.keys()],
      proposed: [...system.plans.proposals.values()].filter(({ state }) => state === 'pending').length,
      total: Math.round(cost()),
    });
    let before = essence();

    async function putRight(action: Record<string, unknown>) {
      const total = cost();
      expect(essence()).not.toEqual(before);
      const preview = await askPreview(system.bus, { id: 'dry', at: at(0), by: 'Ann', ...action } as never);
      expect(cost()).toBe(total);
      expect(await system.act(action)).toBeUndefined();
      await expect.poll(essence).toEqual(before);
      expect(preview).toMatchObject({ extraCost: expect.closeTo(cost() - total, 0) });
      await system.settled();
      const told = new Map(system.reroutings().map(({ cargo, after }) => [cargo, after.legs]));
      for (const [id, legs] of told)
        expect(legs, id).toEqual(system.plans.lots.get(id)?.legs ?? network.lot(id).booking);
    }

    await system.send({ id: 'wrong', status: 'closed', ...closure });
    await putRight({ action: 'undo', target: 'event-1' });
    await system.send(...right);
    before = essence();
    for (const event of wrong) {
      await system.send(event);
      await putRight({ action: 'retract', vessel: event.vessel, call: event.call, event: event.event });
    }
    expect(review || system.reroutings().length > 0).toBe(true);
    expect(await system.act({ action: 'undo', target: 'event-2' })).toContain('changed no notice');
  });
});
