import { expect, test } from 'vitest';
import { FeedWatch, MAX_FEEDS } from '../../../services/alerts/feeds.js';
import { alertsConfigSchema } from '../../../shared/contracts/config/alerts.js';
import type { FeedHealth } from '../../../shared/contracts/events/inputs.js';
import type { Alert } from '../../../shared/contracts/events/outputs.js';
import { ALERT_JOURNAL } from '../../../shared/contracts/state/alert-state.js';
import type { Message } from '../../../shared/contracts/state/table.js';

function watchFeeds(state = ALERT_JOURNAL.create(), nowMs = 0) {
  const outbox: Message[] = [];
  const watch = new FeedWatch(state, outbox, alertsConfigSchema.parse({}), nowMs);
  return {
    state,
    report(state: FeedHealth['state'], source = 'coast', detail?: string) {
      const health = { source, state, detail, at: '2099-01-01T00:00:00Z', received: 0, published: 0, malformed: 0 };
      watch.record(health, new Date(nowMs).toISOString(), nowMs);
    },
    pass(seconds: number, { isConnected = true, stepSeconds = 1 } = {}) {
      for (let passed = 0; passed < seconds; passed += stepSeconds)
        watch.checkHeartbeats((nowMs += stepSeconds * 1000), isConnected);
    },
    said: () => outbox.map(({ payload }) => `${(payload as Alert).state}: ${(payload as Alert).summary}`),
  };
}

test('a source that keeps trying to reconnect does not flap', () => {
  const { report, said } = watchFeeds();
  for (const state of ['connecting', 'down', 'connecting', 'down', 'connecting', 'silent'] as const)
    report(state, 'coast', 'refused');
  report('receiving');
  expect(said()).toEqual(['firing: Feed coast is down: refused', 'resolved: Feed coast is receiving again.']);
});

test('a lost heartbeat is not missed, and a finished file is not taken for one', () => {
  const { report, pass, said } = watchFeeds();
  report('receiving');
  report('finished', 'file');
  pass(60);
  expect(said()).toEqual([]);
  pass(600);
  expect(said()).toEqual([
    'firing: Feed coast is down: no heartbeat since 1970-01-01 00:00 UTC. Is its process running?',
  ]);
});

test("a source is not blamed for the broker's absence, a pause or a restart", () => {
  const { report, pass, said, state } = watchFeeds();
  report('receiving');
  pass(600, { isConnected: false });
  pass(30);
  pass(600, { stepSeconds: 600 });
  expect(said()).toEqual([]);
  const restarted = watchFeeds(state, 3_600_000);
  restarted.pass(60);
  expect(restarted.said()).toEqual([]);
  restarted.pass(1);
  expect(restarted.said()).toHaveLength(1);
});

test('a retired source does not fire for ever, whatever its clock said', () => {
  const { report, pass, said, state } = watchFeeds();
  report('receiving');
  pass(7 * 86_400 + 10, { stepSeconds: 10 });
  expect(said()[1]).toBe('resolved: Feed coast is no longer watched: it has not reported for 7 days.');
  expect([state.feeds.size, state.feedAlerts.size]).toEqual([0, 0]);
});

test('many finished files neither grow the table nor push out a live source', () => {
  const { report, state } = watchFeeds();
  report('receiving');
  for (let file = 0; file < 2 * MAX_FEEDS; file++) report('finished', `file-${file}`);
  expect([state.feeds.size, state.feeds.has('coast')]).toEqual([MAX_FEEDS, true]);
});
