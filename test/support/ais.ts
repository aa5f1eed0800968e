import { AisDecoder } from '../../services/ingest/ais/decoder.js';
import { positionJson } from '../../services/ingest/ais/position-json.js';
import { type Outgoing, type Particulars, Reports } from '../../services/ingest/ais/reports.js';

type Field = [value: number, bits: number];

/** Packs fields into six-bit text, bit by bit, sharing nothing with the decoder. */
export function armour(fields: Field[]) {
  const bits = fields.map(([value, width]) =>
    BigInt.asUintN(width, BigInt(Math.round(value)))
      .toString(2)
      .padStart(width, '0'),
  );
  const sixes = bits
    .join('')
    .match(/.{1,6}/g)!
    .map((six) => parseInt(six.padEnd(6, '0'), 2));
  return String.fromCharCode(...sixes.map((six) => six + (six < 40 ? 48 : 56)));
}

const letters = (text: string, length: number) =>
  [...text.padEnd(length, '@')].map((letter): Field => [letter.charCodeAt(0) % 64, 6]);

export function positionPayload({
  type = 1,
  mmsi = 219000001,
  lat = 55.5,
  lon = -12.25,
  sog = 14.2,
  cog = 87.5,
  heading = 88,
  navStatus = 0,
} = {}) {
  const head: Field[] = [
    [type, 6],
    [0, 2],
    [mmsi, 30],
  ];
  if (type === 27)
    return armour([...head, [0, 2], [navStatus, 4], [lon * 600, 18], [lat * 600, 17], [sog, 6], [cog, 9], [0, 2]]);
  const motion: Field[] = [
    [sog * 10, 10],
    [0, 1],
    [lon * 6e5, 28],
    [lat * 6e5, 27],
    [cog * 10, 12],
    [heading, 9],
  ];
  if (type === 18) return armour([...head, [0, 8], ...motion, [0, 35]]);
  if (type === 19) return armour([...head, [0, 8], ...motion, [0, 10], ...letters('SKIFF', 20), [37, 8], [0, 41]]);
  return armour([...head, [navStatus, 4], [0, 8], ...motion, [0, 31]]);
}

export function voyagePayload({ mmsi = 219000001, name = 'NORTHERN STAR', destination = 'CNSHA' } = {}) {
  const ship: Field[] = [[9074729, 30], ...letters('OXAB2', 7), ...letters(name, 20), [71, 8]];
  return armour([[5, 6], [0, 2], [mmsi, 30], [0, 2], ...ship, [0, 54], [112, 8], ...letters(destination, 20), [0, 2]]);
}

export function namePayload(mmsi: number, name: string) {
  return armour([[24, 6], [0, 2], [mmsi, 30], [0, 2], ...letters(name, 20)]);
}

export function summed(body: string) {
  const sum = [...Buffer.from(body)].reduce((a, b) => a ^ b, 0);
  return `${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}`;
}

export const tagBlock = (tags: string) => `\\${summed(tags)}\\`;

export function sentence(
  payload: string,
  { talker = 'AIVDM', count = 1, number = 1, id = '', channel = 'A', fill = 0 } = {},
) {
  return `!${summed([talker, count, number, id, channel, payload, fill].join())}`;
}

/** A payload as two sentences. */
export function fragments(payload: string, options: Parameters<typeof sentence>[1] = {}) {
  const cut = Math.min(60, payload.length - 10);
  const fill = payload[0] === '5' ? 2 : 0;
  return [
    sentence(payload.slice(0, cut), { id: '1', ...options, count: 2, number: 1 }),
    sentence(payload.slice(cut), { id: '1', ...options, count: 2, number: 2, fill }),
  ];
}

export const positionSentence = (fix: Parameters<typeof positionPayload>[0] = {}) => sentence(positionPayload(fix));

/** Decodes lines, or chunks of bytes, as `fairlead decode` would. */
export function decode(input: (string | object)[] | { chunks: Buffer[] }) {
  const positions: Record<string, number | string>[] = [];
  const ships: Particulars[] = [];
  const events: Outgoing[] = [];
  const reports = new Reports({
    position: (fix) => positions.push(JSON.parse(positionJson(fix))),
    particulars: (ship) => ships.push(ship),
    event: (event) => events.push(event),
  });
  const decoder = new AisDecoder(reports);
  const text = (line: string | object) => (typeof line === 'string' ? line : JSON.stringify(line));
  for (const chunk of 'chunks' in input ? input.chunks : [Buffer.from(input.map(text).join('\n'))])
    decoder.write(chunk);
  decoder.end();
  return {
    positions,
    ships,
    events,
    reports,
    faults: reports.examples.map(({ place, message }) => `${place}: ${message}`),
  };
}

export function aisstreamFrame(body: object = {}, type = 'PositionReport') {
  const report = { UserID: 219000001, Valid: true, Latitude: 55.5, Longitude: -12.25, Sog: 14.2, Cog: 87.5, ...body };
  return {
    MessageType: type,
    Message: { [type]: report },
    MetaData: { time_utc: '2024-05-01 10:00:07.936035077 +0000 UTC' },
  };
}
