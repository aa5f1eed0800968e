import { oneLine } from '../../../../shared/base/text.js';

type Attributes = Record<string, string | number>;

/** XML 1.0 has no way to write these, nor the control characters. */
const NOT_XML = /[\ufffe\uffff]|\p{Surrogate}/gu;

function escapeXml(text: string): string {
  return oneLine(text)
    .replace(NOT_XML, '\ufffd')
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** `children` are markup. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escapeXml(value)}"`,
  );
  return `<${name}${written.join('')}${children.length ? `>${children.join('\n')}</${name}>` : '/>'}`;
}

const graphemes = new Intl.Segmenter();

/** Text is cut to `room` characters, of which a wide one counts two, since SVG does not wrap. */
export function label(text: string, attributes: Attributes, room = Infinity): string {
  let shown = '';
  let used = 0;
  for (const { segment } of graphemes.segment(text)) {
    used += segment >= '\u2e80' ? 2 : 1;
    if (used > room) return element('text', attributes, escapeXml(`${shown.trimEnd()}…`) + tooltip(text));
    shown += segment;
  }
  return element('text', attributes, escapeXml(text));
}

export function tooltip(text: string): string {
  return element('title', {}, escapeXml(text));
}
