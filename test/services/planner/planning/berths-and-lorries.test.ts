import { describe, expect, it } from 'vitest';
import { adopt } from '../../../../services/planner/planning/adopt/adopt.js';
import { RoutesInForce } from '../../../../services/planner/planning/facts/routes-in-force.js';
import { movesBetween } from '../../../../services/planner/planning/moves.js';
import { reviewFor } from '../../../../services/planner/planning/review/review-job.js';
import { scopesFor } from '../../../../services/planner/planning/scope.js';
import { search, searchJobFor } from '../../../../services/planner/planning/search/search.js';
import { decisionsInForce } from '../../../../shared/core/model/decisions.js';
import { at, canalNetwork, hourOf } from '../../../support/canal-fleet.js';
import { expectSailable, sailing } from '../../../support/sailing.js';

/** A, B and C are due at Algeciras, which has one berth, at hours 0, 22 and 44, for 20 h each. Valencia is next. */
function sisters(change: (scenario) => unknown = () => {}, planner = {}) {
  const network = canalNetwork((scenario) => {
    scenario.ports.find(({ code }) => code === 'ESALG').berths = 1;
    scenario.landLinks = [{ from: 'ESALG', to: 'MAPTM', hours: 10, costPerTeu: 100 }];
    scenario.vessels = [...'ABC'].map((id, index) => ({
      ...scenario.vessels[0],
      id,
      mmsi: `21900000${index + 1}`,
      calls: ['ESALG', 'ESVLC'].map((port, place) => ({
        id: `${id}-${place + 1}`,
        port,
        arrival: at(22 * index + 60 * place),
        stayHours: 20,
      })),
    }));
    change(scenario);
  });
  const sea = sailing(network, { planner });
  const scopeOf = (id: string) => scopesFor(sea.facts(), [network.vessel(id)])[0];
  return { ...sea, network, scopeOf, wait: (hours: number) => sea.sailUntil(hours, { silent: true }) };
}

const holding = ({ vessels, cargo }, holds: Record<string, number>) => ({
  cargo,
  vessels: vessels.map(({ id, calls: [first, ...rest] }) => ({
    id,
    calls: [id in holds ? { ...first, notBefore: at(holds[id]) } : first, ...rest],
  })),
});
const ids = (vessels) => [...new Set([...vessels].map(({ id }) => id))].sort();

describe('vessels that share a berth', () => {
  it('give way in turn to one that overstays, even where no helpers are allowed', () => {
    const sea = sisters(undefined, { supportVessels: 0, strategies: ['speed'] });
    sea.send('vessel', { vessel: 'A', call: 'A-1', event: 'berthed' });
    sea.send('vessel', { vessel: 'A', call: 'A-1', event: 'delayed', hours: 5 });
    expect([...'BC'].map((id) => hourOf(sea.planOf(id).calls[0].berth))).toEqual([25, 45]);
    expectSailable(sea.facts(), 'after the delay');
  });

  it('are in one move if one takes the berth that the other gives up', () => {
    const { network, scopeOf } = sisters();
    const { situation } = scopeOf('A');
    const before = decisionsInForce(network, situation);
    const moves = (holds) =>
      movesBetween(network, situation, before, holding(before, holds)).map(({ steps }) => ids(steps.keys()).join(''));
    expect(moves({ A: 3, B: 23 })).toEqual(['AB', 'C']);
    expect(moves({ A: 1, B: 23 })).toEqual(['A', 'B', 'C']);
  });

  it('are searched together if two searches have each given them the same berth', () => {
    const { network, facts, scopeOf } = sisters();
    const searched = (...holders: string[]) =>
      holders.map((id) => {
        const scope = scopeOf(id);
        const decisions = holding(decisionsInForce(network, scope.situation), { [id]: 70 });
        return { scope, result: { decisions, drafts: [], outlooks: {} } };
      });
    expect(ids(adopt(facts(), searched('A')).replanned.keys())).toEqual(['A']);
    const { replanned, widened } = adopt(facts(), searched('A', 'B'));
    expect([ids(replanned.keys()), ids(widened)]).toEqual([[], ['A', 'B']]);
  });
});

