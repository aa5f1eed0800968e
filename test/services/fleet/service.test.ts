import { describe, expect, it } from 'vitest';
import { fleetService } from '../../../services/fleet/service.js';
import { type Alert, type Rejection, rejectionSchema } from '../../../shared/contracts/events/outputs.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { FLEET_JOURNAL } from '../../../shared/contracts/state/fleet-state.js';
import { publishAll } from '../../../shared/platform/bus/publish.js';
import { collect, follow, runService, startNats, storeScenario } from '../../support/nats.js';
import { calmCoast } from '../../support/system.js';
import { at, place } from './tracking/harness.js';

const position = (mmsi: string, hours: number) => ({
  subject: subjects.position(mmsi),
  payload: { mmsi, at: at(hours), ...place('YNT') },
});
const closure = (port: string) => ({
  subject: subjects.port(port),
  payload: { id: 'n', at: at(1), port, status: 'closed' },
});

describe('the fleet service', () => {
  it('rejects bad input with its reason, bounds a flood of strangers, and carries on', async () => {
    const { bus, url } = await startNats({ scenario: calmCoast() });
    const { metrics } = await runService(fleetService, url);
    const fleet = follow(bus, FLEET_JOURNAL);
    const rejections = collect<Rejection>(bus, subjects.rejected);
    await bus.jetstream.publish(subjects.port('CNSHA'), Buffer.from([0xff, 0xfe, 0]));
    const strangers = Array.from({ length: 500 }, (_, n) => position(String(200_000_000 + n), 0));
    await publishAll(bus, [...strangers, closure('CNSHA'), position('413900005', 0), position('413900005', 1)]);
    await expect.poll(() => fleet.clock.get('clock')).toMatchObject({ eventSeq: 2, positionSeq: 502, now: at(1) });
    expect(fleet.voyages.get('E')).toMatchObject({ visits: [{ call: 'E-1' }], cause: { eventId: 'position-502' } });
    expect(fleet.notices.size).toBe(1);
    await expect.poll(() => metrics.registry.metrics()).toContain('fairlead_rejections_total{stream="positions"} 500');
    await expect.poll(() => rejections.length).toBe(21);
    expect(rejectionSchema.parse(rejections.find(({ eventId }) => eventId === 'event-1')).reason).toContain('not JSON');
  });

  it('takes up where it stopped, repeats no alert, and follows a load', async () => {
    const disruptions = [{ port: 'CNYIK', status: 'closed', from: at(24), until: at(48) }];
    const { bus, url } = await startNats({ scenario: { ...calmCoast(), disruptions } });
    const fleet = follow(bus, FLEET_JOURNAL);
    const alerts = collect<Alert>(bus, 'fairlead.out.alert.*');
    const first = await runService(fleetService, url);
    await publishAll(bus, [position('413900005', 0)]);
    await expect.poll(() => fleet.tracks.size).toBe(1);
    await first.stop();
    await publishAll(bus, [position('413900005', 1), closure('CNSHA')]);
    await runService(fleetService, url);
    await expect.poll(() => fleet.voyages.get('E')?.visits).toMatchObject([{ berth: at(0) }]);

    const scenario = { ...calmCoast(), disruptions };
    scenario.ports.at(-1).aliases = ['CANTON'];
    await storeScenario(bus, scenario);
    await publishAll(bus, [closure('CANTON')]);
    await expect.poll(() => alerts.map(({ port }) => port)).toEqual(['CNYIK', 'CNSHA', 'CNCAN']);
  });
});
