import type { NoticeEvent, PortEvent } from '../../shared/contracts/events/inputs.js';

/** Something that happens to the fleet: what the viewer is told, and the notices that the system gets. */
export interface Chapter {
  at: string;
  caption: string;
  notices: Omit<NoticeEvent, 'at'>[];
}

const june = (dayAndTime: string): string => `2023-06-${dayAndTime.replace(' ', 'T')}:00+08:00`;

const closure = (id: string, port: string, from: string, reason: string): Omit<PortEvent, 'at'> => ({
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

/** For examples/china-coast.json. The closure of Yingkou is that of Meng et al. (2023); the rest is invented. */
export const CHINA_COAST_STORY: Chapter[] = [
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
