import { Random } from '../../../shared/base/random.js';
import { Network } from '../../../shared/core/model/network.js';
import { parseScenario } from '../../../shared/core/model/validation/parse-scenario.js';
import { randomDisruptions, randomScenario, type Shape } from './arbitrary-scenario.js';

/** An isthmus runs along this meridian. A canal crosses it, and a longer way goes round. */
const ISTHMUS_LON = 5;

/** Some of them befall the canal. */
export function randomNotices(random: Random, ports: string[], spanHours: number) {
  return randomDisruptions(random, ports, spanHours).map(({ port, ...notice }) =>
    random.chance(0.3) ? { passage: 'canal', ...notice } : { port, ...notice },
  );
}

/** A random scenario in which each feature of version 2 is there more often than not. */
export function randomVersion2(seed: number, shape: Shape = {}) {
  const scenario = randomScenario(seed, shape);
  const random = new Random(seed, 2);
  const sometimes = (fields, chance = 0.6) => (random.chance(chance) ? fields : {});
  const codes = scenario.ports.map(({ code }) => code);
  const pairs = scenario.ports.flatMap((from, index) => scenario.ports.slice(index + 1).map((to) => [from, to]));
  const ways = pairs
    .filter(([from, to]) => from.lon < ISTHMUS_LON !== to.lon < ISTHMUS_LON)
    .flatMap(([{ code: from }, { code: to }]) => {
      const nmi = scenario.distances[from][to];
      return [
        { from, to, nmi, via: [{ passage: 'canal', atNmi: Math.round(nmi * random.next()) }] },
        { from, to, nmi: nmi + random.pick([100, 600]), via: [] },
      ];
    });
  const ports = scenario.ports.map((port) => ({
    ...port,
    ...sometimes({ alternates: random.shuffle(codes.filter((code) => code !== port.code)).slice(0, 2) }),
    ...sometimes({ berths: random.pick([1, 1, 2]) }),
    ...sometimes({ offWindowWaitHours: random.pick([4, 14]), windowHours: random.pick([3, 12]) }),
    ...sometimes({ teuPerHour: random.pick([20, 100]) }),
  }));
  // The draw's own late starts would leave few fleets with a vessel that nothing touches.
  const vessels = scenario.vessels.map(({ startsAt, ...vessel }) => ({
    ...vessel,
    ...(startsAt && sometimes({ startsAt })),
    ...sometimes({ lateAtEndPerHour: 200 }, 0.2),
  }));
  return parseScenario({
    ...scenario,
    version: 2,
    costs: {
      ...scenario.costs,
      omitCall: random.pick([0, 20_000, 100_000]),
      ...sometimes({ divertCall: 5000 }),
      ...sometimes({ reroutePerTeu: 15 }),
    },
    ...sometimes({ closureMarginHours: random.pick([0, 6]) }),
    ...sometimes({ swapWindowHours: 60 }, 0.3),
    ...sometimes({ maxOtherOmissions: random.below(2) }),
    ...sometimes({ charter: { waitHours: random.pick([0, 24]), knots: 12, costPerTeu: 30 } }),
    ...sometimes({ cabotage: ['P1'] }, 0.2),
    ...sometimes({
      carbonSchemes: [
        { name: 'Scheme', pricePerTon: 70, ports: codes.slice(0, 2), ignoredPorts: [codes[2]], crossingShare: 0.5 },
      ],
    }),
    passages: [
      { id: 'canal', name: 'Canal', transitHours: random.pick([0, 3]), toll: 8000, tollPerTeu: 2, congestion: 0.2 },
    ],
    ports,
    ways,
    landLinks: pairs
      .filter(() => random.chance(0.3))
      .map(([from, to]) => ({ from: from.code, to: to.code, hours: random.pick([6, 48]), costPerTeu: 60 })),
    vessels,
    disruptions: randomNotices(random, codes, (shape.calls ?? 5) * 36),
  });
}

export const randomTiedNetwork = (seed: number, shape?: Shape) => new Network(randomVersion2(seed, shape));
