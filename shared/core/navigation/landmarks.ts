// Where a vessel is, as a master would say it.
import { formatNumber } from '../../base/text.js';
import { greatCircleNmi, type Point } from '../../geo/sphere.js';
import type { Network } from '../model/network.js';
import { passageName } from '../model/words/way-names.js';
import { siteOf } from './passage-sites.js';

type Landmark = readonly [name: string, lat: number, lon: number];

/** Headlands and islands that the main lanes pass. */
const HEADLANDS: Landmark[] = [
  ['Sri Lanka', 5.9, 80.6],
  ['the north of Sumatra', 5.9, 95.2],
  ['the Maldives', 4.2, 73.2],
  ['Minicoy', 8.3, 73],
  ['the Chagos Islands', -6.3, 71.9],
  ['Socotra', 12.5, 53.9],
  ['Ras al Hadd', 22.5, 59.8],
  ['Mauritius', -20.3, 57.6],
  ['the south of Madagascar', -25.5, 46],
  ['Durban', -29.9, 31.1],
  ['the Cape of Good Hope', -34.6, 19.2],
  ['Cape Palmas', 4.4, -7.7],
  ['Dakar', 14.7, -17.5],
  ['the Canary Islands', 28.2, -15.5],
  ['Cape St Vincent', 37, -9],
  ['Lisbon', 38.8, -9.5],
  ['Cape Finisterre', 42.9, -9.3],
  ['Ushant', 48.5, -5.1],
  ['Dover', 51, 1.5],
  ['Skagen', 57.7, 10.6],
  ['Gibraltar', 36, -5.5],
  ['Cape Bon', 37.1, 11],
  ['Malta', 35.9, 14.4],
  ['Crete', 34.9, 24.8],
  ['the Azores', 38.5, -28],
  ['Cape Race', 46.7, -53.1],
  ['Cape Hatteras', 35.2, -75.5],
  ['Jamaica', 18, -76.8],
  ['Recife', -8.1, -34.8],
  ['Cape Horn', -56, -67.3],
  ['Cabo San Lucas', 22.9, -109.9],
  ['Hawaii', 21, -157.5],
  ['Taiwan', 22, 120.8],
  ['Jeju', 33.3, 126.5],
  ['Java Head', -6.7, 105.2],
  ['Cape Leeuwin', -34.4, 115.1],
];

/** Each point stands for the water that is nearer to it than to any other, up to its reach. */
const SEAS: (readonly [...Landmark, reachNmi: number])[] = [
  ['Red Sea', 25, 36, 300],
  ['Red Sea', 17, 40.5, 330],
  ['Gulf of Aden', 12.5, 48, 300],
  ['Persian Gulf', 27, 52, 270],
  ['Gulf of Oman', 24.5, 58.5, 150],
  ['Arabian Sea', 14, 64, 800],
  ['Bay of Bengal', 13, 87, 500],
  ['Strait of Malacca', 3.7, 100, 260],
  ['South China Sea', 6, 107, 350],
  ['South China Sea', 15, 114, 550],
  ['East China Sea', 28, 124, 330],
  ['Yellow Sea', 36, 123, 220],
  ['Bohai Sea', 39, 120, 130],
  ['Sea of Japan', 40, 135, 400],
  ['Java Sea', -5, 111, 300],
  ['Mediterranean', 38.5, 5, 500],
  ['Mediterranean', 35.5, 18, 450],
  ['Mediterranean', 33.5, 29, 350],
  ['Black Sea', 43.3, 34, 300],
  ['Bay of Biscay', 45.5, -5, 220],
  ['English Channel', 50, -2, 150],
  ['North Sea', 55.5, 3.5, 300],
  ['Baltic', 57, 19, 330],
  ['Caribbean', 15, -75, 480],
  ['Caribbean', 14.5, -66, 330],
  ['Gulf of Mexico', 25, -90, 450],
  ['Gulf of Guinea', 2, 3, 450],
  ['Indian Ocean', -2, 85, 900],
  ['Indian Ocean', -15, 65, 1500],
  ['Indian Ocean', -22, 95, 1300],
  ['Indian Ocean', -32, 40, 800],
  ['South Atlantic', -20, 0, 1250],
  ['South Atlantic', -27, -30, 1650],
  ['North Atlantic', 15, -30, 1000],
  ['North Atlantic', 42, -25, 1100],
  ['North Atlantic', 32, -58, 1200],
  ['North Pacific', 35, 160, 1500],
  ['North Pacific', 38, -155, 1800],
  ['North Pacific', 15, -115, 1000],
  ['South Pacific', -25, -95, 1500],
  ['South Pacific', -25, -160, 1500],
];

/** A vessel is "off" a port or a passage, or off a headland, within these. */
const OFF_NMI = { place: 60, headland: 180 };

/** As in "off Singapore", "off Sri Lanka" or "in the Arabian Sea". */
export function placeInWords(network: Network, point: Point): string {
  const nearest = <Mark extends readonly [...Landmark, ...number[]]>(
    marks: readonly Mark[],
    reachNmi: (mark: Mark) => number,
  ): { name: string; nmi: number } | undefined =>
    marks
      .map((mark) => ({ mark, name: mark[0], nmi: greatCircleNmi({ lat: mark[1], lon: mark[2] }, point) }))
      .filter(({ mark, nmi }) => nmi <= reachNmi(mark))
      .sort((a, b) => a.nmi - b.nmi)
      .at(0);
  const ports = [...network.ports.values()].map(({ name, code, lat, lon }): Landmark => [name || code, lat, lon]);
  const passages = [...network.passages.values()].flatMap((passage): Landmark[] => {
    const site = siteOf(network, passage)?.point;
    return site ? [[passageName(passage), site.lat, site.lon]] : [];
  });
  const land = nearest([...ports, ...passages], () => OFF_NMI.place) ?? nearest(HEADLANDS, () => OFF_NMI.headland);
  if (land) return `off ${land.name}`;
  const sea = nearest(SEAS, ([, , , reachNmi]) => reachNmi);
  if (sea) return `in the ${sea.name}`;
  const port = nearest(ports, () => Infinity)!;
  return `${formatNumber(port.nmi)} nmi from ${port.name}`;
}
