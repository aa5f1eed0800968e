import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { headers } from '@nats-io/transport-node';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readStored } from '../../services/cli/nats/stored-state.js';
import { ALERT_JOURNAL } from '../../shared/contracts/state/alert-state.js';
import { FLEET_JOURNAL, noticeKey } from '../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL } from '../../shared/contracts/state/plan-state.js';
import { STATE_FORMAT } from '../../shared/platform/bus/journal-format.js';
import { publish } from '../../shared/platform/bus/publish.js';
import { fairlead, scratchDir } from '../support/cli.js';
import { collect, follow, startNats } from '../support/nats.js';
import { calmCoast, june, startUp } from '../support/system.js';

const STORES = join(import.meta.dirname, 'stores');

async function unpack(file: string, dataDir: string) {
  if (file.endsWith('.backup'))
    return expect((await fairlead(['restore', file, '--data-dir', dataDir])).status).toBe(0);
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(file)))) {
    mkdirSync(dirname(join(dataDir, name)), { recursive: true });
    writeFileSync(join(dataDir, name), bytes);
  }
}

describe('stored data', () => {
  it.for(readdirSync(STORES).filter((file) => /\.(zip|backup)$/.test(file)))(
    'of %s opens, and carries on',
    async (file) => {
      const dataDir = scratchDir();
      await unpack(join(STORES, file), dataDir);
      const { bus } = await startUp(['--only', 'fleet,planner,alerts'], { dataDir });
      const [{ state: fleet }, { state: plans }] = await Promise.all([
        readStored(bus, FLEET_JOURNAL),
        readStored(bus, PLAN_JOURNAL),
      ]);
      expect([fleet.voyages.size, fleet.tracks.size, plans.orders.size, plans.itineraries.size]).toEqual([1, 1, 1, 8]);
      expect(fleet.notices.get(noticeKey('CNSHA', 'fog'))).toMatchObject({
        state: 'in-force',
        cause: { eventId: 'event-2' },
      });

      const [itineraries, { alerts }] = [collect(bus, 'fairlead.out.itinerary.*'), follow(bus, ALERT_JOURNAL)];
      const payload = { id: 'fog', at: june('02 08:00'), port: 'CNSHA', status: 'open' };
      expect(await publish(bus, { subject: 'fairlead.in.port.CNSHA', payload })).toMatchObject({ seq: 3 });
      await expect.poll(() => itineraries.find(({ eventId }) => eventId === 'event-3')).toBeDefined();
      const { vessel, revision } = itineraries.find(({ eventId }) => eventId === 'event-3');
      expect(revision).toBeGreaterThan(plans.itineraries.get(vessel).revision);
      const { id } = [...fleet.alerts.values()].find(({ port }) => port === 'CNSHA');
      await expect.poll(() => alerts.get(id)?.alert.state).toBe('resolved');
    },
  );

  it('of a newer format stops the start, and is left as it is', async () => {
    const { bus, url } = await startNats({ scenario: calmCoast() });
    const newer = headers();
    newer.set('Fairlead-Format', String(STATE_FORMAT + 1));
    const { seq } = await bus.jetstream.publish('fairlead.state.fleet', '?', { headers: newer });
    const { status, stderr } = await fairlead(['up', '--only', 'fleet', '--nats-url', url]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('from a newer Fairlead')]);
    expect((await bus.manager.streams.info('FAIRLEAD_STATE')).state.last_seq).toBe(seq);
  });
});
