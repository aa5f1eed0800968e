import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pointAlong, seaDistanceNmi, seaRoute } from '../../../shared/geo/sea-route.js';
import { greatCircleNmi } from '../../../shared/geo/sphere.js';
import { isInland, isLand } from './land.js';

const at = (lat, lon) => ({ lat, lon });
const PORTS = {
  Yingkou: at(40.29, 122.09),
  Tianjin: at(38.98, 117.78),
  Qingdao: at(36.01, 120.21),
  Shanghai: at(31.36, 121.61),
  Taicang: at(31.66, 121.19),
  Nanjing: at(32.17, 118.85),
  Ningbo: at(29.94, 121.87),
  Xiamen: at(24.45, 118.04),
  Guangzhou: at(22.66, 113.67),
  Yokohama: at(35.43, 139.68),
  Singapore: at(1.25, 103.83),
  Colombo: at(6.95, 79.84),
  Chennai: at(13.1, 80.3),
  JebelAli: at(25.01, 55.05),
  Piraeus: at(37.94, 23.6),
  Constanta: at(44.1, 28.68),
  Rotterdam: at(51.96, 4.05),
  Hamburg: at(53.53, 9.92),
  Gdansk: at(54.39, 18.71),
  Montreal: at(45.58, -73.51),
  NewYork: at(40.67, -74.08),
  Santos: at(-23.97, -46.3),
  LosAngeles: at(33.73, -118.25),
  Vancouver: at(49.29, -123.09),
  Auckland: at(-36.84, 174.78),
  Durban: at(-29.88, 31.03),
};
const [SUEZ, PANAMA] = [at(30.56, 32.3), at(9.11, -79.7)];

const lengthNmi = ({ path }) => path.slice(1).reduce((sum, point, i) => sum + greatCircleNmi(path[i], point), 0);

/** Points of a route, at most `stepNmi` apart, each with the distance sailed to it. */
function sail({ path }, stepNmi) {
  let sailedNmi = 0;
  return path.slice(1).flatMap((end, i) => {
    const nmi = greatCircleNmi(path[i], end);
    const [startNmi, steps] = [sailedNmi, Math.ceil(nmi / stepNmi)];
    sailedNmi += nmi;
    return Array.from({ length: steps }, (_, step) => ({
      ...pointAlong({ nmi, path: [path[i], end] }, (step + 0.5) / steps),
      sailedNmi: startNmi + (nmi * (step + 0.5)) / steps,
    }));
  });
}

const closestNmi = (route, point) =>
  sail(route, 5).reduce((nmi, p) => Math.min(nmi, greatCircleNmi(p, point)), Infinity);

describe('known passages', () => {
  test.each([
    ['Singapore', 'Rotterdam', 'Suez', SUEZ, 8300],
    ['NewYork', 'LosAngeles', 'Panama', PANAMA, 4930],
    ['Piraeus', 'Constanta', 'the Bosporus', at(41.12, 29.07), 550],
    ['Hamburg', 'Gdansk', 'the Skaw, not Kiel', at(57.77, 10.65), 770],
    ['Colombo', 'Chennai', "Dondra Head, not Adam's Bridge", at(5.9, 80.6), 590],
    ['Yokohama', 'Rotterdam', 'Suez, not the Arctic', SUEZ, 11200],
    ['Vancouver', 'Rotterdam', 'Panama, not the Arctic', PANAMA, 8850],
    ['Tianjin', 'Qingdao', 'the tip of Shandong', at(37.4, 122.72), 410],
    ['Montreal', 'NewYork', 'Quebec', at(46.82, -71.2), 1450],
  ])('%s to %s goes by %s', (from, to, _, waypoint, roughNmi) => {
    const route = seaRoute(PORTS[from], PORTS[to]);
    expect(closestNmi(route, waypoint)).toBeLessThan(10);
    expect(Math.abs(route.nmi / roughNmi - 1)).toBeLessThan(0.07);
  });

  test('open water is crossed by the great circle, over the antimeridian too', () => {
    const [from, to] = [at(35, 150), at(35, -130)];
    const route = seaRoute(from, to);
    expect(route.nmi).toBeCloseTo(greatCircleNmi(from, to), 3);
    expect(pointAlong(route, 0.5).lon).toBeCloseTo(-170, 3);
    expect(pointAlong(route, 0.5).lat).toBeCloseTo(42.43, 1);
    expect(route.path.every(({ lon }) => Math.abs(lon) <= 180)).toBe(true);
    expect(seaDistanceNmi(at(0, 180), at(0, -180))).toBeCloseTo(0, 6);
  });

  // Rivers are sketched without their bends, so only the way is checked here and not its length.
  test('Nanjing is reached by the Yangtze, past Taicang and Jiangyin', () => {
    const route = seaRoute(PORTS.Ningbo, PORTS.Nanjing);
    expect(closestNmi(route, PORTS.Taicang)).toBeLessThan(5);
    expect(closestNmi(route, at(31.95, 120.28))).toBeLessThan(5);
  });

  test('routes stay out of the Antarctic', () => {
    const { path } = seaRoute(PORTS.Auckland, PORTS.Santos);
    expect(Math.min(...path.map(({ lat }) => lat))).toBeGreaterThan(-60.2);
  });

  test('two places in one canal are joined along it', () => {
    expect(seaDistanceNmi(at(31.05, 32.312), at(30.85, 32.319))).toBeCloseTo(12, 0);
  });
});

