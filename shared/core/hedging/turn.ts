import { totalOf } from '../model/cost.js';
import { type Decisions, sameVia, type Step } from '../model/formats/plan.js';
import type { Network, Port, Vessel } from '../model/network.js';
import { waysTo } from '../model/rules/sea-leg.js';
import type { Progress } from '../model/situation.js';
import type { SailedCall } from '../model/voyage.js';
import { netVia } from '../model/ways.js';
import { type ExposedVoyage, type Priced, stepsOf, withSteps } from './exposed-voyage.js';
import { routesAfter } from './follow.js';
import type { Reopening } from './reopenings.js';
import { progressAt, type PlannedSailing } from './sail-on.js';

export interface Turn {
  plan: Decisions;
  progress: Progress;
  costsAtMost: (limit: number) => boolean;
}

/** A vessel that sails as planned until some moment, and by another plan from there. */
export function turnAt(
  exposed: ExposedVoyage,
  sailing: PlannedSailing,
  wanted: Decisions,
  reopening: Reopening,
  atHours: number,
): Turn {
  const { network, vessel, planned, lots } = exposed;
  const other = exposed.sail(wanted, reopening).calls;
  const portsWanted = (made: string[]): Port[] =>
    [other.find(({ call }) => !made.includes(call.id)), vessel.calls.find(({ id }) => !made.includes(id))]
      .concat(vessel.calls.slice(-1))
      .flatMap((next) => next?.port ?? []);
  const progress = progressAt(sailing, atHours, portsWanted);
  const made = progress.made.map(({ id }) => id);
  const [followed, ahead] = [stepsOf(planned), stepsOf(wanted).filter(({ id }) => !made.includes(id))];
  const onLeg = (steps: Step[], legs: SailedCall[]): Step[] =>
    steps.map((step, index) =>
      index === made.length
        ? byWayAhead(
            network,
            vessel,
            progress,
            step,
            legs.find(({ call }) => call.id === step.id)!,
          )
        : step,
    );
  const steps = onLeg([...followed.slice(0, made.length), ...ahead], other);
  const plan = { ...withSteps(wanted, steps), cargo: routesAfter(lots, made, planned, wanted) };
  function costsAtMost(limit: number): boolean {
    // The model prices a leg that is over by the table, and so forgets any detour on the one now under way.
    const goingOn = withSteps(planned, onLeg(followed, sailing.voyage.calls));
    const forgotten = totalOf(sailing.voyage.cost) - totalOf(exposed.sail(goingOn, reopening, progress).cost);
    const isWithin = ({ cost }: Priced): boolean => forgotten + cost <= limit;
    return isWithin(exposed.price(plan, reopening, progress)) || isWithin(exposed.fit(plan, reopening, progress));
  }
  return { plan, progress, costsAtMost };
}

/** At sea, a way is named by all the passages of the leg, those that the vessel must go back through included. */
function byWayAhead(
  network: Network,
  vessel: Vessel,
  { underway }: Progress,
  { via: planned, ...step }: Step,
  { port, way }: SailedCall,
): Step {
  if (!underway) return { ...step, ...(planned && { via: planned }) };
  const ways = waysTo(network, vessel, port, port, underway);
  const index = ways.findIndex(({ via }) => sameVia(netVia(via), netVia(way.via)));
  return { ...step, ...(index > 0 && { via: ways[index].via }) };
}
