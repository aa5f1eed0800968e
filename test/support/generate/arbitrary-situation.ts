import { Random } from '../../../shared/base/random.js';
import { madeCallOf } from '../../../shared/core/hedging/follow.js';
import { evaluate } from '../../../shared/core/model/evaluate.js';
import { isLand, isShipLeg } from '../../../shared/core/model/formats/plan.js';
import type { Network } from '../../../shared/core/model/network.js';
import {
  openingSituation,
  type Progress,
  type Situation,
  type VoyageState,
} from '../../../shared/core/model/situation.js';
import { madeStepOf, type SailedVoyage } from '../../../shared/core/model/voyage.js';
import { recover } from '../../../shared/core/solver/recover.js';
import { randomDisruptions, START_HOURS } from './arbitrary-scenario.js';
import { randomNotices } from './arbitrary-version-2.js';

/**
 * A fleet part of the way through a recovery plan, when the notices change. If `messy`, operators have given orders
 * that the plan breaks, and some vessels have just called out of order.
 */
export function randomSituation(network: Network, seed: number, { messy = true, without = [] } = {}): Situation {
  const random = new Random(seed, 1);
  const opening = openingSituation(network);
  const { decisions } = recover(
    network,
    opening,
    random.chance(0.5) ? { without } : { without, strategies: ['speed', 'swap', 'skip'] },
  );
  const sailed = [...evaluate(network, opening, decisions).voyages.values()];
  const spanHours = Math.ceil(
    Math.max(1, ...sailed.flatMap(({ calls }) => calls.map(({ berthHours }) => berthHours - START_HOURS))),
  );
  const nowHours = START_HOURS + random.below(spanHours);

  const voyages = sailed.map((voyage): VoyageState => {
    const { vessel } = voyage;
    const steps = decisions.vessels.find(({ id }) => id === vessel.id).calls;
    const progress = progressAt(network, voyage, nowHours, random, messy);
    const made = progress.made.map(madeStepOf);
    const inForce = [...made, ...steps.filter((step) => !made.some(({ id }) => id === step.id))];
    const orders = {
      ...(messy && random.chance(0.25) && { pinnedCalls: [random.pick(vessel.calls).id] }),
      ...(messy && random.chance(0.2) && { speedCap: vessel.economicSpeed + random.pick([-5, -1, 1]) }),
    };
    return { vessel: vessel.id, role: random.pick(['replan', 'replan', 'support']), progress, inForce, orders };
  });
  const made = new Set(voyages.flatMap(({ progress }) => progress.made.map(({ id }) => id)));
  const lots = decisions.cargo.map(({ id, legs }) => {
    const isOver = ({ load, discharge }) => made.has(discharge) && made.has(load ?? discharge);
    const next = legs.findLastIndex((leg) => isShipLeg(leg) && isOver(leg)) + 1;
    const isHired = next < legs.length && !legs.slice(next).some(isShipLeg);
    const settled = isHired && random.chance(0.5);
    const isOnRoad = next < legs.length - 1 && isLand(legs[next]) && !made.has(legs[next + 1].load);
    return { id, legs, settled, hauled: !settled && isOnRoad && random.chance(0.5) };
  });
  const disruptions = [
    ...opening.disruptions.filter(() => random.chance(0.5)),
    ...(network.passages.size ? randomNotices : randomDisruptions)(random, [...network.ports.keys()], spanHours),
  ];
  return { disruptions, voyages, lots, nowHours };
}

function progressAt(
  network: Network,
  voyage: SailedVoyage,
  nowHours: number,
  random: Random,
  messy: boolean,
): Progress {
  const { vessel, calls } = voyage;
  const made = calls.filter(({ berthHours }) => berthHours <= nowHours).map(madeCallOf);
  const last = made.at(-1);
  if (!last) return { made, freeAtHours: vessel.startsAtHours + random.pick([0, 0, 30]) };
  if (last.departureHours >= nowHours || made.length === calls.length) {
    last.departureHours += random.pick([0, 0, 20]);
    return { made, freeAtHours: last.departureHours };
  }
  const open = vessel.calls.filter((call) => !made.some(({ id }) => id === call.id));
  if (messy && open.length > 2 && random.chance(0.3)) {
    const times = { arrivalHours: nowHours, berthHours: nowHours, departureHours: nowHours + 12 };
    made.push({ id: random.pick(open.slice(0, -1)).id, speed: vessel.economicSpeed, ...times });
    return { made, freeAtHours: times.departureHours };
  }
  const next = calls[made.length];
  const here = calls[made.length - 1].port;
  const share = Math.min(1, (nowHours - last.departureHours) / (next.arrivalHours - last.departureHours));
  const toGo = (port) => (1 - share) * network.distanceNmi(here, port) + share * network.distanceNmi(next.port, port);
  const ports = open.flatMap(({ port }) => [port, ...port.alternates]).concat(vessel.calls.at(-1).port);
  // It is taken to be short of any canal for the first half of the leg, and through it for the second.
  const waysTo = (port) => {
    const ways = network.waysBetween(share < 0.5 ? here : next.port, port);
    return ways.map(({ nmi, transits }) => ({
      nmi: toGo(port) + nmi - ways[0].nmi,
      via: transits.map(({ passage }) => ({ passage: passage.code, atNmi: toGo(port) / 2 })),
    }));
  };
  return {
    made,
    freeAtHours: nowHours,
    underway: {
      sailedNmi: share * network.distanceNmi(here, next.port),
      speed: next.speed,
      toGoNmi: Object.fromEntries(ports.map((port) => [port.code, toGo(port)])),
      ...(network.passages.size && { ways: Object.fromEntries(ports.map((port) => [port.code, waysTo(port)])) }),
    },
    ...(share === 1 && { anchored: { port: next.port.code, sinceHours: next.arrivalHours } }),
  };
}
