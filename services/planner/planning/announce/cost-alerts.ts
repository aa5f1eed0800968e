import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import { placeRefOf } from '../../../../shared/contracts/state/fleet-state.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import { digest, type Facts } from '../facts/facts.js';

const KIND = 'disruption-cost';

/**
 * Tells what each notice in force costs the fleet, once its options have been compared, and again when it is revised.
 * The paper's model has no such alert, since a recovery there may cost less than the published plan.
 */
export function reviewCosts({ network, fleet, plans, at }: Facts, outbox: Message[]): void {
  const board = new AlertBoard(plans.alerts, outbox);
  const nameOf = (code: string): string => (network.ports.get(code) ?? network.passages.get(code))?.name || code;
  const due = new Set<string>();
  for (const [noticeKey, { vessels, why, basis, alongWith = [] }] of network.terms.keepsSchedule
    ? plans.assessments
    : []) {
    const notice = fleet.notices.get(noticeKey);
    if (notice?.state !== 'in-force' || notice.status === 'advisory' || !vessels.length) continue;
    const key = JSON.stringify([KIND, noticeKey]);
    const name = nameOf(placeCodeOf(notice));
    due.add(key);
    // An assumed end moves on by itself, which is no news.
    const isAssumed = [...fleet.notices.values()].some(
      (each) => each.assumed && (each === notice || alongWith.includes(placeCodeOf(each))),
    );
    const variant = isAssumed ? digest([notice.status, notice.assumed || notice.until, alongWith]) : basis;
    if (plans.alerts.get(key)?.variant !== variant) board.set(key, at, undefined, `${name} has newer figures.`);
    board.set(key, at, {
      kind: KIND,
      severity: 'warning',
      summary: `${name} ${notice.status}. ${why}`,
      ...placeRefOf(notice),
      notices: [notice.id],
      eventId: notice.cause.eventId,
      variant,
    });
  }
  for (const [key, alert] of plans.alerts) {
    if (alert.kind !== KIND || due.has(key)) continue;
    board.set(key, at, undefined, `The notice for ${nameOf(placeCodeOf(alert))} is no longer in force.`);
  }
}
