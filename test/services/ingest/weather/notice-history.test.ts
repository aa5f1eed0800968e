import { describe, expect, test } from 'vitest';
import { NoticeHistory } from '../../../../services/ingest/weather/notice-history.js';
import { readWeather } from '../../../../services/ingest/weather/read-weather.js';
import { noticeRuleSchema } from '../../../../shared/contracts/config/sources.js';
import { capXml, hour, NEWARK, NORFOLK, nwsFeature, nwsJson, zone } from '../../../support/cap.js';

const CLOSE = { event: 'hurricane warning' };
const alertsIn = (text: string) => readWeather(Buffer.from(text), 'alert').alerts;

function desk(rules: object[] = [CLOSE], ports = [NORFOLK, NEWARK]) {
  const history = new NoticeHistory('weather', noticeRuleSchema.array().parse(rules));
  const take = (text: string) => history.apply(alertsIn(text), ports);
  const nws = (...features: Parameters<typeof nwsFeature>[0][]) => take(nwsJson(...features.map(nwsFeature)));
  return { history, take, nws };
}

const brief = (events: { port: string; id: string; status: string }[]) =>
  events.map(({ port, id, status }) => `${port} ${id} ${status}`);

describe('what an alert does', () => {
  test('a warning is an advisory, from its onset until `ends` and not `expires`', () => {
    expect(desk([]).nws({})).toMatchObject([
      {
        id: 'cap:a',
        at: hour(0),
        port: 'USORF',
        status: 'advisory',
        from: hour(6),
        until: hour(30),
        reason: 'Hurricane Warning',
        by: 'NWS Wakefield VA',
      },
    ]);
  });

  test.each([
    [[CLOSE], 'closed'],
    [[{ event: 'Hurricane' }], 'advisory'],
    [[{ minSeverity: 'Severe', ports: ['usnfk'] }], 'closed'],
    [[{ ...CLOSE, ports: ['USEWR'] }], 'advisory'],
    [[{ ...CLOSE, status: 'congested', waitHours: 6 }, CLOSE], 'congested'],
    [[{ status: 'ignore' }], undefined],
  ])('under the rules %j it is %s', (rules, status) => {
    expect(desk(rules).nws({}).at(0)?.status).toBe(status);
  });

  test('a rule for severe alerts leaves a moderate one an advisory', () => {
    expect(desk([{ minSeverity: 'Severe' }]).nws({ severity: 'Moderate' })[0].status).toBe('advisory');
  });

  test('with no `ends`, a closure is left open and an advisory lapses with its message', () => {
    expect([desk(), desk([])].map(({ nws }) => nws({ ends: null })[0].until)).toEqual([undefined, hour(8)]);
  });

  test("CAP's `expires` is the end only where the sender gives no other", () => {
    const parameter = (name: string, value: string) =>
      `<expires>${hour(2)}</expires><parameter><valueName>${name}</valueName><value>${value}</value></parameter>`;
    const infos = [
      `<expires>${hour(2)}</expires>`,
      parameter('eventEndingTime', hour(9)),
      parameter('VTEC', '/O.NEW.KAKQ.HU.W.1009.000000T0000Z-240901T1100Z/'),
      parameter('NWSVTEC', '/O.CON.PAAQ.TS.W.0021.000000T0000Z-000000T0000Z/'),
    ];
    expect(infos.map((info) => desk().take(capXml({ info }))[0].until)).toEqual([
      hour(2),
      hour(9),
      hour(11),
      undefined,
    ]);
  });

  test.each(['Test', 'Exercise', 'Draft'])('a message with the status %s closes nothing', (status) => {
    expect([...desk().take(capXml({ status })), ...desk().nws({ status })]).toEqual([]);
  });

  test.each([
    ['Port Condition ZULU set for the Port of Virginia', 'closed'],
    ['The Captain of the Port has set hurricane condition Yankee until further notice.', 'closed'],
    ['Port condition changed from WHISKEY to ZULU', 'closed'],
    ['Port condition X-RAY is set. Condition ZULU is expected on Monday.', 'advisory'],
    ['Condition ZULU is downgraded to condition X-Ray', 'advisory'],
    ['Mariners should prepare for port condition ZULU', 'advisory'],
    ['Port condition ZULU has been lifted', 'advisory'],
    ['Gales from 1800 Zulu off Yankee Point', 'advisory'],
    ['Port condition NORMAL', undefined],
  ])('"%s" is %s without any rule', (description, status) => {
    expect(desk([]).nws({ event: 'Marine Safety Bulletin', description }).at(0)?.status).toBe(status);
  });
});

describe('which ports it covers', () => {
  const square = (size: number) =>
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([x, y]) => [-76.3 + x * size, 36.9 + y * size]);

  test.each([
    [zone('ANZ338') + zone('ANZ638'), ['USORF', 'USEWR']],
    [zone('ANZ63'), []],
    ['<polygon>36,-77 38,-77 38,-75 36,-75 36,-77</polygon>', ['USORF']],
    ['<polygon>36,-77 36,-75 37.5,-75 36,-77</polygon>', []],
    ['<circle>37.0,-76.3 12</circle>', ['USORF']],
    ['<circle>37.0,-76.3 10</circle>', []],
  ])('%s', (area, ports) => {
    expect(
      desk()
        .take(capXml({ area }))
        .map(({ port }) => port),
    ).toEqual(ports);
  });

  test('GeoJSON has longitude first, and may have holes', () => {
    const covered = (coordinates: unknown) =>
      desk().nws({ zones: [], geometry: { type: 'Polygon', coordinates } }).length;
    expect([covered([square(1)]), covered([square(1), square(0.1)])]).toEqual([1, 0]);
  });

  test('a polygon may cross the antimeridian', () => {
    const ports = [178.4, -179, 0].map((lon) => ({ ...NORFOLK, code: `P${lon}`, lat: -18, lon }));
    const events = desk([], ports).take(
      capXml({ area: '<polygon>-20,177 -20,-178 -16,-178 -16,177 -20,177</polygon>' }),
    );
    expect(events.map(({ port }) => port)).toEqual(['P178.4', 'P-179']);
  });
});

