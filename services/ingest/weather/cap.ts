import { InputError } from '../../../shared/base/errors.js';
import type { Point } from '../../../shared/geo/sphere.js';
import {
  addAlert,
  emptyDocument,
  type Hazard,
  isActual,
  readVtec,
  severityOf,
  timeOf,
  type WarnedArea,
  type WeatherAlert,
  type WeatherDocument,
} from './weather-alert.js';
import { childrenOf, parseXml, textOf, type XmlElement } from './xml.js';

/** A CAP message, or an Atom or RSS feed that holds such messages or links to them. */
export function readCap(text: string, source: string): WeatherDocument {
  const root = parseXml(text, source);
  const isFeed = root.name === 'feed' || root.name === 'rss';
  const messages = findAll(root, 'alert');
  if (!isFeed && !messages.length) throw new InputError(`${source} is not CAP: it has <${root.name}>, but no <alert>.`);
  const document = emptyDocument(isFeed);
  for (const message of messages) addAlert(document, `the alert at line ${message.line}`, () => readMessage(message));
  for (const entry of isFeed ? [...findAll(root, 'entry'), ...findAll(root, 'item')] : []) {
    const links = findAll(entry, 'alert').length ? [] : childrenOf(entry, 'link');
    const link = links.find(({ attributes }) => attributes.type?.includes('cap')) ?? links.at(0);
    const href = link?.attributes.href ?? link?.text.trim();
    if (href) document.links.push({ href, version: textOf(entry, 'updated') || textOf(entry, 'pubDate') });
  }
  return document;
}

function findAll(element: XmlElement, name: string): XmlElement[] {
  return element.name === name ? [element] : element.children.flatMap((child) => findAll(child, name));
}

function readMessage(message: XmlElement): WeatherAlert | undefined {
  const [identifier, sent, status, type] = ['identifier', 'sent', 'status', 'msgType'].map((name) => {
    if (!textOf(message, name)) throw new Error(`${name} is missing`);
    return textOf(message, name);
  });
  if (!isActual(status, type)) return undefined;
  const infos = childrenOf(message, 'info');
  // Each reference is "sender,identifier,sent".
  const references = textOf(message, 'references').split(/\s+/).filter(Boolean);
  return {
    identifier,
    sentMs: timeOf(sent, 'sent') as number,
    cancels: /cancel/i.test(type),
    references: references.map((reference) => reference.split(',').at(-2) ?? reference),
    isSegment: infos.some((info) => vtecOf(info).present),
    hazards: infos.map(readHazard),
  };
}

function parameters(info: XmlElement, name: RegExp): string[] {
  const named = childrenOf(info, 'parameter').filter((parameter) => name.test(textOf(parameter, 'valueName')));
  return named.map((parameter) => textOf(parameter, 'value'));
}

const vtecOf = (info: XmlElement): ReturnType<typeof readVtec> => readVtec(parameters(info, /VTEC$/));

function readHazard(info: XmlElement): Hazard {
  const time = (name: string): number | undefined => timeOf(textOf(info, name), name);
  const vtec = vtecOf(info);
  const statedEndMs = time('ends') ?? timeOf(parameters(info, /^eventEndingTime$/).at(0), 'eventEndingTime');
  const allClear = childrenOf(info, 'responseType').some(({ text }) => text.trim() === 'AllClear');
  return {
    event: textOf(info, 'event'),
    severity: severityOf(textOf(info, 'severity')),
    headline: textOf(info, 'headline'),
    description: textOf(info, 'description'),
    senderName: textOf(info, 'senderName'),
    fromMs: time('onset') ?? time('effective'),
    // CAP itself has no field for the end. The NWS adds one, and other senders use `expires` for it.
    endsMs: statedEndMs ?? (vtec.present ? vtec.endsMs : time('expires')),
    expiresMs: time('expires'),
    isOver: allClear || vtec.isOver,
    area: readArea(childrenOf(info, 'area')),
  };
}

function readArea(areas: XmlElement[]): WarnedArea {
  const all = (name: string): XmlElement[] => areas.flatMap((area) => childrenOf(area, name));
  const shapes = (name: string): string[][] =>
    all(name)
      .map(({ text }) => text.split(/\s+/).join(' ').replace(/ ?, ?/g, ',').split(' ').filter(Boolean))
      .filter((words) => words.length);
  return {
    zones: all('geocode').flatMap((geocode) => textOf(geocode, 'value').toUpperCase().split(/\s+/)),
    polygons: shapes('polygon').map((corners) => [corners.map(readPoint)]),
    circles: shapes('circle').map(([centre, radius]) => {
      if (!(Number(radius) >= 0)) throw new Error('a circle must be "latitude,longitude kilometres"');
      return { ...readPoint(centre), radiusKm: Number(radius) };
    }),
  };
}

function readPoint(text: string): Point {
  const [lat, lon] = text.split(',').map((part) => (part ? Number(part) : NaN));
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 360))
    throw new Error(`"${text.slice(0, 40)}" is not "latitude,longitude"`);
  return { lat, lon };
}