describe('odd positions', () => {
  test.each([
    ['far inland', at(39.9, 100)],
    ['on a landlocked sea', at(42, 50.5)],
    ['in the polar ice', at(88, 10)],
    ['"not available" in AIS', at(91, 181)],
    ['not a number', at(NaN, 0)],
  ])('a position %s has no route', (_, point) => {
    expect(seaRoute(point, PORTS.Singapore)).toBeUndefined();
    expect(seaDistanceNmi(PORTS.Singapore, point)).toBeUndefined();
  });

  test.each([PORTS.Hamburg, PORTS.Ningbo, at(0, -25), at(34.05, -118.24)])('%o is no distance from itself', (point) => {
    const route = seaRoute(point, point);
    expect(route).toEqual({ nmi: 0, path: [point, point] });
    expect(pointAlong(route, 0.5)).toEqual(point);
  });

  test('antipodes are joined', () => {
    const route = seaRoute(at(0, -30), at(0, 150));
    expect(route.nmi).toBeGreaterThan(10_800);
    expect(lengthNmi(route)).toBeCloseTo(route.nmi, 1);
  });

  test('shares outside 0 to 1 stop at the ends', () => {
    const route = seaRoute(PORTS.Xiamen, PORTS.Taicang);
    const ends = [-1, 0, 1, 2].map((share) => pointAlong(route, share));
    expect(ends).toEqual([PORTS.Xiamen, PORTS.Xiamen, PORTS.Taicang, PORTS.Taicang]);
  });
});

describe('any route', () => {
  const degrees = (min, max) => fc.noBias(fc.integer({ min: min * 1000, max: max * 1000 })).map((n) => n / 1000);
  const afloatIn = (south, north, west, east) =>
    fc.record({ lat: degrees(south, north), lon: degrees(west, east) }).filter((point) => !isLand(point));
  const port = fc.constantFrom(...Object.values(PORTS));
  const place = fc.oneof(port, afloatIn(-55, 50, -180, 180), afloatIn(21, 41, 112, 127), afloatIn(35, 60, -6, 28));
  const holds = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 4, numRuns, endOnFailure: true });

  test('is as long as its path, and as the way back', () => {
    holds(30, place, place, (from, to) => {
      const route = seaRoute(from, to);
      expect([route.path[0], route.path.at(-1)]).toEqual([from, to]);
      expect(seaDistanceNmi(from, to)).toBeCloseTo(route.nmi, 2);
      expect(lengthNmi(route)).toBeCloseTo(route.nmi, 1);
      expect(seaDistanceNmi(to, from)).toBeCloseTo(route.nmi, 1);
    });
  });

  test('is no longer than the way by a third place', () => {
    holds(100, place, port, port, (from, by, to) => {
      expect(seaDistanceNmi(from, to)).toBeLessThan(seaDistanceNmi(from, by) + seaDistanceNmi(by, to) + 1);
    });
  });

  test('keeps within 3 nmi of the water, but for canals and rivers', () => {
    const cuts = [
      [SUEZ, 50],
      [PANAMA, 20],
      [PORTS.Nanjing, 130],
      [PORTS.Hamburg, 30],
      [PORTS.Montreal, 130],
    ];
    holds(150, place, port, (from, to) => {
      const aground = sail(seaRoute(from, to), 4).filter(
        (point) => isInland(point, 3) && cuts.every(([centre, nmi]) => greatCircleNmi(point, centre) > nmi),
      );
      expect(aground).toEqual([]);
    });
  });

  test('has a mile less to go for each mile sailed', () => {
    holds(20, place, port, (from, to) => {
      const route = seaRoute(from, to);
      const points = sail(route, Math.max(1, route.nmi / 50));
      const slips = points.map((point) => ({ ...point, nmi: seaDistanceNmi(point, to) + point.sailedNmi - route.nmi }));
      expect(slips.filter(({ nmi }) => !(Math.abs(nmi) < 1))).toEqual([]);
    });
  });
});
