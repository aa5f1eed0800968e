import { groupBy } from '../../../shared/base/group-by.js';
import { capitalised, formatNumber, oneLine } from '../../../shared/base/text.js';
import type { AlertNews } from '../../../shared/contracts/state/alert-state.js';
import { isEscalation, titleOf } from './title.js';

// Slack takes 150 characters in a header, 3,000 in a section and 50 blocks, and splits a `text` of over 4,000.
const HEADER_CHARACTERS = 150;
const LINE_CHARACTERS = 280;
const LINES_PER_SECTION = 10;
/** With the header, the link and one for the other kinds, that is within the blocks and leaves room for their lines. */
const MOST_KINDS = 30;
const BODY_CHARACTERS = 3200;
const MORE_CHARACTERS = '\n… and 9,999 more'.length;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const LOOKALIKES: Record<string, string> = { '*': '∗', _: '＿', '~': '∼', '`': 'ˋ', '[': '［', ']': '］', '\\': '⧵' };

interface Block {
  type: 'header' | 'section';
  text: { type: 'plain_text'; text: string; emoji: false } | { type: 'mrkdwn'; text: string; verbatim: true };
}

interface SlackMessage {
  text: string;
  blocks: Block[];
  mrkdwn: false;
  unfurl_links: false;
  unfurl_media: false;
}

type Escape = (text: string) => string;

/** Enough for a `plain_text` block. */
const escapeEntities: Escape = (text) => oneLine(text).replace(/[&<>]/g, (character) => ENTITIES[character]);

/** For `text`, in which compatible servers read Markdown, mentions and bare addresses whatever the message asks. */
const defuse: Escape = (text) =>
  escapeEntities(text)
    .replace(/[*_~`[\]\\]/g, (character) => LOOKALIKES[character])
    .replace(/[@#]|:(?=[a-z/+])|\.(?=\p{L}{2})/giu, '$&\u200b');

/** Cuts before it escapes, so that no entity or character is cut in two. */
function fit(text: string, escape: Escape, most: number): string {
  if (escape(text).length <= most) return escape(text);
  const kept = [...text].slice(0, most);
  for (let excess; (excess = escape(kept.join('')).length + 1 - most) > 0;) kept.length -= Math.ceil(excess / 5);
  return `${escape(kept.join(''))}…`;
}

interface Section {
  heading: string;
  summaries: string[];
  listed: number;
}

/** One for each state and kind. They take turns at the room, so that a hundred late lots can't hide one dead feed. */
function sectionsOf(news: readonly AlertNews[]): Section[] {
  const byName = groupBy(news, (item) => {
    const status = item.alert.state === 'resolved' ? 'Resolved: ' : isEscalation(item) ? 'Not acknowledged: ' : '';
    return capitalised(`${status}${item.alert.kind.replaceAll('-', ' ')}`);
  });
  const kinds = [...byName];
  const others = kinds.splice(MOST_KINDS).flatMap(([, all]) => all);
  if (others.length) kinds.push(['Of other kinds, firing or resolved', others]);
  const sections = kinds.map(([name, all]) => ({
    heading: `${name} (${formatNumber(all.length)})`,
    summaries: all.map(({ alert }) => alert.summary),
    listed: 0,
  }));
  let room = sections.reduce((left, { heading }) => left - heading.length - MORE_CHARACTERS - 2, BODY_CHARACTERS);
  for (let line = 0; line < LINES_PER_SECTION; line++) {
    for (const section of sections) {
      if (section.listed < line || line >= section.summaries.length) continue;
      const length = bullet(section.summaries[line], defuse).length + 1;
      if (length > room) continue;
      room -= length;
      section.listed++;
    }
  }
  return sections;
}

const bullet = (summary: string, escape: Escape): string => `• ${fit(summary, escape, LINE_CHARACTERS)}`;

function writeSection({ heading, summaries, listed }: Section, escape: Escape): string {
  const more = summaries.length > listed && listed ? [`… and ${formatNumber(summaries.length - listed)} more`] : [];
  return [heading, ...summaries.slice(0, listed).map((summary) => bullet(summary, escape)), ...more].join('\n');
}

/** Slack shows `blocks`. Its push notifications, and servers without blocks, show `text`, so that says it all too. */
export function slackMessage(news: readonly AlertNews[], consoleUrl?: string): SlackMessage {
  const title = titleOf(news);
  const sections = sectionsOf(news);
  const plain = (type: Block['type'], text: string): Block => ({
    type,
    text: { type: 'plain_text', text, emoji: false },
  });
  const blocks = [
    plain('header', fit(title, escapeEntities, HEADER_CHARACTERS)),
    ...sections.map((section) => plain('section', writeSection(section, escapeEntities))),
  ];
  const paragraphs = [fit(title, defuse, LINE_CHARACTERS)];
  if (news.length > 1) paragraphs.push(...sections.map((section) => writeSection(section, defuse)));
  if (consoleUrl) {
    const link = `<${escapeEntities(consoleUrl).replaceAll('|', '%7C')}|Open the console>`;
    blocks.push({ type: 'section', text: { type: 'mrkdwn', text: link, verbatim: true } });
    paragraphs.push(escapeEntities(consoleUrl));
  }
  return { text: paragraphs.join('\n\n'), blocks, mrkdwn: false, unfurl_links: false, unfurl_media: false };
}
