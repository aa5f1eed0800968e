// The canals and straits that are built in. They are sketches, good to a mile or two, and not for navigation.
import type { Point } from './sphere.js';

/** Points as `latitude,longitude`, with spaces between them. */
export type PointList = string;

export function pointsOf(line: PointList): Point[] {
  return line.split(/\s+/).map((pair) => {
    const [lat, lon] = pair.split(',').map(Number);
    return { lat, lon };
  });
}

export interface NarrowsSketch {
  /** From the waiting place at one end to that at the other. */
  line: PointList;
  /** From land to land, across the line. Without one, the chart has no way through. */
  barrier?: PointList;
  /** Ships that wait for it lie within this of an end. */
  waitingNmi: number;
  /** The ends of the stretch of the line that has no container port. Only a canal has one. */
  inland?: PointList;
  locks?: PointList;
}

export const KNOWN_NARROWS = {
  suez: {
    line: `31.42,32.40 31.22,32.34 31.10,32.31 30.81,32.32 30.70,32.34 30.56,32.30 30.42,32.36 30.27,32.44
      30.19,32.57 29.98,32.585 29.92,32.55 29.75,32.54`,
    barrier: '30.95,32.00 30.95,32.60',
    waitingNmi: 30,
    inland: '31.10,32.31 29.98,32.585',
  },
  'bab-el-mandeb': { line: '12.585,43.365 12.565,43.385', barrier: '12.85,43.67 12.30,43.08', waitingNmi: 60 },
  hormuz: { line: '26.55,56.405 26.55,56.435', barrier: '25.95,56.25 27.35,56.65', waitingNmi: 60 },
  panama: {
    line: `9.47,-79.93 9.27,-79.92 9.20,-79.92 9.18,-79.83 9.12,-79.79 9.11,-79.70 9.02,-79.62 8.94,-79.565
      8.82,-79.48`,
    barrier: '9.10,-79.62 9.03,-79.70',
    waitingNmi: 15,
    inland: '9.29,-79.92 8.99,-79.60',
    // Gatún, Agua Clara, Pedro Miguel, Miraflores and Cocolí.
    locks: '9.272,-79.923 9.265,-79.912 9.017,-79.613 8.997,-79.592 8.986,-79.596',
  },
  kiel: {
    line: `53.857,9.08 53.893,9.145 53.98,9.28 54.13,9.34 54.20,9.55 54.29,9.67 54.36,9.82 54.34,9.97 54.366,10.142
      54.40,10.21 54.49,10.28`,
    waitingNmi: 12,
    inland: '53.893,9.145 54.366,10.142',
    // Brunsbüttel and Holtenau.
    locks: '53.893,9.145 54.366,10.142',
  },
  bosporus: {
    line: '41.29,29.16 41.21,29.11 41.15,29.06 41.11,29.08 41.07,29.055 41.04,29.01 41.00,28.995 40.93,28.96',
    barrier: '41.14,28.90 41.09,29.25',
    waitingNmi: 15,
    inland: '41.21,29.11 41.04,29.01',
  },
} satisfies Record<string, NarrowsSketch>;
