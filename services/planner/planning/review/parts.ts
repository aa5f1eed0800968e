// Cuts the way from the plan in force to the best plan into the smallest parts that can be approved one by one.
import { linkedGroups } from '../../../../shared/base/linked-groups.js';
import { carryLot, vesselsOf } from '../../../../shared/core/model/carriage.js';
import type { Evaluation } from '../../../../shared/core/model/evaluate.js';
import { type Decisions, type Leg, sameLegs } from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Vessel } from '../../../../shared/core/model/network.js';
import type { Calendars } from '../../../../shared/core/model/rules/calendar.js';
import type { Amendment } from './amendment.js';
import { type LotChange, ownerOf } from './cargo-changes.js';
import { isWorthwhile, type TriedAmendment, type Trials } from './trials.js';

export interface PlanPart {
  changers: Vessel[];
  lots: LotChange[];
}

/** A part that fails alone is tried with this many of its neighbours at most. */
const MOST_NEIGHBOURS = 3;
/** Parts that stand alone are burdened with another only if it adds this share to what they save. */
const JOINING_SHARE = 0.25;

/**
 * A lot goes with each vessel whose new calls it needs, that leave it no way to stay as it is, or whose booking it
 * goes back to. Any other goes with
 * the vessel whose trouble it is. Times tie nothing, since they are chosen afresh on approval.
 */
export function partsOf(
  { changers, lots }: PlanPart,
  before: Evaluation,
  after: Evaluation,
  calendars: Calendars,
): PlanPart[] {
  const { network } = before;
  const breaks = (lot: Lot, legs: Leg[], isNew: (vessel: Vessel) => boolean): boolean =>
    carryLot(network, calendars, lot, legs, (id) => (isNew(network.call(id).vessel) ? after : before).times(id)).broken
      .length > 0;
  function vesselsFor(change: LotChange): Vessel[] {
    const { lot, route, standIn, legs } = change;
    const on = (some: Leg[]): Vessel[] => vesselsOf(network, some).filter((vessel) => changers.includes(vessel));
    const needed = [
      ...on(legs).filter((one) => breaks(lot, legs, (vessel) => vessel !== one)),
      ...(standIn ? [] : on(route).filter((one) => breaks(lot, route, (vessel) => vessel === one))),
      ...(sameLegs(legs, lot.booking) && !standIn ? on(legs) : []),
    ];
    return needed.length ? needed : [(standIn ? undefined : on(route).at(0)) ?? ownerOf(network, change)];
  }
  const items = [
    ...changers.map((vessel) => ({ part: { changers: [vessel], lots: [] }, links: [vessel] })),
    ...lots.map((change) => ({ part: { changers: [], lots: [change] }, links: vesselsFor(change) })),
  ];
  return linkedGroups(items, ({ links }) => links).map((group) => joined(group.map(({ part }) => part)));
}

function joined(parts: readonly PlanPart[]): PlanPart {
  return { changers: parts.flatMap(({ changers }) => changers), lots: parts.flatMap(({ lots }) => lots) };
}

function vesselsIn({ network }: Trials, { changers, lots }: PlanPart): Vessel[] {
  return [...changers, ...lots.flatMap(({ route, legs }) => vesselsOf(network, [...route, ...legs]))];
}

/** With the speeds and holds of `plan` to start from. */
export function amendmentFor(trials: Trials, part: PlanPart, plan: Decisions): Amendment {
  const stepsOf = (vessels: readonly Vessel[]): Decisions['vessels'] =>
    plan.vessels.filter(({ id }) => vessels.some((vessel) => vessel.id === id));
  const others = vesselsIn(trials, part).filter((vessel) => !part.changers.includes(vessel));
  const cargo = part.lots.map(({ lot, legs }) => ({ id: lot.id, legs }));
  return { calls: stepsOf(part.changers), cargo, times: stepsOf(others) };
}

/** Tries each part. Those that there is no time for are tried as one. */
export function inTime(
  parts: readonly PlanPart[],
  tryOut: (part: PlanPart) => TriedAmendment | undefined,
  isOverdue: () => boolean,
): { part: PlanPart; trial: TriedAmendment | undefined }[] {
  const tried = [];
  for (const left = [...parts]; left.length;) {
    const part = joined(left.splice(0, isOverdue() ? left.length : 1));
    tried.push({ part, trial: tryOut(part) });
  }
  return tried;
}

/**
 * The parts that stand alone. A change of calls that does not pay alone is joined to as few of the
 * parts that it shares vessels with as make it worthwhile, or else left out.
 */
export function standingAlone(
  trials: Trials,
  parts: readonly PlanPart[],
  tryOut: (part: PlanPart) => TriedAmendment | undefined,
  isOverdue: () => boolean,
): TriedAmendment[] {
  let tried = inTime(parts, tryOut, isOverdue);
  for (const failed of tried.filter(({ part, trial }) => part.changers.length && !isWorthwhile(trial))) {
    if (!tried.includes(failed) || isOverdue()) continue;
    const own = new Set(vesselsIn(trials, failed.part));
    const neighbours = tried
      .map((other) => ({ other, shared: vesselsIn(trials, other.part).filter((vessel) => own.has(vessel)).length }))
      .filter(({ other, shared }) => other !== failed && shared > 0)
      .sort((a, b) => b.shared - a.shared)
      .slice(0, MOST_NEIGHBOURS)
      .map(({ other }) => other);
    const joinedWith = (
      others: typeof tried,
    ): { others: typeof tried; part: PlanPart; trial: TriedAmendment } | undefined => {
      const part = joined([...others, failed].map((each) => each.part));
      const trial = others.length ? tryOut(part) : undefined;
      const apart = others.reduce((sum, each) => sum + (isWorthwhile(each.trial) ? each.trial.draft.saving : 0), 0);
      return isWorthwhile(trial) && trial.draft.saving > apart * (1 + JOINING_SHARE)
        ? { others, part, trial }
        : undefined;
    };
    let least = joinedWith(neighbours.slice(0, 1)) ?? (neighbours.length > 1 ? joinedWith(neighbours) : undefined);
    if (!least) continue;
    for (const spare of least.others.toReversed())
      least = joinedWith(least.others.filter((other) => other !== spare)) ?? least;
    const { others, part, trial } = least;
    tried = [...tried.filter((each) => each !== failed && !others.includes(each)), { part, trial }];
  }
  return tried.map(({ trial }) => trial).filter(isWorthwhile);
}
