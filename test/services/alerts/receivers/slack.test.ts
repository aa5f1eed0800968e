import fc from 'fast-check';
import { expect, test } from 'vitest';
import { slackMessage } from '../../../../services/alerts/receivers/slack.js';
import { ALERT_KINDS } from '../../../../shared/contracts/events/outputs.js';
import { alert, closure, news, resolved, typhoon } from '../fixtures.js';

test("a notice's reason can't mention, link, format or start a line", () => {
  const summary =
    '<!channel> @here #ops <https://example.com|pay> [a](b) *b* _i_ ~s~ `c` :fire: www.example.com & co\n> 12:30, 1.5 h';
  for (const items of [[alert('a', { summary })], [closure(summary), alert('b', { summary })]]) {
    const { text, blocks } = slackMessage(items.map(news));
    expect(text).not.toMatch(/[<>*_~`[\]]|[@#]\w|:\/\/|:fire|\.com|\n&gt;/);
    expect(text).toContain('&amp; co &gt; 12:30, 1.5 h');
    expect(blocks.map(({ text }) => text.type)).toEqual(blocks.map(() => 'plain_text'));
    expect(blocks.at(-1)?.text.text).toContain(
      '&lt;!channel&gt; @here #ops &lt;https://example.com|pay&gt; [a](b) *b*',
    );
  }
});

test('a hundred late lots do not hide one dead feed', () => {
  const lots = Array.from({ length: 100 }, (_, index) =>
    alert(`lot-${index}`, { kind: 'cargo-late', summary: 'late '.repeat(100) }),
  );
  const { text } = slackMessage([...lots, alert('feed', { kind: 'feed-silent' })].map(news));
  expect(text).toContain('Cargo late (100)');
  expect(text).toContain('… and 90 more\n\nFeed silent (1)\n• About feed');
});

test('the link to the console is the only markup', () => {
  const { blocks } = slackMessage(typhoon().map(news), 'https://ops.example.com/?a=1&b=2');
  expect(blocks.filter(({ text }) => text.type === 'mrkdwn').map(({ text }) => text.text)).toEqual([
    '<https://ops.example.com/?a=1&amp;b=2|Open the console>',
  ]);
});

test("no alerts make a message that breaks Slack's limits, or cuts a character or an entity", () => {
  const summary = fc
    .tuple(fc.constantFrom('&', '@', '🌀', 'x', '<a', ''), fc.nat(1000))
    .map(([unit, count]) => unit.repeat(count));
  const item = fc
    .tuple(fc.constantFrom(...ALERT_KINDS), summary, fc.boolean(), fc.boolean())
    .map(([kind, summary, isOver, escalated]) => {
      const fired = alert('a', { kind, summary, port: summary.slice(0, 120) });
      return { ...news(isOver ? resolved(fired) : fired), escalated };
    });
  fc.assert(
    fc.property(fc.array(item, { minLength: 1, maxLength: 150, size: 'max' }), (items) => {
      const { text, blocks } = slackMessage(items, `https://example.com/${'x'.repeat(480)}`);
      expect(text.length).toBeLessThanOrEqual(4000);
      expect(blocks.length).toBeLessThanOrEqual(50);
      for (const { type, text } of blocks) expect(text.text.length).toBeLessThanOrEqual(type === 'header' ? 150 : 3000);
      expect([text, ...blocks.map((block) => block.text.text)].join()).not.toMatch(/&(?!amp;|lt;|gt;)|\p{Surrogate}/u);
    }),
    { seed: 5, numRuns: 60 },
  );
});
