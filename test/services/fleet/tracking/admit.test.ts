import { describe, expect, it } from 'vitest';
import { RejectionBudget } from '../../../../services/fleet/rejections.js';
import { admitMessage } from '../../../../shared/contracts/admission/admit.js';
import { fleetConfigSchema } from '../../../../shared/contracts/config/fleet.js';
import { at, coast, wallMs } from './harness.js';

const network = coast((scenario) => (scenario.ports.find(({ code }) => code === 'CNSHA').aliases = ['CNSGH']));
const admit = (subject: string, payload: unknown, clock: object = { mode: 'event', now: at(0) }) =>
  admitMessage(`fairlead.in.${subject}`, Buffer.from(typeof payload === 'string' ? payload : JSON.stringify(payload)), {
    network,
    config: fleetConfigSchema.parse({}),
    clock: clock as never,
    wallMs: wallMs(0),
  });

const closure = { id: 'n', at: at(0), port: 'CNSHA', status: 'closed' };
const position = { mmsi: '413900005', at: at(0), lat: 30, lon: 123 };
const report = { vessel: 'E', at: at(0), event: 'berthed' };

describe('admitting an input', () => {
  it.each([
    ['port.CNSHA', '{', 'not JSON'],
    ['port.CNSHA', 'null', 'expected object'],
    ['port.CNSHA', { ...closure, reason: 'x'.repeat(17_000) }, 'the limit is 16384'],
    ['port.CNSHA', { ...closure, at: undefined }, 'at: is missing'],
    ['port.CNSHA', { ...closure, status: 'constructor' }, 'status:'],
    ['port.CNNGB', closure, 'belongs on fairlead.in.port.CNSHA'],
    ['port', closure, 'does not match'],
    ['port.XX', { ...closure, port: 'XX' }, 'unknown port "XX"'],
    ['port.CNSHA', { ...closure, from: at(5), until: at(4) }, 'is before from'],
    ['port.CNSHA', { ...closure, until: '9999-01-01T00:00:00Z' }, 'more than ten years'],
    ['port.CNSHA', { ...closure, status: 'congested' }, 'waitHours: is missing'],
    ['port.CNSHA', { ...closure, at: at(31 * 24) }, 'in the future'],
    ['position.413900005', { ...position, lat: 91, lon: 181 }, 'lat:'],
    ['position.413900005', { ...position, lat: 0, lon: 0 }, 'no fix'],
    ['position.111111111', { ...position, mmsi: '111111111' }, 'unknown MMSI'],
    ['vessel.Z', { ...report, vessel: 'Z', port: 'CNSHA' }, 'unknown vessel'],
    ['vessel.E', { ...report, call: 'E-9' }, 'unknown call'],
    ['vessel.E', { ...report, call: 'A-1' }, 'a call of vessel "A"'],
    ['vessel.E', { ...report, call: 'E-1', port: 'CNSHA' }, 'is at CNYNT'],
    ['vessel.E', report, 'call or port: is missing'],
    ['vessel.E', { ...report, event: 'delayed' }, 'hours: is missing'],
  ])('refuses case %# on %s', (subject, payload, reason) => {
    expect(admit(subject, payload)).toMatchObject({ refused: expect.stringContaining(reason) });
  });

  it('allows a few minutes of clock error under the wall clock, and no more', () => {
    expect(admit('port.CNSHA', { ...closure, at: at(0.2) }, { mode: 'wall' })).toHaveProperty('event');
    expect(admit('port.CNSHA', { ...closure, at: at(1) }, { mode: 'wall' })).toHaveProperty('refused');
  });

  it('bounds even the first event of a replay', () => {
    expect(admit('port.CNSHA', { ...closure, at: at(9000) }, { mode: 'event' })).toHaveProperty('refused');
  });

  it.each([
    ['zulu', 'closed'],
    ['Yankee', 'closed'],
    ['xray', 'advisory'],
    ['WHISKEY', 'advisory'],
    ['OPEN', 'open'],
  ])('reads %s as %s, at a port named by an alias', (word, status) => {
    const input = admit('port.CNSGH', { ...closure, port: 'cnsgh', status: word });
    expect(input).toMatchObject({ event: { port: 'CNSHA', status } });
  });
});

it('publishes a bounded share of a flood of strangers, and still tells of own vessels', () => {
  const budget = new RejectionBudget();
  const stranger = { refused: 'unknown MMSI', isStranger: true };
  expect(Array.from({ length: 5000 }, (_, n) => budget.allows(`s${n}`, stranger, n)).filter(Boolean)).toHaveLength(20);
  expect(['1 nmi', '2 nmi', 'no fix'].map((refused) => budget.allows('own', { refused }, 5000))).toEqual([
    true,
    false,
    true,
  ]);
  expect(budget.allows('s1', stranger, 60_000)).toBe(true);
});
