import type { NoticeEvent } from '../../shared/contracts/events/inputs.js';

/** Something that happens to the fleet: what the viewer is told, and the notices that the system gets. */
export interface Chapter {
  at: string;
  caption: string;
  notices: Omit<NoticeEvent, 'at'>[];
}

export interface Story {
  /** In examples/. */
  file: string;
  /** Where and when the vessels sail. */
  setting: string;
  chapters: Chapter[];
}

const june = (dayAndTime: string): string => `2023-06-${dayAndTime.replace(' ', 'T')}:00+08:00`;

const closure = (id: string, port: string, from: string, reason: string): Chapter['notices'][number] => ({
  id,
  port,
  status: 'closed',
  from: june(from),
  reason,
  by: 'simulator',
});

const TYPHOON = [
  { port: 'CNNGB', from: '04 07:00', range: ['06 07:00', '07 07:00', '09 07:00'], until: '09 07:00' },
  { port: 'CNTAG', from: '05 01:00', range: ['07 01:00', '08 01:00', '10 01:00'], until: '10 01:00' },
  { port: 'CNSHA', from: '05 19:00', range: ['07 19:00', '08 19:00', '10 19:00'], until: '10 19:00' },
];

/** The closure of Yingkou is that of Meng et al. (2023); the rest is invented. */
const CHINA_COAST: Chapter[] = [
  {
    at: june('01 12:00'),
    caption: 'Yingkou will close for a day, as in the paper. Vessel G is alongside there, and Vessel H is next.',
    notices: [{ ...closure('yingkou', 'CNYIK', '02 00:00', 'Gale'), until: june('03 00:00') }],
  },
  {
    at: june('03 06:00'),
    caption: 'A typhoon will close Ningbo, Taicang and Shanghai in turn, each for two to five days.',
    notices: TYPHOON.map(({ port, from, range }) => {
      const [earliest, likely, latest] = range.map(june);
      return { ...closure('typhoon', port, from, 'Typhoon'), untilRange: { earliest, likely, latest } };
    }),
  },
  {
    at: june('04 12:00'),
    caption: 'The typhoon stalls. Its notice is revised: each port stays closed for five days.',
    notices: TYPHOON.map(({ port, from, until }) => ({
      ...closure('typhoon', port, from, 'Typhoon'),
      until: june(until),
    })),
  },
  {
    at: june('08 08:00'),
    caption: 'Wenzhou will close for three days, with Vessel G due there.',
    notices: [{ ...closure('wenzhou', 'CNWNZ', '10 08:00', 'Channel blocked'), until: june('13 08:00') }],
  },
];

const september = (dayAndTime: string): string => `2026-09-${dayAndTime.replace(' ', 'T')}:00Z`;

const closed = { status: 'closed', by: 'simulator' } as const;
const AGROUND = { ...closed, id: 'aground', passage: 'suez', reason: 'Ship aground' };

/** All of it is invented. */
const ASIA_EUROPE: Chapter[] = [
  {
    at: september('02 12:00'),
    caption: 'A typhoon will close Ningbo and then Shanghai, each for about three days.',
    notices: [
      { port: 'CNNGB', from: september('07 12:00'), until: september('10 12:00') },
      { port: 'CNSHA', from: september('08 00:00'), until: september('11 00:00') },
    ].map((period) => ({ ...closed, id: 'typhoon', reason: 'Typhoon', ...period })),
  },
  {
    at: september('04 09:00'),
    caption: "Rotterdam's dockers call a strike of ten days, from Sunday.",
    notices: [
      {
        ...closed,
        id: 'strike',
        port: 'NLRTM',
        reason: 'Strike',
        from: september('06 04:00'),
        until: september('16 04:00'),
      },
    ],
  },
  {
    at: september('07 06:00'),
    caption: 'A ship runs aground in the Suez Canal. Salvors expect to free her in five days.',
    notices: [{ ...AGROUND, until: september('12 06:00') }],
  },
  {
    at: september('09 06:00'),
    caption: 'She will not move until she is lightened. The canal is to stay shut for four more weeks.',
    notices: [{ ...AGROUND, until: '2026-10-07T06:00:00Z' }],
  },
  {
    at: september('19 12:00'),
    caption: 'She floats free, and the canal reopens 18 days early.',
    notices: [{ id: AGROUND.id, passage: 'suez', status: 'open', by: 'simulator' }],
  },
];

export const STORIES = {
  'asia-europe': {
    file: 'asia-europe',
    setting: 'between Asia and Europe, from September 2026',
    chapters: ASIA_EUROPE,
  },
  'china-coast': { file: 'china-coast.json', setting: 'on the China coast, in June 2023', chapters: CHINA_COAST },
} satisfies Record<string, Story>;
