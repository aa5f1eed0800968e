import { expect, it } from 'vitest';
import { fleetService } from '../../services/fleet/service.js';
import { hoursOf } from '../../shared/base/time.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { publish } from '../../shared/platform/bus/publish.js';
import { collect, runService, startNats } from '../support/nats.js';
import { positionsOf, smallFleet } from './traffic.js';

it('reads a backlog in both streams in the order that it was stored, under the event clock', async () => {
  const scenario = smallFleet();
  const { bus, url } = await startNats({ scenario });
  const positions = positionsOf(scenario, scenario.vessels[0], 1).slice(0, 20);
  const [{ code: port }] = scenario.ports;
  for (const [n, position] of positions.entries()) {
    await publish(bus, position);
    const payload = { id: `notice-${n}`, at: positions[0].payload.at, port, status: 'advisory' };
    await publish(bus, { subject: subjects.port(port), payload });
  }
  const alerts = collect(bus, subjects.alert('info'));
  await runService(fleetService, url);
  // The notices are all dated alike, so the time of each alert shows how far the positions had moved the clock.
  await expect.poll(() => alerts.length).toBe(positions.length);
  expect(alerts.map(({ at }) => hoursOf(at))).toEqual(positions.map(({ payload }) => hoursOf(payload.at)));
});
