import { jetstream } from '@nats-io/jetstream';
import { expect, it } from 'vitest';
import { RETENTION_FLAGS } from '../released/product.js';
import { fixture, unzipped } from '../released/recordings.js';
import { at, canalScenario } from '../support/canal-fleet.js';
import { fairlead, scratchFile } from '../support/cli.js';
import { june, startUp, userOf } from '../support/system.js';

const CLOSURE = { id: 'grounding', at: at(170), passage: 'suez', status: 'closed', until: at(1200) };

/** Aster has left Salalah for the Red Sea. */
async function underWay(...flags: string[]) {
  const up = await startUp(['--scenario', scratchFile('canal.json', canalScenario()), ...flags]);
  const user = userOf(up.bus);
  const report = await fairlead([
    'vessel',
    'departed',
    'Aster',
    '--port',
    'Salalah',
    '--at',
    at(145),
    '--nats-url',
    up.natsUrl,
  ]);
  expect(report.stdout).toBe('Sent: Aster departed from Salalah, Sun 7 Mar 2027 01:00 (UTC).\n');
  await user.settled();
  expect(user.latest('A').calls[1].reached).toBe('departure');
  return { ...up, user, algeciras: () => user.latest('A').calls[2] };
}

it('turns a notice for a canal into an itinerary round the Cape, and its lifting into the way back', async () => {
  const { bus, natsUrl, user, algeciras } = await underWay();
  expect(algeciras().via).toEqual(['bab-el-mandeb', 'suez']);
  await jetstream(bus.connection).publish('fairlead.in.passage.suez', JSON.stringify(CLOSURE));
  await user.settled();
  expect(algeciras()).toMatchObject({ via: [], detour: true });
  expect(user.latest('A').summary).toContain('round the Cape');
  expect(user.alerts('passage-disrupted')).toMatchObject([{ state: 'firing', passage: 'suez' }]);

  const opening = await fairlead(['passage', 'open', 'Suez Canal', '--at', at(180), '--nats-url', natsUrl]);
  expect(opening.status, opening.stderr).toBe(0);
  await user.settled();
  expect(algeciras().via).toEqual(['bab-el-mandeb', 'suez']);
  expect(user.alerts('passage-disrupted').at(-1)!.state).toBe('resolved');
});

it('in review, sends a vessel round the Cape only when that is approved', async () => {
  const { httpUrl, user, algeciras } = await underWay('--review');
  const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(CLOSURE) };
  expect((await fetch(`${httpUrl}/api/v1/events/passage`, post)).status).toBe(202);
  await user.settled();
  expect(algeciras().via).toEqual(['bab-el-mandeb', 'suez']);
  expect(await user.act({ action: 'approve', proposal: user.proposals().at(-1)!.id })).toBeUndefined();
  expect(algeciras()).toMatchObject({ via: [], detour: true });
});

it('takes notices for passages on streams that were made before there were any', async () => {
  const { bus } = await startUp(RETENTION_FLAGS, { dataDir: unzipped(fixture('0.1.0', 'store.zip')) });
  const user = userOf(bus);
  const notice = JSON.stringify({ ...CLOSURE, at: june('05 13:00'), until: june('09 00:00') });
  const { stream } = await jetstream(bus.connection).publish('fairlead.in.passage.suez', notice);
  expect(stream).toBe('FAIRLEAD_EVENTS');
  // The schedule of that store has no passage, so the proof that the notice was read is its refusal.
  await expect.poll(() => user.rejections().at(-1)?.subject).toBe('fairlead.in.passage.suez');
});
