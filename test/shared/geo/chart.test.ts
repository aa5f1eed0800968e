import { expect, test } from 'vitest';
import { CHANNELS } from '../../../scripts/sea-chart/waterways.js';
import { isInChannel, loadChart, sideFacing } from '../../../shared/geo/chart.js';
import { inSight, isAfloat } from '../../../shared/geo/coast.js';
import { SeaRouter } from '../../../shared/geo/router.js';
import { seaDistanceNmi } from '../../../shared/geo/sea-route.js';
import { toVector, vectorAt } from '../../../shared/geo/vector.js';

const chart = loadChart();
const { coast, marks, sightlines } = chart;
const positions = Array.from({ length: marks.positions.length / 3 }, (_, mark) => vectorAt(marks.positions, mark));

test('the legs from a headland are those found by trying every other', () => {
  const headlands = [...positions.keys()].filter((mark) => !isInChannel(marks, mark));
  for (const mark of headlands.filter((_, i) => i % 500 === 0)) {
    const listed = [...sightlines.arrivals.subarray(sightlines.firsts[2 * mark], sightlines.firsts[2 * mark + 2])]
      .map((side) => side >> 1)
      .filter((other) => !isInChannel(marks, other));
    const tried = headlands.filter(
      (other) =>
        other !== mark &&
        sideFacing(marks, mark, positions[other]) >= 0 &&
        sideFacing(marks, other, positions[mark]) >= 0 &&
        inSight(coast, positions[mark], positions[other]),
    );
    expect(listed.sort((a, b) => a - b)).toEqual(tried);
  }
});

test.each(Object.entries(CHANNELS))('%s opens to the sea and can be sailed to its end', (_, line) => {
  const points = line
    .split(/\s+/)
    .map((pair) => ({ lat: Number(pair.split(',')[0]), lon: Number(pair.split(',')[1]) }));
  expect(isAfloat(coast, toVector(points[0]))).toBe(true);
  expect(points.filter((point) => seaDistanceNmi(point, { lat: 0, lon: -25 }) === undefined)).toEqual([]);
});

test('an answer does not depend on what was asked before', () => {
  const busan = { lat: 35.08, lon: 129.08 };
  const amongIslands = Array.from({ length: 900 }, (_, i) => ({
    lat: 29.6 + 0.04 * Math.floor(i / 30),
    lon: 121.6 + 0.04 * (i % 30),
  }));
  const [forwards, backwards] = [new SeaRouter(chart), new SeaRouter(chart)];
  const expected = amongIslands.map((point) => forwards.shortestPath(point, busan).nmi);
  const found = amongIslands.toReversed().map((point) => backwards.shortestPath(point, busan).nmi);
  found.toReversed().forEach((nmi, i) => expect(nmi).toBeCloseTo(expected[i], 2));
});
