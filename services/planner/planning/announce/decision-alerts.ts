import { hoursOf } from '../../../../shared/base/time.js';
import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import type { Facts } from '../facts/facts.js';

const KIND = 'decision-due';

/** Fires an alert for each outlook whose deadline is near, and resolves those whose deadline has passed or gone. */
export function reviewDeadlines(facts: Facts, outbox: Message[]): void {
  const { network, plans, config, nowHours, at } = facts;
  const board = new AlertBoard(plans.alerts, outbox);
  const due = new Set<string>();
  const passed = new Set<string>();
  for (const { vessel: id, outlook = [], eventId } of plans.itineraries.values()) {
    const vessel = network.vessels.get(id);
    for (const { call, port, deadline, advice } of outlook) {
      if (!vessel || !deadline) continue;
      const key = JSON.stringify([KIND, id, call]);
      const leftHours = hoursOf(deadline) - nowHours;
      // A deadline that a re-plan moves back a little is still the same decision.
      const warningHours = config.decisionWarningHours * (plans.alerts.has(key) ? 2 : 1);
      if (leftHours < 0) passed.add(key);
      if (leftHours < 0 || leftHours > warningHours) continue;
      due.add(key);
      const notices = facts
        .noticesAhead(vessel)
        .filter((notice) => notice.port === port && notice.state === 'in-force');
      board.set(key, at, {
        kind: KIND,
        severity: 'warning',
        summary: `${vessel.name || id}: ${advice}`,
        vessel: id,
        service: vessel.service,
        port,
        notices: notices.map((notice) => notice.id),
        eventId,
      });
    }
  }
  for (const [key, { kind, vessel = '', port = '' }] of plans.alerts) {
    if (kind !== KIND || due.has(key)) continue;
    const choice = `${network.vessels.get(vessel)?.name || vessel} at ${network.ports.get(port)?.name || port}`;
    const resolution = passed.has(key)
      ? `The deadline for ${choice} has passed, and the plan in force stands.`
      : `No decision is due any more for ${choice}.`;
    board.set(key, at, undefined, resolution);
  }
}
