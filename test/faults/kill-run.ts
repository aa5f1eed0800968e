import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { Random } from '../../shared/base/random.js';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { expectNothingLost, fleetFacts } from './promises.js';
import { startRig } from './rig.js';
import { traffic } from './traffic.js';

/** Long enough to fall before, in or after the commits that a round's first notice leads to. */
const LATEST_KILL_MS = 400;

/** Sends the same traffic to two systems, kills parts of one in every round, and compares them. */
export async function killRun({ kills, seed, layout, onKill = undefined as (name: string) => void }) {
  const calm = await startRig();
  const rounds = traffic(calm.scenario, kills + 1, seed);
  await calm.send(rounds.flat());
  await expectNothingLost(calm, rounds.flat());
  await calm.processes[0].kill();

  const rig = await startRig({ layout });
  const everything = [...rig.nodes, ...rig.processes];
  const victims = [
    ...layout.map((name, n) => ({ name, parts: [rig.processes[n]] })),
    { name: 'nats-server', parts: rig.nodes },
    { name: 'everything', parts: everything },
  ];
  const random = new Random(seed, 1);
  const lot = [];
  for (const round of rounds.slice(0, -1)) {
    // Drawn without replacement, so that a short run kills each.
    if (!lot.length) lot.push(...victims);
    const [{ name, parts }] = lot.splice(random.below(lot.length), 1);
    const strike = async (afterMs: number) => {
      await setTimeout(afterMs);
      await Promise.all(parts.map((part) => part.kill()));
      await Promise.all(parts.map((part) => part.start()));
    };
    await Promise.all([rig.send(round, LATEST_KILL_MS / round.length), strike(random.below(LATEST_KILL_MS))]);
    onKill?.(name);
  }
  await rig.send(rounds.at(-1));

  await expectNothingLost(rig, rounds.flat());
  expect(fleetFacts(rig)).toEqual(fleetFacts(calm));
  expect(rig.on('change').length).toBeGreaterThan(0);
  const positions = rounds.flat().filter(({ payload }) => payload.mmsi).length;
  return {
    notices: rounds.flat().filter(({ payload }) => payload.status).length,
    reports: rounds.flat().filter(({ payload }) => payload.vessel).length,
    positions,
    positionsLost: positions - (await rig.stateOf(STREAMS.positions)).messages,
    itineraries: rig.on('itinerary').length,
    changes: rig.on('change').length,
    alerts: rig.on('alert').length,
    repeatedDeliveries: rig.receiver.requests.length - new Set(rig.receiver.requests.map(({ body }) => body)).size,
  };
}
