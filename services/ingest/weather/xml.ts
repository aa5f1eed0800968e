import { SaxesParser } from 'saxes';
import { InputError, messageOf } from '../../../shared/base/errors.js';

const MAX_DEPTH = 32;
const MAX_ELEMENTS = 500_000;

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  line: number;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

export const childrenOf = (parent: XmlElement, name: string): XmlElement[] =>
  parent.children.filter((child) => child.name === name);

export const textOf = (parent: XmlElement, name: string): string =>
  parent.children.find((child) => child.name === name)?.text.trim() ?? '';

/** The root element. A document's own entities are never expanded or fetched: using one is an error. */
export function parseXml(text: string, source: string): XmlElement {
  const parser = new SaxesParser();
  const top: XmlElement = { name: '', line: 0, attributes: {}, text: '', children: [] };
  const open = [top];
  let elements = 0;
  const addText = (more: string): void => void (open[open.length - 1].text += more);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.pop());
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) parser.fail(`elements are nested deeper than the limit of ${MAX_DEPTH}.`);
    if (++elements > MAX_ELEMENTS) parser.fail(`there are more than the limit of ${MAX_ELEMENTS} elements.`);
    const element = { name: name.slice(name.indexOf(':') + 1), line: parser.line, attributes, text: '', children: [] };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  try {
    parser.write(text.trimStart()).close();
  } catch (cause) {
    const reason = messageOf(cause).replace(/^\d+:\d+: /, '');
    throw new InputError(`${source}, line ${parser.line}, is not valid XML: ${reason}`, [], { cause });
  }
  return top.children[0];
}
