import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { at, east, fleetOf, place, wallMs } from './harness.js';

describe('vessel events', () => {
  const story = [
    [0, 'arrived', 'E-1'],
    [2, 'berthed', 'E-1'],
    [25, 'departed', 'E-1'],
    [70, 'arrived', 'E-2'],
    [73, 'berthed', 'E-2'],
    [99, 'departed', 'E-2'],
    [140, 'arrived', 'E-3'],
  ] as const;

  it('give the same visits in any order, and sent twice', () => {
    const twice = [...story, ...story];
    fc.assert(
      fc.property(fc.shuffledSubarray(twice, { minLength: twice.length }), (events) => {
        const { report, visits } = fleetOf();
        expect(events.flatMap(([hours, event, call]) => report(hours, event, { call }) ?? [])).toEqual([]);
        expect(visits()).toEqual([
          ['E-1', 0, 2, 25],
          ['E-2', 70, 73, 99],
          ['E-3', 140],
        ]);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('keep a voyage well-formed, whatever they and the positions say', () => {
    const ports = ['YNT', 'SHA', 'QZJ', 'CAN', 'TAO', 'NGB'];
    const input = fc.tuple(
      fc.integer({ min: -30, max: 90 }),
      fc.constantFrom('arrived', 'berthed', 'departed', 'lies', 'anchors', 'sails'),
      fc.nat(5),
      fc.boolean(),
    );
    fc.assert(
      fc.property(fc.array(input, { maxLength: 12, size: 'max' }), fc.constantFrom('event', 'wall'), (inputs, mode) => {
        const { report, lie, sail, visits } = fleetOf({ mode });
        let hours = 0;
        for (const [step, event, index, byCall] of inputs) {
          hours += step;
          const point = place(ports[index]);
          if (event === 'lies' || event === 'anchors') lie(hours, hours + 1, east(point, event === 'lies' ? 0 : 9));
          else if (event === 'sails') sail(hours, east(point, 60), place('XMN'), 12, { hours: 1 });
          else report(hours, event, byCall ? { call: `E-${index + 1}` } : { port: `CN${ports[index]}` });
          const times = visits().flatMap((visit) => visit.slice(1) as number[]);
          const calls = visits().flatMap(([name]) => /E-\d/.exec(name as string) ?? []);
          expect(times).toEqual(times.toSorted((a, b) => a - b));
          expect(
            visits()
              .slice(0, -1)
              .filter((visit) => visit.length < 4),
          ).toEqual([]);
          expect(new Set(calls).size).toBe(calls.length);
          if (calls.length) expect(calls[0]).toBe('E-1');
          if (calls.includes('E-6')) expect(visits().at(-1)![0]).toMatch('E-6');
        }
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('imply the rest from a lone departure, and presume the calls before it', () => {
    const { report, visits, causes } = fleetOf();
    report(32, 'departed', { port: 'CNYNT' });
    expect([visits(), causes]).toEqual([[['E-1', 0, 0, 32]], ['Vessel E left Yantai 8 h late']]);
    report(150, 'berthed', { port: 'CNQZJ' });
    expect(visits().slice(1)).toEqual([
      ['E-2?', 72, 72, 96],
      ['E-3', 150, 150],
    ]);
  });

  it('tell the two calls at one port apart by their time', () => {
    const { report, visits } = fleetOf();
    report(0, 'berthed', { port: 'CNYNT' });
    report(385, 'berthed', { port: 'CNYNT' });
    expect(visits().map(([call]) => call)).toEqual(['E-1', 'E-2?', 'E-3?', 'E-4?', 'E-5?', 'E-6']);
  });

  it('outrank times from positions', () => {
    const { report, lie, sail, visits } = fleetOf();
    lie(1, 20, place('YNT'));
    report(0.5, 'berthed', { call: 'E-1' });
    report(20, 'departed', { call: 'E-1' });
    lie(20.25, 21, place('YNT'));
    sail(21, place('YNT'), place('SHA'), 12, { hours: 5 });
    expect(visits()).toEqual([['E-1', 0.5, 0.5, 20]]);
  });

  it('are refused when they contradict each other, and then leave the clock alone', () => {
    const { report, visits, state } = fleetOf();
    report(24, 'departed', { call: 'E-1' });
    expect(report(30, 'berthed', { call: 'E-1' })).toContain('departure at Yantai was reported');
    expect([visits(), state.clock.get('clock')?.now]).toEqual([[['E-1', 0, 0, 24]], at(24)]);
  });

  it('keep the latest delay until the vessel next berths or leaves', () => {
    const { report, state } = fleetOf();
    report(24, 'departed', { call: 'E-1' });
    report(40, 'delayed', { hours: 6 });
    report(30, 'delayed', { hours: 9 });
    expect(state.voyages.get('E')?.delay).toEqual({ at: at(40), hours: 6 });
    report(80, 'berthed', { call: 'E-2' });
    report(40, 'delayed', { hours: 6 });
    expect(state.voyages.get('E')?.delay).toBeUndefined();
  });
});

describe('a vessel that has never reported', () => {
  it('is left alone in a replay', () => {
    const { pass, state } = fleetOf();
    pass(200);
    expect(state.voyages.size).toBe(0);
  });

  it('follows its plan under the wall clock, until a report shows otherwise', () => {
    const { fleet, visits, lie, alerts } = fleetOf({ mode: 'wall', startHours: 80 });
    expect(visits()).toEqual([
      ['E-1?', 0, 0, 24],
      ['E-2?', 72, 72],
    ]);
    fleet.tick(wallMs(150));
    expect(visits().at(-1)).toEqual(['E-3?', 144, 144]);
    lie(150, 151, place('SHA'));
    expect(visits().map(([call]) => call)).toEqual(['E-1?', 'E-2']);
    expect(alerts()).toEqual([]);
  });
});
