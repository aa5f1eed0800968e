import { expect, test } from 'vitest';
import { Lanes } from '../../../services/console/view/lanes.js';
import type { ScheduleView } from '../../../services/console/view/protocol.js';
import { FleetIndex } from '../../../services/console/web/model/fleet.js';
import { usesOf } from '../../../services/console/web/model/transits.js';
import { voyageOf, wayInto } from '../../../services/console/web/model/voyage.js';
import type { Itinerary } from '../../../shared/contracts/events/outputs.js';
import { decided, march, plannedAs, sisterNetwork } from '../../support/sister-ships.js';

const network = sisterNetwork();

test('a vessel that goes round the Cape to a call that it brings forward is shown so, once', () => {
  const [{ calls }] = plannedAs(network, decided(network)).vessels;
  const vessel = { ...network.scenario.vessels[0], calls: calls.map((call) => ({ ...call, stayHours: 24 })) };
  const passages = [...network.passages.values()];
  const fleet = new FleetIndex({ ports: network.scenario.ports, passages, vessels: [vessel] } as never as ScheduleView);
  const decisions = decided(network, { 'A-3': { via: [] } });
  decisions.vessels[0].calls = [0, 2, 1].map((index) => decisions.vessels[0].calls[index]);
  const voyage = voyageOf(vessel, plannedAs(network, decisions).vessels[0]);
  expect(voyage.detours.map((call) => wayInto(voyage, call, fleet))).toEqual(['round the Cape']);
  expect(usesOf('suez', [voyage], 0)).toMatchObject([{ state: 'avoiding', call: { port: 'DEHAM', detour: true } }]);
});

test('the way round is drawn from where a vessel turned, until it turns back', () => {
  const lanes = new Lanes(network);
  const tracks = new Map([['A', { at: march(200), status: 'at-sea' as const, lat: 10, lon: 62 }]]);
  const turnWith = (step: object) => {
    const { id, ...plan } = plannedAs(network, decided(network, { 'A-2': step })).vessels[0];
    plan.calls[0].reached = 'departure';
    lanes.wantFor([{ vessel: id, ...plan } as Itinerary], tracks);
    lanes.work(0);
    return lanes.turns.get('A');
  };
  const line = turnWith({ via: [] })!;
  expect(line[0]).toEqual([62, 10]);
  expect(Math.min(...line.map(([, lat]) => lat))).toBeLessThan(-34);
  expect(turnWith({})).toBeUndefined();
});