describe('a lot', () => {
  const booking = [{ load: 'C-1', discharge: 'C-2' }];
  const withLot = (more = {}) =>
    sisters((scenario) =>
      Object.assign(scenario, { cargo: [{ id: 'L', teu: 100, legs: booking, loadWindow: { from: at(10) } }] }, more),
    );
  const byRoad = { land: true, from: 'ESALG', to: 'MAPTM', ordered: at(0) } as const;
  const byCharter = { charter: true, from: 'MAPTM', to: 'ESVLC', ordered: at(0) } as const;

  it('can be called back until its lorry leaves, and is settled when its charter loads', () => {
    const sea = withLot();
    sea.plans.lots.set('L', { id: 'L', legs: [byRoad, byCharter], booking });
    const stateAt = (hours: number) => {
      sea.wait(hours);
      const { hauled, settled } = new RoutesInForce(sea.facts()).state(sea.network.lot('L'))!;
      return { hauled, settled };
    };
    expect([9, 11, 10 + 10 + 71, 10 + 10 + 73].map(stateAt)).toEqual([
      {},
      { hauled: true },
      { hauled: true },
      { settled: true },
    ]);
  });

  it('is not sent back to its booking by a proposal once its lorry has left', () => {
    const sea = withLot();
    sea.plans.lots.set('L', { id: 'L', legs: [byRoad, byCharter], booking });
    const approved = { calls: [], times: [], cargo: [{ id: 'L', legs: booking }] };
    const approvedAt = (hours: number) => {
      sea.wait(hours);
      const [facts, { situation }] = [sea.facts(), sea.scopeOf('C')];
      const review = { ...reviewFor(facts, situation), approved };
      return search(sea.network, { ...searchJobFor(facts, situation), review }).drafts.map(({ cargo }) => cargo);
    };
    expect([9, 11].map(approvedAt)).toEqual([[approved.cargo], []]);
  });

  it('goes another way if its vessel makes the call at a substitute of its own accord', () => {
    const sea = withLot();
    for (const [vessel, hours] of [
      ['A', 20],
      ['B', 42],
    ] as const) {
      sea.wait(hours);
      sea.send('vessel', { vessel, call: `${vessel}-1`, event: 'departed' });
    }
    sea.wait(44);
    sea.send('vessel', { vessel: 'C', call: 'C-1', port: 'MAPTM', event: 'berthed' });
    expect(sea.plans.lots.get('L')!.legs).toEqual([{ charter: true, from: 'ESALG', to: 'ESVLC', ordered: at(44) }]);
    expectSailable(sea.facts(), 'after the call');
  });

  it('that another vessel was to take, and has left behind, gets a new route though no helpers are allowed', () => {
    const sea = sisters(
      (scenario) => (scenario.cargo = [{ id: 'L', teu: 100, legs: booking, loadWindow: { from: at(0) } }]),
      {
        supportVessels: 0,
      },
    );
    sea.plans.lots.set('L', { id: 'L', legs: [{ load: 'A-1', discharge: 'A-2' }], booking });
    sea.plans.itineraries.get('A')!.cargo.push(sea.plans.lots.get('L')!);
    sea.send('vessel', { vessel: 'A', call: 'A-1', port: 'MAPTM', event: 'berthed' });
    expect([...sea.plans.lots.keys()]).toEqual([]);
    expectSailable(sea.facts(), 'after the call');
  });

  it('is still delivered if its vessel makes its last call early, and then passes the port', () => {
    const sea = sisters((scenario) => {
      const more = ['ESBCN', 'MAPTM'].map((port, index) => ({
        id: `C-${index + 3}`,
        port,
        arrival: at(150 + 80 * index),
        stayHours: 20,
      }));
      scenario.vessels[2].calls.push(...more);
      scenario.cargo = [{ id: 'L', teu: 100, legs: booking }];
    });
    const report = (hours: number, call: string) => {
      sea.wait(hours);
      sea.send('vessel', { vessel: 'C', call, event: 'berthed' });
    };
    report(44, 'C-1');
    const { calls } = sea.planOf('C');
    calls.splice(1, 0, calls.pop()!);
    report(66, 'C-4');
    expect(sea.planOf('C').calls.map(({ id }) => id)).toEqual(['C-1', 'C-4', 'C-2', 'C-3']);
    report(96, 'C-3');
    expect(sea.planOf('C').calls.map(({ id }) => id)).toEqual(['C-1', 'C-4', 'C-3', 'C-2']);
    expectSailable(sea.facts(), 'after the call');
  });

  it('on a charter has its vessel planned again by a notice for a port that only the charter uses', () => {
    const sea = sisters((scenario) => {
      scenario.cargo = [{ id: 'L', teu: 100, legs: booking }];
      delete scenario.ports.find(({ code }) => code === 'ESALG').alternates;
    });
    const basisAfterNotice = (id: string) => {
      const basis = sea.facts().basis(sea.network.vessel('C'));
      sea.send('port', { id, port: 'MAPTM', status: 'closed', until: at(500) });
      return sea.plans.plans.get('C')!.basis === basis ? 'kept' : 'renewed';
    };
    expect(basisAfterNotice('first')).toBe('kept');
    sea.plans.lots.set('L', { id: 'L', legs: [byRoad, byCharter], booking, settled: true });
    expect(basisAfterNotice('second')).toBe('renewed');
  });
});
