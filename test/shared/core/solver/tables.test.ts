// The solver compiles the model's rules into tables of its own. These properties hold it to the rules for any choice,
// and not only for the good ones that a search ends with.
import { describe, expect, it } from 'vitest';
import { Random } from '../../../../shared/base/random.js';
import { carryLot, lookupIn, mayCharter } from '../../../../shared/core/model/carriage.js';
import { totalOf } from '../../../../shared/core/model/cost.js';
import { aboardTeu } from '../../../../shared/core/model/rules/capacity.js';
import { sailVoyage } from '../../../../shared/core/model/voyage.js';
import { NetworkRouter } from '../../../../shared/core/solver/routing/network-router.js';
import { tableCostOf } from '../../../../shared/core/solver/voyage/decoder.js';
import { Rotation } from '../../../../shared/core/solver/voyage/rotation.js';
import type { Consignment } from '../../../../shared/core/solver/working-plan/consignment.js';
import type { Ship } from '../../../../shared/core/solver/working-plan/ship.js';
import { WorkingPlan } from '../../../../shared/core/solver/working-plan/working-plan.js';
import { forSeeds, randomNetwork } from '../../../support/generate/arbitrary-scenario.js';
import { randomSituation } from '../../../support/generate/arbitrary-situation.js';

const ANYTHING = { speed: true, swap: true, skip: true };

/** A situation takes a search to make, so the properties share them. */
const fleets = new Map();

function setUp(seed: number) {
  if (!fleets.has(seed)) {
    const network = randomNetwork(seed, { vessels: 3, calls: 7, ports: 6, lotsPerVessel: 8, fineSpeeds: true });
    fleets.set(seed, { network, situation: randomSituation(network, seed) });
  }
  const { network, situation } = fleets.get(seed);
  const plan = new WorkingPlan(network, situation, 0);
  const random = new Random(seed, 2);
  const sailed = (ship: Ship, steps = ship.timetable.steps) =>
    sailVoyage(network, plan.calendars, ship.vessel, steps, ship.state.progress);

  /** The calls that are left, some omitted and some swapped, at any speeds. */
  function anySteps(ship: Ship) {
    const voyage = ship.openVoyage(ANYTHING);
    const isEnd = (call: number) => call < voyage.firstMovable || call === voyage.size - 1;
    const order = [...voyage.calls.keys()].filter((call) => isEnd(call) || random.chance(0.85));
    for (let place = 1; place < order.length; place++) {
      if (!isEnd(order[place - 1]) && !isEnd(order[place]) && random.chance(0.3))
        order.splice(place - 1, 2, order[place], order[place - 1]);
    }
    const knots = order.map(() => random.pick(voyage.speeds));
    return { voyage, order, knots, steps: voyage.stepsOf(order, knots) };
  }
  return { network, plan, random, sailed, anySteps, ships: plan.ships.filter(({ nextStop }) => nextStop) };
}

describe("a voyage's tables", () => {
  it('give the times at each call that the model gives', () => {
    const seen = { advanced: 0, held: 0, anchored: 0 };
    forSeeds(60, (seed) => {
      const { ships, sailed, anySteps } = setUp(seed);
      for (const ship of [...ships, ...ships, ...ships]) {
        const { voyage, order, knots, steps } = anySteps(ship);
        const rotation = new Rotation();
        rotation.lay(voyage, order, order.length);
        let hours = voyage.progress.freeAtHours;
        for (const [place, call] of sailed(ship, steps).calls.slice(ship.madeCount).entries()) {
          const berthHours = rotation.berthAfter(place, hours, knots[place]);
          hours = rotation.departureHours(place, berthHours);
          expect(berthHours).toBeCloseTo(call.berthHours, 6);
          expect(hours).toBeCloseTo(call.departureHours, 6);
          seen.advanced += Number(call.advanced);
          seen.held += Number(voyage.disrupted[order[place]] && berthHours > call.arrivalHours);
        }
        seen.anchored += Number(!!voyage.progress.anchored);
      }
    });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  });

  it("price any orders and speeds as the model does, but for a constant: the voyage's past", () => {
    forSeeds(60, (seed) => {
      const { ships, sailed, anySteps } = setUp(seed);
      for (const ship of ships) {
        const [past, ...others] = Array.from({ length: 8 }, () => {
          const { voyage, steps } = anySteps(ship);
          return totalOf(sailed(ship, steps).cost) - tableCostOf(voyage, steps);
        });
        for (const other of others) expect(other).toBeCloseTo(past, 3);
        if (!ship.madeCount) expect(past).toBeCloseTo(0, 3);
      }
    });
  });
});

