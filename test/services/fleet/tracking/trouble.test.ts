import { describe, expect, it } from 'vitest';
import { at, coast, east, fleetOf, hourOf, place, wallMs } from './harness.js';

const [YANTAI, SHANGHAI] = ['YNT', 'SHA'].map(place);
const ROADS = east(SHANGHAI, 15);

function leftYantai(options = {}) {
  const fleet = fleetOf(options);
  fleet.lie(0, 24, YANTAI);
  return fleet;
}

/** A plan for Vessel E that is the published one, but for its berth at Shanghai. */
function berthingAtShanghai(hours: number) {
  const calls = [0, hours, 144, 216, 336, 384].map((berth, n) => ({
    id: `E-${n + 1}`,
    arrival: at(berth),
    berth: at(berth),
    departure: at(berth + 24),
  }));
  return { E: { calls, omitted: [] } };
}

describe('the ETA', () => {
  it('follows the speed, and a slip gives one alert and one re-plan, until it is made up', () => {
    const { sail, state, alerts, causes } = leftYantai();
    const slow = sail(24, YANTAI, SHANGHAI, 8, { hours: 8, sog: 8 });
    const { toGoNmi, at: eta } = state.tracks.get('E')!.eta!;
    expect(hourOf(eta)).toBeCloseTo(32 + toGoNmi / 8, 0);
    expect(alerts()).toEqual(['eta-slipped firing']);
    expect(causes.slice(2)).toEqual([expect.stringMatching(/^Vessel E will reach Shanghai \d+ h late/)]);
    sail(slow.hours, slow.point, SHANGHAI, 14, { hours: 5, sog: 14 });
    expect(alerts()).toEqual(['eta-slipped firing', 'eta-slipped resolved']);
  });

  it('does not slip by slow steaming that is planned', () => {
    const { sail, alerts } = leftYantai({ plans: berthingAtShanghai(95) });
    sail(24, YANTAI, SHANGHAI, 8, { hours: 30, sog: 8 });
    expect(alerts()).toEqual([]);
  });

  it("does not slip because the user's table is shorter than the sea route", () => {
    const network = coast(({ distances }) => {
      (distances.CNYNT ??= {}).CNSHA = 350;
      (distances.CNSHA ??= {}).CNYNT = 350;
    });
    const { sail, alerts } = leftYantai({ network });
    sail(24, YANTAI, SHANGHAI, 12, { hours: 30, sog: 7.5 });
    expect(alerts()).toEqual([]);
  });
});

describe('an alert', () => {
  it('tells of a vessel stopped at sea, until it sails on', () => {
    const { sail, lie, alerts } = leftYantai();
    const { point } = sail(24, YANTAI, SHANGHAI, 14, { hours: 15 });
    lie(39, 40.5, point);
    expect(alerts()).toEqual([]);
    lie(40.5, 42, point);
    sail(42, point, SHANGHAI, 14, { hours: 1 });
    expect(alerts()).toEqual(['vessel-stopped firing', 'vessel-stopped resolved']);
  });

  it('is not raised for a vessel that drifts while its port is closed', () => {
    const { sail, lie, notify, alerts } = leftYantai();
    notify(24, 'closed', { until: at(120) });
    lie(39, 50, sail(24, YANTAI, SHANGHAI, 14, { hours: 15 }).point);
    expect(alerts()).toEqual(['port-disrupted firing']);
  });

  it('tells of silence under the wall clock, but not while positions wait to be read', () => {
    const { sail, fleet, alerts } = leftYantai({ mode: 'wall' });
    sail(24, YANTAI, SHANGHAI, 12, { hours: 6 });
    fleet.tick(wallMs(35));
    fleet.tick(wallMs(37), { isBehind: true });
    expect(alerts()).toEqual([]);
    fleet.tick(wallMs(37));
    expect(alerts()).toEqual(['vessel-silent firing']);
  });

  it('tells of a long stay, and the planner hears as it grows', () => {
    const { lie, sail, alerts, causes } = leftYantai();
    lie(24, 31, YANTAI);
    expect(causes.slice(1)).toEqual(
      [2, 4, 6].map((hours) => `Vessel E is still alongside at Yantai, ${hours} h overdue`),
    );
    sail(31, YANTAI, SHANGHAI, 14, { hours: 1 });
    expect(alerts()).toEqual(['long-stay firing', 'long-stay resolved']);
  });

  it('is not raised for a stay that a closure explains', () => {
    const { lie, notify, alerts } = leftYantai();
    notify(24, 'closed', { port: 'CNYNT', from: at(20), until: at(60) });
    lie(24, 64, YANTAI);
    expect(alerts()).toEqual(['port-disrupted firing', 'port-disrupted resolved']);
  });
});

