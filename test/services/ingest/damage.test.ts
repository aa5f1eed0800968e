import fc from 'fast-check';
import { expect, test } from 'vitest';
import { positionJson } from '../../../services/ingest/ais/position-json.js';
import { NoticeHistory, weatherPortEventSchema } from '../../../services/ingest/weather/notice-history.js';
import { readWeather } from '../../../services/ingest/weather/read-weather.js';
import { InputError } from '../../../shared/base/errors.js';
import { positionEventSchema } from '../../../shared/contracts/events/inputs.js';
import {
  aisstreamFrame,
  decode,
  fragments,
  positionPayload,
  positionSentence,
  sentence,
  summed,
  tagBlock,
  voyagePayload,
} from '../../support/ais.js';
import { capXml, NORFOLK, nwsFeature, nwsJson } from '../../support/cap.js';

const SEEDED = { seed: 20240501, numRuns: 400 };
const AT = '2024-05-01T10:00:00Z';

const SAMPLES = {
  nmea: [
    tagBlock('g:1-1-5,s:rx,c:1714557600') + positionSentence(),
    ...fragments(voyagePayload()),
    `$${summed('PGHP,1,2024,5,1,10,0,3,45,219,,2190048,1,1B')}`,
    positionSentence({ type: 18 }),
    `1714557600 ${positionSentence({ type: 27 })},r003669946,1714557600`,
  ],
  csv: [
    'MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,Status',
    `367000140,${AT},40.5,-74.25,9.5,-60.6,119,"A, B",5`,
  ],
  danish: [
    '# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Navigational status',
    '04/03/2024 10:00:00,Class A,219000001,55.1,12.5,Moored',
  ],
  json: [
    aisstreamFrame(),
    {
      class: 'AIS',
      type: 1,
      mmsi: 219000001,
      scaled: false,
      lat: 33300000,
      lon: 600,
      speed: 1,
      rxtime: '20240501100000',
    },
    { class: 'AIS', nmea: [positionSentence()] },
    { mmsi: '219000001', at: AT, lat: 1, lon: 2, navStatus: 1 },
    { id: 'n', at: AT, port: 'P', status: 'closed' },
  ].map((record) => JSON.stringify(record)),
};

const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 4 }).map((bytes) => Buffer.from(bytes)),
  fc.constantFrom(...',*\\!$"{}[]<>&-.:\n\r09', '1e999', 'null', '99999999999').map((text) => Buffer.from(text)),
);

/** The text with up to six stretches cut out, overwritten or added to. */
const damaged = (text: string) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(8), insertion), { minLength: 1, maxLength: 6 })
    .map((edits) =>
      edits.reduce(
        (bytes, [at, cut, added]) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]),
        Buffer.from(text),
      ),
    );

const invalidAmong = (positions: object[]) =>
  positions.filter((position) => !positionEventSchema.safeParse({ at: AT, ...position }).success);

test.each(Object.entries(SAMPLES))(
  'damaged %s gives only valid positions, however it is cut into chunks',
  (_, lines) => {
    const property = fc.property(damaged(lines.join('\r\n')), fc.integer({ min: 1, max: 50 }), (bytes, size) => {
      const whole = decode({ chunks: [bytes] });
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
        bytes.subarray(n * size, (n + 1) * size),
      );
      const pieces = decode({ chunks });
      expect(invalidAmong(whole.positions)).toEqual([]);
      expect([pieces.positions, pieces.faults]).toEqual([whole.positions, whole.faults]);
    });
    fc.assert(property, SEEDED);
  },
);

test('damage under a correct checksum gives only valid positions, and spares the next line', () => {
  const bodies = [1, 19, 27].map((type) => sentence(positionPayload({ type })).slice(1, -3));
  const property = fc.property(fc.oneof(...bodies.map(damaged)), (body) => {
    const { positions } = decode([`!${summed(body.toString())}`, positionSentence({ mmsi: 123456789 })]);
    expect([invalidAmong(positions), positions.at(-1)?.mmsi]).toEqual([[], '123456789']);
  });
  fc.assert(property, SEEDED);
});

test('any JSON in any field of any record is survived', () => {
  const records = SAMPLES.json.map((text) => JSON.parse(text));
  const fields = records.flatMap((record) =>
    [...Object.keys(record), 'msgs', 'status', 'event'].map((key) => ({ record, key })),
  );
  const property = fc.property(fc.constantFrom(...fields), fc.jsonValue({ maxDepth: 2 }), ({ record, key }, value) => {
    expect(invalidAmong(decode([{ ...record, [key]: value }]).positions)).toEqual([]);
  });
  fc.assert(property, SEEDED);
});

test.each([
  ['CAP', capXml({ area: '<polygon>36,-77 38,-77 38,-75 36,-75 36,-77</polygon><circle>36.9,-76.3 5</circle>' })],
  ['NWS JSON', nwsJson(nwsFeature())],
])('damaged %s gives valid events or a refusal', (_, text) => {
  const property = fc.property(damaged(text), (bytes) => {
    let events;
    try {
      events = new NoticeHistory('test', []).apply(readWeather(bytes, 'alert').alerts, [NORFOLK]);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return;
    }
    expect(events.filter((event) => !weatherPortEventSchema.safeParse(event).success)).toEqual([]);
  });
  fc.assert(property, SEEDED);
});

test('a position is written just as JSON.stringify would write it', () => {
  const number = (most: number) =>
    fc.oneof(
      fc.double({ min: -most, max: most, noNaN: true }),
      ...[1, 10, 1e6].map((scale) => fc.integer({ min: -most * scale, max: most * scale }).map((n) => n / scale)),
    );
  const property = fc.property(
    number(90),
    number(180),
    number(102),
    fc.integer({ min: 0, max: 4e12 }),
    (lat, lon, sog, atMs) => {
      const at = new Date(atMs).toISOString().replace('.000', '');
      const fix = { mmsi: 42, atMs, lat, lon, sog, cog: undefined, heading: undefined, navStatus: 0 };
      expect(positionJson(fix).trim()).toBe(JSON.stringify({ mmsi: '000000042', at, lat, lon, sog, navStatus: 0 }));
    },
  );
  fc.assert(property, SEEDED);
});
