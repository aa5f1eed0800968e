import { routesOf } from '../model/decisions.js';
import type { Decisions, Step } from '../model/formats/plan.js';
import type { Candidate, Weighing } from './candidates.js';
import { cheapest, orderOf, type Priced, stepsOf, withSteps } from './exposed-voyage.js';
import { madeCallOf, routesAfter, workAt } from './follow.js';
import type { Reopening } from './reopenings.js';

/** Five reopenings of equal weight stand for the whole range. */
export const WEIGHED_SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];
/** Less than this, in the currency, is rounding. */
const MIN_SAVING = 1;

/** What a vessel does before more is known: its next leg, and the cargo work up to the end of it. */
interface Commitment {
  key: string;
  /** The voyage up to and including the call at the end of that leg. */
  steps: Step[];
  /** Those of its calls whose cargo work can't wait for the port to reopen. */
  worked: string[];
  /** A plan that makes it. */
  plan: Decisions;
}

export interface Hedge {
  /** The best plan for the announced ends that makes the commitment. */
  plan: Decisions;
  /** In expected cost, against starting on the best plan for the announced ends. */
  saving: number;
}

export interface Steadiness {
  /** The vessel's calls in force. It leaves them only to save more than `minCallSaving`. */
  inForce: Step[];
  minCallSaving: number;
}

/** The first moves that promise a lower expected cost than the planned one, best first. */
export function hedgesFor(
  { exposed, reopenings, exposures, candidates }: Weighing,
  { inForce, minCallSaving }: Steadiness,
): Hedge[] {
  const madeCount = exposed.progress.made.length;
  const length = Math.max(1, madeCount) + 1;
  const headOf = (steps: readonly Step[]): string => orderOf(steps.slice(0, length));
  const weighed = WEIGHED_SHARES.map((share) => reopenings.at(share));

  function commitmentOf(plan: Decisions): Commitment {
    const steps = stepsOf(plan).slice(0, length);
    const ahead = steps.slice(madeCount);
    const worked = ahead.map(({ id }) => id).filter((id) => !exposures.some(({ call }) => call.id === id));
    const legsOf = routesOf(plan);
    const work = exposed.lots.map((lot) => workAt(worked, legsOf(lot)));
    return { key: JSON.stringify([orderOf(ahead), ahead.map(({ speed }) => speed), work]), steps, worked, plan };
  }

  /** Makes the commitment, learns the reopening, and goes on by the candidate. */
  function follow(commitment: Commitment, candidate: Candidate, reopening: Reopening): Priced {
    const free = candidate.in(reopening);
    if (commitmentOf(free.plan).key === commitment.key) return free;
    const steps = [...commitment.steps, ...stepsOf(free.plan).slice(length)];
    const cargo = routesAfter(exposed.lots, commitment.worked, commitment.plan, free.plan);
    const begun = { ...withSteps(free.plan, steps), cargo };
    const made = exposed.sail(begun, reopening).calls.slice(0, length).map(madeCallOf);
    const progress = { made, freeAtHours: made[made.length - 1].departureHours };
    const { plan } = exposed.fit(begun, reopening, progress);
    const priced = exposed.price(plan, reopening);
    if (priced.cost < Infinity) return priced;
    // The reopening has undone some of the cargo work, as when a feeder comes too late.
    const loose = exposed.fit(withSteps(free.plan, steps), reopening, progress);
    return exposed.price(loose.plan, reopening);
  }

  const candidatesAfter = ({ steps }: Commitment): Candidate[] =>
    candidates.filter((candidate) => headOf(candidate.steps) === headOf(steps));

  function recourse(
    commitment: Commitment,
    reopening: Reopening,
    extra: (candidate: Candidate) => number = () => 0,
  ): Priced {
    const bound = (candidate: Candidate): number => candidate.in(reopening).cost + extra(candidate);
    let best: Priced = { plan: commitment.plan, cost: Infinity };
    for (const candidate of candidatesAfter(commitment).sort((a, b) => bound(a) - bound(b) || 0)) {
      if (bound(candidate) >= best.cost) break;
      const { plan, cost } = follow(commitment, candidate, reopening);
      best = cheapest([best, { plan, cost: cost + extra(candidate) }]);
    }
    return best;
  }

  /** Gives up, with Infinity, once it can't come in below `cutoff`. */
  function expectedCost(commitment: Commitment, cutoff: number): number {
    const after = candidatesAfter(commitment);
    const costs = weighed.map((reopening) => Math.min(...after.map((candidate) => candidate.in(reopening).cost)));
    const reluctance = headOf(commitment.steps) === headOf(inForce) ? 0 : minCallSaving;
    const mean = (): number => reluctance + costs.reduce((sum, cost) => sum + cost) / costs.length;
    for (const [index, reopening] of weighed.entries()) {
      if (mean() >= cutoff) return Infinity;
      costs[index] = recourse(commitment, reopening).cost;
    }
    return mean();
  }

  const planned = commitmentOf(exposed.planned);
  const rivals = new Map<string, Commitment>();
  for (const reopening of weighed) {
    for (const candidate of candidates) {
      const { plan, cost } = candidate.in(reopening);
      const commitment = commitmentOf(plan);
      if (cost < Infinity && commitment.key !== planned.key) rivals.set(commitment.key, commitment);
    }
  }
  if (!rivals.size) return [];
  const plannedCost = expectedCost(planned, Infinity);
  // With no price for the planned move there is nothing to compare with, and it is known to be valid.
  if (plannedCost === Infinity) return [];
  const changeCost = ({ steps }: Candidate): number => (orderOf(steps) === orderOf(inForce) ? 0 : minCallSaving);
  const hedges: Hedge[] = [];
  let toBeat = plannedCost - MIN_SAVING;
  for (const rival of rivals.values()) {
    const cost = expectedCost(rival, toBeat);
    if (cost >= toBeat) continue;
    const published = recourse(rival, reopenings.announced, changeCost);
    if (published.cost === Infinity) continue;
    hedges.unshift({ plan: published.plan, saving: plannedCost - cost });
    toBeat = cost - MIN_SAVING;
  }
  return hedges;
}