describe('updates and cancellations', () => {
  test('a chain of updates revises one notice, and a cancellation ends only that', () => {
    const { nws } = desk();
    nws({});
    expect(nws({ id: 'b', references: ['a'], sent: hour(7), onset: hour(7), ends: hour(40) })).toMatchObject([
      { id: 'cap:a', at: hour(7), from: hour(6), until: hour(40) },
    ]);
    expect(nws({ id: 'c', references: ['b'], sent: hour(9), messageType: 'Cancel' })).toMatchObject([
      { id: 'cap:a', at: hour(9), status: 'open', onlyThisNotice: true },
    ]);
  });

  test('a repeated or overtaken message does nothing', () => {
    const { nws } = desk();
    const update = { id: 'b', references: ['a'], sent: hour(2) };
    expect([nws(update), nws(update), nws({})].map(brief)).toEqual([['USORF cap:b closed'], [], []]);
  });

  test('an alert that comes after its cancellation closes nothing', () => {
    const { nws } = desk();
    nws({ id: 'b', references: ['a'], sent: hour(2), messageType: 'Cancel' });
    expect(nws({})).toEqual([]);
  });

  test.each([
    ['a cancellation with no area', { type: 'Cancel', area: null }],
    ['an all-clear', { type: 'Update', info: '<responseType>AllClear</responseType>' }],
  ])('%s ends the notice', (_, message) => {
    const { take } = desk();
    take(capXml());
    expect(brief(take(capXml({ id: 'b', sent: hour(1), references: ['a'], ...message })))).toEqual([
      'USORF cap:a open',
    ]);
  });

  test('an update that moves on frees the port that it leaves', () => {
    const { take } = desk();
    take(capXml());
    const moved = capXml({ id: 'b', sent: hour(1), type: 'Update', references: ['a'], area: zone('ANZ338') });
    expect(brief(take(moved))).toEqual(['USORF cap:a open', 'USEWR cap:b closed']);
  });

  test("the NWS's cancellation for one zone leaves the other zones closed", () => {
    const { nws } = desk();
    nws({ zones: ['ANZ638', 'ANZ338'] });
    expect(brief(nws({ id: 'b', references: ['a'], sent: hour(1), action: 'CAN' }))).toEqual(['USORF cap:a open']);
  });

  test('a port in two zones stays closed while the warning goes on in one', () => {
    const { nws } = desk([CLOSE], [{ ...NORFOLK, zones: ['Z1', 'Z2'] }]);
    nws({ zones: ['Z1', 'Z2'] });
    const later = { references: ['a'], sent: hour(1) };
    const messages = [
      { ...later, id: 'b', zones: ['Z1'], action: 'CAN' },
      { ...later, id: 'c', zones: ['Z2'] },
    ];
    expect([nws(...messages), nws(...messages)].map(brief)).toEqual([['USORF cap:a closed'], []]);
  });

  test('a new rule revises a notice that is in force', () => {
    const [advisory] = desk([]).nws({});
    const { history, nws } = desk();
    history.remember(advisory);
    expect(nws({})).toMatchObject([{ id: 'cap:a', status: 'closed', at: '2024-09-01T00:00:01Z' }]);
  });
});

describe('an alert that leaves a polled list', () => {
  const sweeps = (history: NoticeHistory, ...hours: number[]) =>
    hours.map((hours) => history.sweep([], Date.parse(hour(hours))).length);

  test('is withdrawn at the third poll, and returns if it is listed again', () => {
    const { history, nws } = desk();
    nws({});
    expect(sweeps(history, 1, 2, 3, 4)).toEqual([0, 0, 1, 0]);
    expect(brief(nws({}))).toEqual(['USORF cap:a closed']);
  });

  test('holds until `ends` if it left because it expired', () => {
    const { history, nws } = desk();
    nws({});
    expect(sweeps(history, 9, 10, 11, 29)).toEqual([0, 0, 0, 0]);
  });

  test('lapses six hours after it expired if it has no end', () => {
    const { history, nws } = desk();
    nws({ ends: null });
    expect(sweeps(history, 9, 10, 13, 15)).toEqual([0, 0, 0, 1]);
  });
});

describe('bad documents', () => {
  test.each([
    ['<alert>\n<identifier></alert>', /line 2, is not valid XML/],
    ['<html></html>', /is not CAP/],
    ['<!DOCTYPE alert [<!ENTITY e "text">]><alert>&e;</alert>', /undefined entity/],
    ['<a>'.repeat(100), /deeper than the limit/],
    ['{"title":"Not Found"}', /neither CAP nor/],
  ])('%s is refused', (text, message) => {
    expect(() => alertsIn(text)).toThrow(message);
  });

  test('one bad alert is named, and the others are used', () => {
    const { alerts, problems } = readWeather(Buffer.from(nwsJson(nwsFeature({ ends: 'Monday' }), nwsFeature())), 'nws');
    expect([alerts.length, problems]).toEqual([
      1,
      [{ place: 'features[0]', message: 'ends "Monday" is no time with an offset' }],
    ]);
  });

  test('a declared encoding is honoured', () => {
    const xml = capXml({ event: 'Tempête' }).replace('UTF-8', 'ISO-8859-1');
    expect(readWeather(Buffer.from(xml, 'latin1'), 'alert').alerts[0].hazards[0].event).toBe('Tempête');
  });
});
