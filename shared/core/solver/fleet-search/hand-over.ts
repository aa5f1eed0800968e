import { groupBy } from '../../../base/group-by.js';
import type { Step } from '../../model/formats/plan.js';
import { Chromosome } from '../hea/chromosome.js';
import { Repair } from '../hea/repair.js';
import type { Ship, Stop } from '../working-plan/ship.js';
import type { ShipProblem } from './ship-moves.js';

/** Sister ships further down the list call too far off in time to take the same cargo. */
const NEAREST_CALLS = 2;

/** One ship makes a call that it had omitted, so that another can omit its own call at that port. */
export interface HandOver {
  restored: Stop;
  omitted: Stop;
}

/** Each ship alone sees only the loss in its half of a hand-over, so no search of one ship finds it. */
export function handOversAmong(problems: readonly ShipProblem[]): HandOver[] {
  const optional = problems.flatMap(({ ship, decoder: { voyage } }) =>
    voyage.calls.filter((_, number) => voyage.omittable[number]).map(({ ordinal }) => ship.stops[ordinal]),
  );
  const kept = groupBy(
    optional.filter(({ order }) => order >= 0),
    ({ port }) => port,
  );
  return optional
    .filter(({ order }) => order < 0)
    .flatMap((restored) => {
      const hoursApart = ({ call }: Stop): number => Math.abs(call.arrivalHours - restored.call.arrivalHours);
      return (kept.get(restored.port) ?? [])
        .filter(({ ship }) => ship !== restored.ship)
        .sort((a, b) => hoursApart(a) - hoursApart(b))
        .slice(0, NEAREST_CALLS)
        .map((omitted) => ({ restored, omitted }));
    });
}

/** Both ships' new steps. Undefined if the plan has moved on, or a ship can't sail its half. */
export function stepsFor(
  { restored, omitted }: HandOver,
  problems: readonly ShipProblem[],
): Map<Ship, Step[]> | undefined {
  if (restored.order >= 0 || omitted.order < 0) return undefined;
  const steps = new Map<Ship, Step[]>();
  for (const stop of [restored, omitted]) {
    const { ship, decoder } = problems.find((problem) => problem.ship === stop.ship)!;
    const { voyage } = decoder;
    const child = new Chromosome(voyage.size).adopt(voyage.orderOf(ship.timetable.steps));
    const gene = child.geneOf(voyage.calls.indexOf(stop.call));
    if (stop === omitted) child.omit(gene);
    else child.restoreInTurn(gene);
    new Repair(decoder).order(child);
    const decoded = child.evaluate(decoder) < Infinity && decoder.decode(child.order);
    if (!decoded) return undefined;
    steps.set(ship, voyage.stepsOf(decoded.order, decoded.knots));
  }
  return steps;
}
