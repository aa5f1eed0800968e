// The model of docs/version-1.md with speed, swap and skip, as a mixed-integer linear programme for HiGHS. It is a second
// opinion on the optimum, and a peer in the benchmarks.
//
// It imports nothing from the solver, but shares these parts of the model with it, and so can't find a fault in them:
// the Network (calls, windows, lots, speeds, distances and rates), the port calendars (berth and departure times under
// closures, backlogs and congestion) and isTouched (which vessels may swap or omit calls). The order of calls, berth
// windows, the costs, a lot's options and capacity are written anew here, and must not call the model's rules.
import { createRequire } from 'node:module';
import type { Decisions, Step } from '../../shared/core/model/formats/plan.js';
import { isTouched } from '../../shared/core/model/freedom.js';
import type { Network, Vessel } from '../../shared/core/model/network.js';
import { type Calendars, calendarsOf } from '../../shared/core/model/rules/calendar.js';
import type { Situation } from '../../shared/core/model/situation.js';
import { addCargo } from './milp/cargo.js';
import { constant, minus, Programme, type Sum, valueOf } from './milp/programme.js';
import { addRotation } from './milp/rotation.js';
import { addTiming } from './milp/timing.js';

interface Highs {
  solve(problem: string, options: object): { Status: string; Columns: Record<string, { Primal?: number }> };
}

const highs = await (createRequire(import.meta.url)('highs') as () => Promise<Highs>)();

/** To the cent. The default stops within 0.01%. */
const OPTIONS = { mip_rel_gap: 0, mip_abs_gap: 0.005, output_flag: false };

/**
 * The optimum for the vessels of a situation, before they sail. No cargo may change ship: vessels are then independent,
 * and each is a programme of its own. `solverMs` is the time in HiGHS, without that of writing the programmes.
 */
export function solveMilp(network: Network, { disruptions, voyages }: Situation) {
  const calendars = calendarsOf(network, disruptions);
  const decisions: Decisions = { vessels: [], cargo: [] };
  let [total, solverMs] = [0, 0];
  for (const state of voyages) {
    const vessel = network.vessel(state.vessel);
    if (state.progress || vessel.lots.some(({ booking }) => booking.length > 1)) {
      throw new Error(`Vessel ${vessel.id} is under way or has connecting cargo, which the MILP does not cover.`);
    }
    const { model, legs, fates } = formulate(network, calendars, vessel, isTouched(network, calendars, state));
    const text = model.toString();
    const startMs = performance.now();
    const { Status, Columns } = highs.solve(text, OPTIONS);
    solverMs += performance.now() - startMs;
    if (Status !== 'Optimal') throw new Error(`HiGHS ended with "${Status}" for vessel ${vessel.id}.`);

    const holds = (sum: Sum) => valueOf(sum, Columns) > 0.5;
    const calls: Step[] = [{ id: vessel.calls[0].id }];
    for (let here = 0; here < vessel.calls.length - 1;) {
      const { to, speeds } = legs.find(({ from, sailed }) => from === here && holds(sailed))!;
      calls.push({ id: vessel.calls[to].id, speed: speeds.find(({ chosen }) => holds(chosen))!.knots });
      here = to;
    }
    decisions.vessels.push({ id: vessel.id, calls });
    const rerouted = fates.filter(({ lot, legs, chosen }) => legs !== lot.booking && holds(chosen));
    decisions.cargo.push(...rerouted.map(({ lot, legs }) => ({ id: lot.id, legs })));
    total += valueOf(model.objective, Columns);
  }
  return { decisions, total, solverMs };
}

function formulate(network: Network, calendars: Calendars, vessel: Vessel, touched: boolean) {
  const { rates, scenario } = network;
  const model = new Programme();
  const rotation = addRotation(model, network, vessel, {
    maySwap: touched,
    mayOmit: ({ port }) => touched && (scenario.omitPolicy === 'any' || calendars(port).disrupted),
  });
  const timing = addTiming(model, calendars, vessel, rotation);
  const fates = addCargo(model, network, vessel, rotation, timing);

  const taxPerTon = rates.co2PerTonOfFuel * rates.carbonTaxPerTon;
  for (const { nmi, speeds } of rotation.legs) {
    for (const { knots, chosen } of speeds) {
      const tons = ((vessel.heavyFuelTonsPerDay + vessel.fuelCoefficient * knots ** 3) / 24) * (nmi / knots);
      model.charge(tons * (rates.heavyFuelPerTon + taxPerTon) + nmi * vessel.costPerNmi, chosen);
    }
  }
  const inPortPerHour = rates.waitingPerHour + (vessel.lightFuelTonsPerDay / 24) * (rates.lightFuelPerTon + taxPerTon);
  vessel.calls.forEach(({ port, stayHours }, i) => {
    const dues = port.callCost + port.callCostPerTeu * vessel.capacityTeu;
    model.charge(dues - rates.waitingPerHour * stayHours, rotation.kept[i]);
    model.charge(inPortPerHour, minus(timing.departure[i], timing.arrival[i]));
    model.charge(rates.omitCall, minus(constant(1), rotation.kept[i]));
    model.charge(rates.advanceCall, rotation.advanced[i]);
  });
  return { model, legs: rotation.legs, fates };
}
