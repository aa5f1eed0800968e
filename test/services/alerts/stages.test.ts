import { describe, expect, test } from 'vitest';
import { act } from '../../../services/alerts/actions.js';
import { DeliveryQueue, MAX_WAITING_RESOLVED } from '../../../services/alerts/delivery/queue.js';
import { escalate } from '../../../services/alerts/escalate.js';
import { afterFailure } from '../../../services/alerts/delivery/retry.js';
import { forgetReceivers, routeAlerts } from '../../../services/alerts/alert-routing.js';
import { applySilences } from '../../../services/alerts/silence.js';
import { forgetOldAlerts, KEPT_RESOLVED, MAX_FIRING, track } from '../../../services/alerts/track.js';
import { alertsConfigSchema } from '../../../shared/contracts/config/alerts.js';
import { alertActionSchema } from '../../../shared/contracts/events/actions.js';
import type { Alert } from '../../../shared/contracts/events/outputs.js';
import { ALERT_JOURNAL, type AlertNews } from '../../../shared/contracts/state/alert-state.js';
import { alert, closure, resolved, typhoon } from './fixtures.js';

/** The stages with one receiver and the default settings, on a clock that the test moves. */
function timeline(receiver = {}) {
  const config = alertsConfigSchema.parse({ receivers: [{ type: 'slack', name: 'ops', url: 'unused', ...receiver }] });
  const state = ALERT_JOURNAL.create();
  const queue = new DeliveryQueue(state, config.receivers[0], config);
  let nowMs = 0;
  let actions = 0;
  const at = (seconds: number) => new Date(nowMs + seconds * 1000).toISOString();
  const advance = () => {
    applySilences(state, nowMs);
    routeAlerts(state, config.receivers, escalate(state, config.escalateAfterMinutes, nowMs), nowMs);
    forgetOldAlerts(state.alerts);
    queue.shed();
  };
  const name = ({ alert, escalated }: AlertNews) =>
    `${alert.id}${alert.state === 'resolved' ? ' resolved' : escalated ? ' escalated' : ''}`;
  return {
    state,
    at,
    fire(...alerts: Alert[]) {
      for (const item of alerts) track(state.alerts, item, at(0));
      advance();
    },
    operate(action: string, fields: object) {
      act(
        state,
        alertActionSchema.parse({ id: `action-${++actions}`, at: at(0), by: 'duty', action, ...fields }),
        nowMs,
      );
      advance();
    },
    /** Returns the notifications that were accepted meanwhile. */
    pass(seconds: number, answer: (names: string[]) => number = () => 200, stepSeconds = 1) {
      const accepted: string[][] = [];
      for (const endMs = nowMs + seconds * 1000; nowMs < endMs;) {
        nowMs += stepSeconds * 1000;
        advance();
        for (let next; typeof (next = queue.next(nowMs)) === 'object';) {
          const status = answer(next.news.map(name));
          if (status === 200) accepted.push(next.news.map(name));
          queue.replace(next, status === 200 ? [] : afterFailure(next, { reason: '', status }, config, nowMs));
        }
      }
      return accepted;
    },
  };
}

describe('grouping', () => {
  test('ports that close seconds apart, and plans that follow, are not told one by one', () => {
    const { fire, pass } = timeline();
    const storm = typhoon();
    for (const wave of [storm.slice(0, 1), storm.slice(1, 2), storm.slice(2, 15), storm.slice(15)]) {
      fire(...wave);
      expect(pass(6)).toEqual([]);
    }
    const sent = pass(300);
    expect(sent.map(({ length }) => length)).toEqual([40]);
    expect(sent[0].slice(0, 3)).toEqual(['CNSHA', 'CNNGB', 'CNXMN']);
  });

  test('a trickle neither postpones its notification for ever nor floods', () => {
    const { fire, pass } = timeline();
    const sentAtSeconds = [];
    for (let second = 5; second <= 300; second += 5) {
      fire(alert(`a${second}`));
      if (pass(5).length) sentAtSeconds.push(second);
    }
    expect(sentAtSeconds).toEqual([30, 150, 270]);
  });

  test('a closure does not sit out the interval after a lesser notification, nor leave without its effects', () => {
    const { fire, pass } = timeline();
    fire(alert('first'));
    expect(pass(10)).toEqual([['first']]);
    fire(alert('second'));
    expect(pass(60)).toEqual([]);
    fire(closure('CNSHA'));
    expect(pass(2)).toEqual([]);
    fire(alert('effect'));
    expect(pass(10)).toEqual([['CNSHA', 'second', 'effect']]);
  });

  test('groupBy does not mix services', () => {
    const { fire, pass } = timeline({ groupBy: ['service'] });
    fire(alert('a', { service: 'AE1' }), alert('b', { service: 'TP2' }), alert('c', { service: 'AE1' }));
    expect(pass(10)).toEqual([['a', 'c'], ['b']]);
  });

  test('a repeated or late message does not notify again', () => {
    const { fire, pass } = timeline();
    const sent = [alert('a'), alert('a'), resolved(alert('a')), alert('a'), resolved(alert('a'))].flatMap(
      (item) => (fire(item), pass(200)),
    );
    expect(sent).toEqual([['a'], ['a resolved']]);
  });

  test('an alert that ends before it is sent is not lost, even without resolution notices', () => {
    const { fire, pass } = timeline({ sendResolved: false });
    fire(alert('brief'), alert('long'), alert('instant'), resolved(alert('instant')));
    fire(resolved(alert('brief')));
    expect(pass(10)).toEqual([['long', 'brief resolved', 'instant resolved']]);
    fire(resolved(alert('long')));
    expect(pass(300)).toEqual([]);
  });
});

