import { hoursOf } from '../../../../shared/base/time.js';
import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import { placeRefOf } from '../../../../shared/contracts/state/fleet-state.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import { passageName } from '../../../../shared/core/model/words/way-names.js';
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
    for (const { call, port, passage, deadline, advice } of outlook) {
      if (!vessel || !deadline) continue;
      const key = JSON.stringify(passage === undefined ? [KIND, id, call] : [KIND, id, null, passage]);
      const place = placeRefOf({ port, passage });
      const leftHours = hoursOf(deadline) - nowHours;
      // A deadline that a re-plan moves back a little is still the same decision.
      const warningHours = config.decisionWarningHours * (plans.alerts.has(key) ? 2 : 1);
      if (leftHours < 0) passed.add(key);
      if (leftHours < 0 || leftHours > warningHours) continue;
      due.add(key);
      const notices = facts
        .noticesAhead(vessel)
        .filter((notice) => placeCodeOf(notice) === placeCodeOf(place) && notice.state === 'in-force');
      board.set(key, at, {
        kind: KIND,
        severity: 'warning',
        summary: `${vessel.name || id}: ${advice}`,
        vessel: id,
        service: vessel.service,
        ...place,
        notices: notices.map((notice) => notice.id),
        eventId,
      });
    }
  }
  for (const [key, { kind, vessel = '', port = '', passage }] of plans.alerts) {
    if (kind !== KIND || due.has(key)) continue;
    const place =
      passage === undefined
        ? network.ports.get(port)?.name || port
        : passageName(network.passages.get(passage) ?? { code: passage, name: '' });
    const choice = `${network.vessels.get(vessel)?.name || vessel} at ${place}`;
    const resolution = passed.has(key)
      ? `The deadline for ${choice} has passed, and the plan in force stands.`
      : `No decision is due any more for ${choice}.`;
    board.set(key, at, undefined, resolution);
  }
}
