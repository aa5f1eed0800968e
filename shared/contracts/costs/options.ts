// Sets one plan beside waiting and the narrower options, for some of the vessels.
import { cached } from '../../base/cached.js';
import { round } from '../../base/text.js';
import { publishedFiguresOf } from '../../core/model/evaluate.js';
import type { Figures, VesselPlan } from '../../core/model/formats/plan.js';
import type { Strategy } from '../../core/model/formats/strategies.js';
import type { Network, Vessel } from '../../core/model/network.js';
import type { ComparedOption, OptionName, PlanComparison, PlanStanding, UnpricedOption } from '../events/comparison.js';
import { excessOf, ROUNDING_COST, sumOf } from '../events/figures.js';
import type { Alternative, Baseline } from '../state/plan-state.js';

/** The whole fleet's plan, and what it is measured against. */
export interface Contest {
  network: Network;
  planOf: (vessel: Vessel) => VesselPlan;
  /** Absent until it is priced. */
  waiting?: Pick<Baseline, 'search' | 'vessels' | 'ladder' | 'apart'>;
  alternatives: ReadonlyMap<string, Alternative>;
  /** What to say of an option that is not among them. */
  missing: 'pending' | 'not-run';
}

/** Less than this is what rounding leaves. */
export const LEAST_SAVING = 0.5;

const indexes = new WeakMap<object, Map<string, Figures>>();

/** Every total is added up vessel by vessel from the same rounded figures, so totals agree to the cent. */
export function figuresIn(contest: Contest, vessels: readonly Vessel[], alternative?: Alternative): Figures {
  const listed = alternative?.vessels && cached(indexes, alternative.vessels, () => new Map(alternative.vessels));
  return sumOf(
    contest.network.scenario,
    vessels.map((vessel) => listed?.get(vessel.id) ?? contest.planOf(vessel)),
  );
}

/** The one place where a saving is worked out. A stopgap has none. */
export function standingOf(
  contest: Contest,
  vessels: readonly Vessel[],
  planning?: PlanStanding['planning'],
): PlanStanding {
  const { network, waiting } = contest;
  const plan = figuresIn(contest, vessels);
  const published = sumOf(
    network.scenario,
    vessels.map((vessel) => publishedFiguresOf(network, vessel)),
  );
  const isMeasured = waiting?.vessels && planning !== 'failed' && planning !== 'under-way';
  const againstWaiting = isMeasured ? excessOf(plan, figuresIn(contest, vessels, waiting)) : undefined;
  const saving = againstWaiting && round(0 - againstWaiting.cost, 2) + 0;
  return { published, overPublished: excessOf(plan, published), againstWaiting, saving, planning };
}

/**
 * Those that are hit, and those that help them or bear a part of the cost: any other whose figures differ between the
 * plans, unless it has trouble of its own or calls only where the vessels of `others` do.
 */
export function concernedWith(contest: Contest, hit: readonly Vessel[], others: readonly Vessel[]): Vessel[] {
  const { network, waiting, alternatives } = contest;
  if (!hit.length) return [];
  const [own, theirs] = [hit, others].map(
    (some) => new Set(some.flatMap(({ calls }) => calls.map(({ port }) => port))),
  );
  const apart = new Set([...others.map(({ id }) => id), ...(waiting?.apart ?? [])]);
  return [...network.vessels.values()].filter((vessel) => {
    if (hit.includes(vessel)) return true;
    const meets = (ports: typeof own): boolean => vessel.calls.some(({ port }) => ports.has(port));
    if (apart.has(vessel.id) || (!meets(own) && meets(theirs))) return false;
    const { total } = figuresIn(contest, [vessel]).cost;
    const overPublished = total - publishedFiguresOf(network, vessel).cost.total;
    if (network.terms.keepsSchedule && Math.abs(overPublished) >= ROUNDING_COST) return true;
    return [waiting, ...alternatives.values()].some(
      (other) => figuresIn(contest, [vessel], other).cost.total !== total,
    );
  });
}

/** The narrowest option that allows all that these plans do. */
export function rungOf(ladder: readonly Strategy[][], plans: readonly VesselPlan[], reroutes: boolean): number {
  const ahead = plans.flatMap(({ calls }) => calls.filter(({ reached }) => !reached || reached === 'arrival'));
  const isUsed: Record<Strategy, boolean> = {
    speed: true,
    swap: ahead.some(({ advanced }) => advanced),
    skip: plans.some(({ omitted }) => omitted.length),
    rebook: reroutes,
    divert: ahead.some(({ divertedFrom }) => divertedFrom),
    detour: ahead.some(({ detour }) => detour),
  };
  const rung = ladder.findLastIndex((adds) => adds.some((strategy) => isUsed[strategy]));
  return Math.max(0, rung);
}

export function nameOf(adds: readonly Strategy[] = []): OptionName & { strategy: Strategy } {
  return { strategy: adds.at(-1) ?? 'speed', ...(adds.length > 1 && { adds: [...adds] }) };
}

/**
 * Waiting, the options below `top`, and the plan as the option `own`. The plan is never set beside another search with
 * its own strategies, which would give the same choice a second figure.
 */
export function optionsFor(
  contest: Contest,
  vessels: readonly Vessel[],
  { own, top = own, outOfTime }: { own: number; top?: number; outOfTime: boolean },
): Pick<PlanComparison, 'options' | 'unpriced' | 'chosen'> {
  const { waiting, alternatives, missing } = contest;
  const plan = { ...figuresIn(contest, vessels), ...(outOfTime && { outOfTime }) };
  const [options, unpriced]: [ComparedOption[], UnpricedOption[]] = [[], []];
  let chosen: OptionName['strategy'] | undefined;
  function add(name: OptionName, alternative: Alternative | undefined): void {
    if (!alternative?.vessels) return void unpriced.push({ ...name, search: alternative ? 'failed' : missing });
    const figures = figuresIn(contest, vessels, alternative);
    const isCutShort = alternative.search === 'out-of-time';
    // A search starts from the option before. If it was stopped there, that figure is not its own.
    if (isCutShort && figures.cost.total > (options.at(-1)?.cost.total ?? Infinity) - LEAST_SAVING)
      return void unpriced.push({ ...name, search: 'out-of-time' });
    if (!chosen && Math.abs(figures.cost.total - plan.cost.total) < LEAST_SAVING) chosen = name.strategy;
    options.push({ ...name, ...figures, ...(isCutShort && { outOfTime: true }) });
  }

  add({ strategy: 'wait' }, waiting);
  const ladder = waiting?.ladder ?? [];
  for (let rung = 0; rung <= own || rung < top; rung++) {
    const name = nameOf(ladder[rung]);
    if (chosen && top === own) break;
    if (rung !== own) add(name, alternatives.get(name.strategy));
    else if (!chosen) options.push({ ...name, ...plan });
    if (rung === own) chosen ??= name.strategy;
  }
  return { options, unpriced, chosen: chosen! };
}