describe('a call that the plan has advanced', () => {
  // Qingdao was due at hour 336. Its new slot is whenever the vessel comes.
  const QINGDAO = place('TAO');
  // prettier-ignore
  const calls = [[1, 0], [5, 44], [2, 100], [3, 160], [4, 220], [6, 384]].map(([n, berth]) => ({
    id: `E-${n}`,
    ...{ arrival: at(berth), berth: at(berth), departure: at(berth + 24), advanced: n === 5 },
  }));
  const leftForQingdao = () =>
    leftYantai({ network: coast((scenario) => (scenario.cargo = [])), plans: { E: { calls, omitted: [] } } });

  it('is overdue after 2 h at anchor, and not only after its published slot', () => {
    const { lie, sail, causes } = leftForQingdao();
    const roads = east(QINGDAO, 15);
    const { hours } = sail(24, YANTAI, roads, 12);
    lie(hours, hours + 2.25, roads);
    expect(causes.at(-1)).toBe('Vessel E is still waiting off Qingdao, 2 h overdue');
  });

  it('is overdue 2 h after its stay alongside', () => {
    const { lie, sail, causes } = leftForQingdao();
    const { hours } = sail(24, YANTAI, QINGDAO, 12);
    lie(hours, hours + 26.25, QINGDAO);
    expect(causes.at(-1)).toBe('Vessel E is still alongside at Qingdao, 2 h overdue');
  });
});

describe('congestion', () => {
  function waiting() {
    const fleet = leftYantai();
    fleet.lie(fleet.sail(24, YANTAI, ROADS, 12).hours, 77, ROADS);
    return { ...fleet, inferred: () => fleet.notice('inferred') };
  }

  it('is inferred from a wait well past the berth time, grows with it, and lapses after it', () => {
    const { lie, sail, inferred, alerts } = waiting();
    expect(inferred()).toBeUndefined();
    lie(77, 79, ROADS);
    expect(inferred()).toMatchObject({ status: 'congested', inferred: true, from: 72, waitHours: 6 });
    lie(79, 85, ROADS);
    expect(inferred()).toMatchObject({ waitHours: 12, until: 108, revision: 2 });
    lie(sail(85, ROADS, SHANGHAI, 12).hours, 109, SHANGHAI);
    expect(alerts()).toEqual(['port-disrupted firing', 'port-disrupted resolved']);
  });

  it("yields to an operator's notice", () => {
    const { lie, notify, inferred } = waiting();
    lie(77, 79, ROADS);
    notify(79, 'congested', { waitHours: 2, until: at(200) });
    lie(79, 100, ROADS);
    expect(inferred()).toMatchObject({ state: 'ended', until: 79 });
  });

  it('is not inferred again at once after an open', () => {
    const { lie, notify, inferred } = waiting();
    lie(77, 79, ROADS);
    notify(79, 'open');
    lie(79, 84, ROADS);
    expect(inferred()?.state).toBe('ended');
  });

  it('is not inferred from a wait for a closure and its backlog', () => {
    const { lie, notify, inferred } = waiting();
    notify(77, 'closed', { from: at(60), until: at(120) });
    lie(77, 135, ROADS);
    expect(inferred()).toBeUndefined();
  });
});
