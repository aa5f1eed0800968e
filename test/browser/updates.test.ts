import { Writable } from 'node:stream';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { Live } from '../../services/console/live.js';
import { Broadcast, MAX_UNSENT_BYTES } from '../../services/console/view/broadcast.js';
import { seaLine } from '../../services/console/view/lanes.js';
import type { Update } from '../../services/console/view/protocol.js';
import { configSchema } from '../../shared/contracts/config/config.js';
import { ALERT_JOURNAL } from '../../shared/contracts/state/alert-state.js';
import { FLEET_JOURNAL } from '../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL } from '../../shared/contracts/state/plan-state.js';
import { SCHEDULE_JOURNAL } from '../../shared/contracts/state/schedule-state.js';
import { seaRoute } from '../../shared/geo/sea-route.js';
import { greatCircleNmi } from '../../shared/geo/sphere.js';
import { JournalReader } from '../../shared/platform/bus/journal-reader.js';
import { JournalWriter } from '../../shared/platform/bus/journal-writer.js';
import { inBackground, startNats } from '../support/nats.js';
import { calmCoast, june } from '../support/system.js';

async function startBroadcast() {
  const { bus } = await startNats({ scenario: calmCoast() });
  const specs = { schedule: SCHEDULE_JOURNAL, fleet: FLEET_JOURNAL, plans: PLAN_JOURNAL, alerts: ALERT_JOURNAL };
  const readers = Object.entries(specs).map(([name, spec]) => [name, new JournalReader(bus, spec as never)] as const);
  for (const [, reader] of readers) inBackground((signal) => reader.follow(signal));
  const live = { bus, config: configSchema.parse({}), ...Object.fromEntries(readers) } as unknown as Live;
  await live.schedule.caughtUp(AbortSignal.timeout(60_000));
  const broadcast = new Broadcast(live);
  onTestFinished(() => broadcast.close());
  function openPage() {
    const updates: Update[] = [];
    broadcast.add(
      new Writable({
        write: (event, _encoding, done) => (updates.push(JSON.parse(String(event).slice('data:'.length))), done()),
      }),
    );
    return { updates, tracks: () => updates.flatMap(({ patch }) => patch.tracks ?? []) };
  }
  return { broadcast, openPage, fleet: await JournalWriter.open(bus, FLEET_JOURNAL, AbortSignal.timeout(60_000)) };
}

const track = (lat: number, port?: string) => ({
  at: june('01 00:00'),
  status: 'at-sea' as const,
  lat,
  lon: 123,
  port,
});

describe("the page's updates", () => {
  it('start with a snapshot, and then hold only the rows that changed or went', async () => {
    const { openPage, fleet } = await startBroadcast();
    const page = openPage();
    expect(page.updates[0]).toMatchObject({ snapshot: true, patch: { schedule: [['current', { currency: 'CNY' }]] } });
    fleet.state.tracks.set('A', track(30)).set('B', track(31)).set('C', track(32));
    await fleet.commit();
    await expect.poll(page.tracks).toHaveLength(3);

    fleet.state.tracks.set('A', track(30)).set('B', track(35)).delete('C');
    await fleet.commit();
    await expect.poll(() => page.tracks().slice(3)).toEqual([['B', track(35)], ['C']]);
    expect(openPage().tracks()).toEqual([
      ['A', track(30)],
      ['B', track(35)],
    ]);
  });

  it('cut off a page that has stopped reading, and go on for the others', async () => {
    const { broadcast, openPage, fleet } = await startBroadcast();
    const stalled = new Writable({ write: () => undefined });
    broadcast.add(stalled);
    const page = openPage();
    fleet.state.tracks.set('A', track(30, 'x'.repeat(MAX_UNSENT_BYTES)));
    await fleet.commit();
    await expect.poll(() => stalled.destroyed).toBe(true);

    fleet.state.tracks.set('B', track(31));
    await fleet.commit();
    await expect.poll(() => page.tracks().map(([id]) => id)).toEqual(['A', 'B']);
  });

  it('draw a sea route with fewer points, but as long', () => {
    const [singapore, rotterdam] = [
      { lat: 1.26, lon: 103.8 },
      { lat: 51.95, lon: 4.05 },
    ];
    const { path, nmi } = seaRoute(singapore, rotterdam)!;
    const points = seaLine({ path, nmi }).map(([lon, lat]) => ({ lon, lat }));
    expect(points.length).toBeLessThan(path.length * 0.75);
    expect(
      points.slice(1).reduce((sum, point, index) => sum + greatCircleNmi(points[index], point), 0) / nmi,
    ).toBeCloseTo(1, 3);
  });
});