describe("a lot's tables", () => {
  /** Ships on any timetables, and the model's verdict on a route under them. */
  function setUpCargo(seed: number) {
    const world = setUp(seed);
    const { network, plan, sailed } = world;
    for (const ship of world.ships) plan.setTimetable(ship, ship.timetableOf(world.anySteps(ship).steps));
    const voyages = new Map(plan.ships.map((ship) => [ship.vessel, sailed(ship)]));
    const times = lookupIn(network, (vessel) => voyages.get(vessel));
    const modelCost = (consignment: Consignment, journey) => {
      const { lot, inForce } = consignment;
      const { broken, cost } = carryLot(network, plan.calendars, lot, consignment.legsOf(journey), times);
      const isBarred = journey.charter && !mayCharter(network, lot, consignment.legsOf(inForce), times);
      return broken.length || isBarred ? Infinity : totalOf(cost);
    };
    return { ...world, modelCost, lots: plan.consignments.filter(({ locked }) => !locked) };
  }

  /** Onward from where the lot is, on calls that are there, in time or not. */
  function anyJourney(plan: WorkingPlan, { start, lot }: Consignment, random: Random) {
    const rides = [...start.rides];
    let { ship, load, port } = start;
    while (ship || (port !== lot.destination && random.chance(0.8))) {
      if (!ship) {
        if (!plan.stopsAt(port).length) break;
        load = random.pick(plan.stopsAt(port));
        ship = load.ship;
      }
      const ahead = ship.stops.filter((stop) => !stop.made && stop !== load);
      if (!ahead.length) return undefined;
      const discharge =
        (random.chance(0.6) && ahead.find((stop) => stop.port === lot.destination)) || random.pick(ahead);
      rides.push({ load, discharge });
      [ship, port] = [undefined, discharge.port];
    }
    return { rides, charter: port !== lot.destination };
  }

  it('allow the routes that the model allows, at its cost', () => {
    const seen = { barred: 0, chartered: 0, transhipped: 0 };
    forSeeds(60, (seed) => {
      const { plan, lots, random, modelCost } = setUpCargo(seed);
      for (const consignment of lots) {
        for (const journey of Array.from({ length: 20 }, () => anyJourney(plan, consignment, random)).filter(Boolean)) {
          const cost = modelCost(consignment, journey);
          expect(consignment.price(journey)).toBeCloseTo(cost, 4);
          if (cost === Infinity) seen.barred++;
          else if (journey.charter) seen.chartered++;
          else if (journey.rides.length > 1) seen.transhipped++;
        }
      }
    });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
  });

  it("lead the router to a route at the model's cost, with none cheaper", () => {
    forSeeds(60, (seed) => {
      const { plan, lots, random, modelCost } = setUpCargo(seed);
      const router = new NetworkRouter(plan);
      router.refreshBounds();
      for (const consignment of lots) {
        const query = { from: consignment.start, mayCharter: consignment.mayCharter, ignoreRoom: true };
        const found = router.find(consignment, query);
        const cost = consignment.spent + router.cost;
        if (found) expect(cost).toBeCloseTo(modelCost(consignment, found), 4);
        for (const other of Array.from({ length: 20 }, () => anyJourney(plan, consignment, random)).filter(Boolean))
          expect(modelCost(consignment, other)).toBeGreaterThanOrEqual(cost - 1e-4);
      }
    });
  });

  it('count the TEU aboard as the model does', () => {
    let laden = 0;
    forSeeds(60, (seed) => {
      const { plan, lots, random, modelCost } = setUpCargo(seed);
      const cargo = lots.flatMap((consignment) => {
        const journey = anyJourney(plan, consignment, random);
        if (!journey || modelCost(consignment, journey) === Infinity) return [];
        plan.assign(consignment, journey);
        return { teu: consignment.teu, legs: consignment.legsOf(journey) };
      });
      for (const { timetable, madeCount } of plan.ships) {
        const counted = timetable.stops.slice(madeCount).map((stop) => stop.aboardTeu);
        expect(counted).toEqual(aboardTeu(timetable.steps, cargo).slice(madeCount));
        laden += counted.filter(Boolean).length;
      }
    });
    expect(laden).toBeGreaterThan(100);
  });
});
