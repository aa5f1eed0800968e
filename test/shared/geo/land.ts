// An oracle for land that shares no code with the router: Natural Earth's outlines in full, in plain degrees.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { feature } from 'topojson-client';

const topology = JSON.parse(readFileSync(createRequire(import.meta.url).resolve('world-atlas/land-10m.json'), 'utf8'));
const wrapped = (degrees) => ((degrees + 540) % 360) - 180;
const stripOf = (lon) => Math.floor((wrapped(lon) + 180) * 4);

const strips = Array.from({ length: 1440 }, () => []);
for (const { geometry } of feature(topology, topology.objects.land).features) {
  for (const [ring] of geometry.coordinates) {
    for (let i = 1; i < ring.length; i++) {
      const [west, east] = wrapped(ring[i][0] - ring[i - 1][0]) > 0 ? [ring[i - 1], ring[i]] : [ring[i], ring[i - 1]];
      for (let strip = stripOf(west[0]); ; strip = (strip + 1) % strips.length) {
        strips[strip].push([west, east]);
        if (strip === stripOf(east[0])) break;
      }
    }
  }
}

/** Counts the coasts between a point and the North Pole. */
export function isLand({ lat, lon }) {
  const crossed = strips[stripOf(lon)].filter(([west, east]) => {
    const share = wrapped(lon - west[0]) / wrapped(east[0] - west[0]);
    return share >= 0 && share < 1 && west[1] + share * (east[1] - west[1]) > lat;
  });
  return crossed.length % 2 === 1;
}

/** Whether there is land at a point and `nmi` from it in eight directions. */
export function isInland(point, nmi) {
  const around = (eighth) => ({
    lat: point.lat + (nmi / 60) * Math.cos((eighth * Math.PI) / 4),
    lon: point.lon + ((nmi / 60) * Math.sin((eighth * Math.PI) / 4)) / Math.cos((point.lat * Math.PI) / 180),
  });
  return isLand(point) && [0, 1, 2, 3, 4, 5, 6, 7].every((eighth) => isLand(around(eighth)));
}