describe('routing', () => {
  test.each([
    [[{ minSeverity: 'critical' }], ['CNSHA', 'CNNGB']],
    [[{ ports: ['CNSHA'] }], ['CNSHA', 'asia']],
    [[{ services: ['TP2'] }], ['CNNGB', 'pacific']],
    [[{ vessels: ['V1'], kinds: ['plan-changed'] }], ['asia']],
    [
      [{ services: ['AE1'], minSeverity: 'critical' }, { kinds: ['feed-silent'] }],
      ['CNSHA', 'feed'],
    ],
  ])('%j gets neither more nor less than %j', (routes, expected) => {
    const { fire, pass } = timeline({ routes });
    fire(closure('CNSHA'), closure('CNNGB'), alert('feed', { kind: 'feed-silent' }));
    fire(
      alert('asia', { kind: 'plan-changed', service: 'AE1', vessel: 'V1', notices: ['notice-CNSHA'] }),
      alert('pacific', { kind: 'plan-changed', service: 'TP2', notices: ['notice-CNNGB'] }),
    );
    expect(pass(10)).toEqual([expected]);
  });

  test('a passage is routed and silenced like a port', () => {
    const [closed, changed, other] = [
      { id: 'canal', kind: 'passage-disrupted', passage: 'suez', notices: ['aground'] },
      { id: 'late', kind: 'cargo-late', port: 'NLRTM', service: 'AE1', notices: ['aground'] },
      { id: 'strait', kind: 'passage-disrupted', passage: 'hormuz', notices: ['mines'] },
    ].map(
      (fields) =>
        ({ at: '2027-03-01T00:00:00Z', severity: 'warning', state: 'firing', summary: '', ...fields }) as Alert,
    );
    for (const route of [{ passages: ['suez'] }, { services: ['AE1'] }]) {
      const { fire, pass } = timeline({ routes: [route] });
      fire(closed, changed, other);
      expect(pass(60)).toEqual([['canal', 'late']]);
    }
    const { fire, operate, pass, at } = timeline();
    operate('silence', { match: { passage: 'suez' }, until: at(600) });
    fire(closed, other);
    expect(pass(60)).toEqual([['strait']]);
  });

  test('a resolution that names another port does not go astray', () => {
    const { fire, pass } = timeline({ routes: [{ ports: ['CNSHA'] }] });
    fire(alert('a', { port: 'CNSHA' }));
    pass(200);
    fire(resolved(alert('a'), { port: 'CNNGB' }));
    expect(pass(10)).toEqual([['a resolved']]);
  });

  test('a removed receiver leaves nothing behind, and hears what still fires if it returns', () => {
    const { fire, pass, state } = timeline();
    fire(alert('sealed'));
    pass(10, () => 500);
    fire(alert('waiting'));
    expect(forgetReceivers(state, new Set()).map(({ alert }) => alert.id)).toEqual(['sealed', 'waiting']);
    expect([state.news.size, state.notifications.size]).toEqual([0, 0]);
    expect(pass(200)).toEqual([['sealed', 'waiting']]);
  });
});

