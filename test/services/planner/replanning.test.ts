import { describe, expect, it } from 'vitest';
import { fleetService } from '../../../services/fleet/service.js';
import { plannerService } from '../../../services/planner/service.js';
import { changeSchema, itinerarySchema, reroutingSchema } from '../../../shared/contracts/events/outputs.js';
import { solve } from '../../../shared/index.js';
import { publish } from '../../../shared/platform/bus/publish.js';
import { runService } from '../../support/nats.js';
import { calmCoast, june } from '../../support/system.js';
import { closure, order, QUANZHOU_SHUT, startPlanner, WITHOUT_REBOOKING } from './support.js';

const sailed = (vessel: string, call: string, berthed: string, departed: string) => [
  { vessel, call, event: 'berthed', at: june(berthed) },
  { vessel, call, event: 'departed', at: june(departed) },
];

describe('the planner', () => {
  it('answers a closure with the plan that solve finds, for the vessels that it concerns', async () => {
    const system = await startPlanner();
    expect(system.itineraries().map(({ revision }) => revision)).toEqual(Array(8).fill(1));
    await system.send(QUANZHOU_SHUT);
    const offline = solve({ ...calmCoast(), disruptions: [QUANZHOU_SHUT] }, { strategies: WITHOUT_REBOOKING as never });
    for (const vessel of offline.vessels)
      expect(system.latest(vessel.id)).toMatchObject({ calls: vessel.calls, cost: vessel.cost });
    const revised = system.itineraries().filter(({ revision }) => revision === 2);
    expect(revised.map(({ vessel }) => vessel)).toEqual(['D', 'E', 'F']);
    for (const itinerary of revised) {
      expect(itinerarySchema.parse(itinerary).replan).toEqual({
        id: 'replan-2',
        itineraries: 3,
        reroutings: offline.cargo.length,
      });
      expect(itinerary.cause).toContain('Quanzhou');
    }
    const omitted = system.changes().filter(({ kind }) => kind === 'omitted');
    expect(omitted.map((change) => changeSchema.parse(change).call)).toEqual(
      offline.vessels.flatMap((vessel) => vessel.omitted),
    );
    expect(system.reroutings().map((rerouting) => reroutingSchema.parse(rerouting).after.legs)).toEqual(
      expect.arrayContaining(offline.cargo.map(({ legs }) => legs)),
    );
  });

  it('gives one revision for a burst, and none for a duplicate', async () => {
    const system = await startPlanner();
    const storm = [
      closure('CNNGB', '04 07:00', '09 07:00'),
      closure('CNTAG', '05 01:00', '10 01:00'),
      closure('CNSHA', '05 19:00', '10 19:00'),
    ];
    await system.send(...storm);
    expect(system.latest('F').revision).toBe(2);
    const published = system.itineraries().length;
    await system.send(...storm);
    expect(system.itineraries()).toHaveLength(published);
  });

  it('never publishes a result that a stored event has made stale', async () => {
    const system = await startPlanner();
    await system.plannerRun.stop();
    await publish(system.bus, { subject: 'fairlead.in.port.CNQZJ', payload: QUANZHOU_SHUT });
    await expect.poll(() => system.fleet.notices.size).toBe(1);
    // The planner searches for the long closure while its revision lies unread.
    await system.fleetRun.stop();
    await publish(system.bus, {
      subject: 'fairlead.in.port.CNQZJ',
      payload: closure('CNQZJ', '06 00:00', '07 06:00', '01 01:00'),
    });
    const { metrics } = await runService(plannerService, system.url, system.settings as never);
    await expect.poll(() => metrics.registry.metrics()).toContain('fairlead_solver_jobs_total{kind="search"} 1');
    await runService(fleetService, system.url);
    await system.settled();
    expect(system.itineraries('E').map(({ omitted }) => omitted)).toEqual([[], []]);
  });

  it('freezes the past, and diverts a vessel at sea', async () => {
    const system = await startPlanner();
    await system.send(...sailed('E', 'E-1', '01 00:00', '02 00:00'), ...sailed('E', 'E-2', '04 00:00', '05 00:00'));
    const past = system.latest('E').calls.slice(0, 2);
    await system.send({ ...QUANZHOU_SHUT, at: june('05 20:00') });
    const { calls, omitted } = system.latest('E');
    expect(omitted).toEqual(['E-3']);
    expect(calls.slice(0, 2)).toEqual(past);
    // Its arrival is only implied by the report of its berthing.
    expect(calls[1].actual).toEqual({
      berth: '2023-06-03T16:00:00Z',
      departure: '2023-06-04T16:00:00Z',
    });
    // Twenty hours down the coast, it is no further from Guangzhou than a direct course would have left it, give or take the detour.
    const toGoNmi = ((Date.parse(calls[2].arrival) - Date.parse(june('05 20:00'))) / 3_600_000) * calls[2].speed!;
    expect(toGoNmi).toBeGreaterThan(894 - 20 * 12 - 15);
    expect(toGoNmi).toBeLessThan(894 - 20 * 12 + 40);
  });

  it('lets a vessel alongside finish its call after the closure', async () => {
    const system = await startPlanner();
    await system.send(...sailed('E', 'E-1', '01 00:00', '02 00:00'), {
      vessel: 'E',
      call: 'E-2',
      event: 'berthed',
      at: june('04 00:00'),
    });
    await system.send(closure('CNSHA', '04 12:00', '06 12:00', '04 06:00'));
    expect(system.latest('E').calls[1]).toMatchObject({
      id: 'E-2',
      departure: new Date(june('07 00:00')).toISOString().replace('.000', ''),
    });
  });

  it('brings an omitted call back when the port reopens early, and resolves its alerts', async () => {
    const system = await startPlanner();
    await system.send(QUANZHOU_SHUT);
    expect(system.latest('E').omitted).toEqual(['E-3']);
    await system.send({ id: QUANZHOU_SHUT.id, port: 'CNQZJ', status: 'open', at: june('06 06:00') });
    expect(system.latest('E')).toMatchObject({ omitted: [], cargo: [] });
    expect(system.changes().findLast(({ call }) => call === 'E-3')).toMatchObject({ kind: 'restored', before: null });
    const alerts = system.alerts('plan-changed').filter(({ vessel }) => vessel === 'E');
    expect(alerts.map(({ id, state }) => [id, state])).toEqual([
      [alerts[0].id, 'firing'],
      [alerts[0].id, 'resolved'],
    ]);
  });

  it('omits an undisrupted call only when the master has sailed past it against the plan', async () => {
    const scenario = calmCoast();
    scenario.cargo = scenario.cargo.filter(({ legs }) => !/A-2|G-3/.test(JSON.stringify(legs)));
    const system = await startPlanner({}, { scenario });
    await system.send(...sailed('A', 'A-1', '01 00:00', '02 00:00'));
    await system.send({ vessel: 'A', call: 'A-3', event: 'berthed', at: june('03 09:00') });
    expect(system.latest('A').omitted).toEqual(['A-2']);

    await system.send(...sailed('G', 'G-1', '01 00:00', '02 00:00'), ...sailed('G', 'G-2', '06 00:00', '07 00:00'));
    await system.send(closure('CNWNZ', '10 08:00', '13 08:00', '07 00:00'));
    expect(order(system.latest('G')).slice(2, 4)).toEqual(['G-4', 'G-3']);
    await system.send(...sailed('G', 'G-4', '09 00:00', '10 00:00'));
    expect(system.latest('G').omitted).toEqual([]);
  });

  it('keeps the calls when the saving is below the threshold', async () => {
    const system = await startPlanner({ minCallSaving: 1e9 });
    await system.send(QUANZHOU_SHUT);
    expect(order(system.latest('E'))).toEqual(['E-1', 'E-2', 'E-3', 'E-4', 'E-5', 'E-6']);
    expect(system.alerts('cargo-late').map(({ vessel }) => vessel)).toContain('E');
  });

  it('publishes new times only once they have moved by more than the margin', async () => {
    const system = await startPlanner({ retimeMarginMinutes: 60 });
    const delayed = (at: string, hours: number) => ({
      vessel: 'A',
      call: 'A-1',
      event: 'delayed',
      at: june(at),
      hours,
    });
    await system.send(delayed('01 00:00', 0.5));
    expect(system.latest('A').revision).toBe(1);
    expect(system.plans.plans.get('A')!.plan.calls[0].arrival).toBe('2023-05-31T16:30:00Z');
    await system.send(delayed('01 00:10', 1.5));
    expect(system.changes().map(({ call, kind, revision }) => [call, kind, revision])).toContainEqual([
      'A-1',
      'retimed',
      2,
    ]);
  });

  it('moves cut cargo to a sister ship, and publishes both ships together', async () => {
    const system = await startPlanner({ strategies: [...WITHOUT_REBOOKING, 'rebook'] });
    await system.send(
      closure('CNNGB', '04 07:00', '09 07:00'),
      closure('CNTAG', '05 01:00', '10 01:00'),
      closure('CNSHA', '05 19:00', '10 19:00'),
    );
    const booked = new Map(calmCoast().cargo.map(({ id, legs }) => [id, legs[0].discharge[0]]));
    const carriers = ({ after }) => after.legs.flatMap((leg) => leg.discharge?.[0] ?? []);
    const rebooked = system
      .reroutings()
      .find((rerouting) => carriers(rerouting).some((vessel) => vessel !== booked.get(rerouting.cargo)))!;
    for (const vessel of [booked.get(rebooked.cargo), ...carriers(rebooked)]) {
      expect(system.latest(vessel).replan.id).toBe(rebooked.replan.id);
      expect(system.latest(vessel).cargo).toContainEqual({ id: rebooked.cargo, legs: rebooked.after.legs });
    }
  });

  it('sets the options side by side for each notice', async () => {
    const system = await startPlanner();
    await system.send(QUANZHOU_SHUT);
    await expect.poll(() => system.costs()?.disruptions[0]?.options.length).toBe(4);
    const [{ options, chosen, vessels }] = system.costs()!.disruptions;
    const scenario = { ...calmCoast(), disruptions: [QUANZHOU_SHUT] };
    const offline = [0, 1, 2, 3].map(
      (count) => solve(scenario, { strategies: WITHOUT_REBOOKING.slice(0, count) as never }).cost.total,
    );
    options.forEach(({ cost }, index) =>
      expect(options[0].cost.total - cost.total).toBeCloseTo(offline[0] - offline[index], 1),
    );
    expect([chosen, vessels.map(({ id }) => id)]).toEqual(['skip', ['D', 'E', 'F']]);
  });
});