describe('silences', () => {
  test('a silence hides no more than it names, and nothing for longer than it lasts', () => {
    const { fire, operate, pass, at, state } = timeline();
    fire(alert('waiting', { vessel: 'V1' }));
    operate('silence', { match: { vessel: 'V1', kind: 'eta-slipped' }, until: at(600) });
    fire(
      alert('brief', { vessel: 'V1' }),
      alert('other', { vessel: 'V2' }),
      alert('stopped', { vessel: 'V1', kind: 'vessel-stopped' }),
    );
    fire(resolved(alert('brief', { vessel: 'V1' })));
    expect(pass(599)).toEqual([['other', 'stopped']]);
    expect(pass(300)).toEqual([['waiting']]);
    expect(state.silences.size).toBe(0);
  });

  test('a silence does not leave a receiver believing that an alert still fires', () => {
    const { fire, operate, pass, at } = timeline();
    fire(alert('a'));
    pass(200);
    operate('silence', { match: {}, until: at(600) });
    fire(resolved(alert('a')));
    expect(pass(10)).toEqual([['a resolved']]);
  });
});

describe('escalation', () => {
  test('it comes once, and not for an alert that is acknowledged, resolved or slight', () => {
    const { fire, operate, pass } = timeline();
    fire(closure('ignored'), closure('seen'), closure('over'), alert('slight'));
    pass(60);
    operate('acknowledge', { alert: 'seen' });
    fire(resolved(closure('over')));
    expect(pass(839)).toEqual([['over resolved']]);
    expect(pass(3600)).toEqual([['ignored escalated']]);
  });

  test('an acknowledgement at the last moment does not wake the manager', () => {
    const { fire, operate, pass, state } = timeline({ routes: [{ onlyEscalated: true }] });
    fire(closure('CNSHA'));
    expect(pass(902)).toEqual([]);
    expect(state.news.size).toBe(1);
    operate('acknowledge', { alert: 'CNSHA' });
    expect(pass(600)).toEqual([]);
  });

  test('time under a silence does not count against the duty officer', () => {
    const { fire, operate, pass, at } = timeline();
    fire(closure('CNSHA'));
    operate('silence', { match: { port: 'CNSHA' }, until: at(1000) });
    expect(pass(1899)).toEqual([['CNSHA']]);
    expect(pass(11)).toEqual([['CNSHA escalated']]);
  });
});

describe('retries', () => {
  test('a dead receiver is neither hammered nor given up', () => {
    const { fire, pass } = timeline();
    let attempts = 0;
    const dead = () => (attempts++, 503);
    fire(alert('a'));
    pass(3600, dead);
    expect(attempts).toBeGreaterThanOrEqual(18);
    expect(attempts).toBeLessThanOrEqual(23);
    pass(30 * 86_400, dead, 3600);
    expect(pass(300)).toEqual([['a']]);
  });

  test('one notification that is refused blocks no other, and is not passed by its own resolution', () => {
    const { fire, pass } = timeline();
    const picky = (names: string[]) => (names.includes('odd') ? 400 : 200);
    fire(alert('odd'));
    pass(200, picky);
    fire(alert('plain'), resolved(alert('odd')));
    expect(pass(200, picky)).toEqual([['plain']]);
    expect(pass(600)).toEqual([['odd'], ['odd resolved']]);
  });

  test('a notification that is always refused is not kept for ever', () => {
    const { fire, pass, state } = timeline();
    fire(alert('odd'));
    pass(71 * 3600, () => 422, 3600);
    expect(state.notifications.size).toBe(1);
    pass(4 * 3600, () => 422, 3600);
    expect(state.notifications.size).toBe(0);
  });
});

describe('bounds', () => {
  test('a year with a dead receiver does not grow the state, or cost it a closure', () => {
    const { fire, operate, pass, at, state } = timeline();
    for (let week = 0; week < 52; week++) {
      const alerts = [closure(`P${week}`), ...Array.from({ length: 199 }, (_, index) => alert(`${week}-${index}`))];
      fire(...alerts);
      operate('silence', { match: { vessel: 'V1' }, until: at(3600) });
      fire(...alerts.map((item) => resolved(item)));
      pass(7 * 86_400, () => 503, 7 * 86_400);
    }
    expect([state.alerts.size, state.news.size, state.notifications.size, state.silences.size]).toEqual([
      KEPT_RESOLVED,
      MAX_WAITING_RESOLVED,
      1,
      0,
    ]);
    expect(
      pass(300, undefined, 300)
        .flat()
        .filter((name) => name.startsWith('P')),
    ).toHaveLength(52);
  });

  test('a sender that never resolves does not grow the state, or push out a closure', () => {
    const { alerts } = ALERT_JOURNAL.create();
    for (const item of [closure('CNSHA'), ...Array.from({ length: MAX_FIRING + 1 }, (_, index) => alert(`a${index}`))])
      track(alerts, item, item.at);
    expect(forgetOldAlerts(alerts).map(({ id }) => id)).toEqual(['a0', 'a1']);
    expect(alerts.size).toBe(MAX_FIRING);
  });
});
