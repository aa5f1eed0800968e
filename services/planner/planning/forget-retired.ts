import { AlertBoard } from '../../../shared/contracts/state/alert-board.js';
import { storedRouteOf, strandingOf } from '../../../shared/contracts/state/stored-route.js';
import type { Message } from '../../../shared/contracts/state/table.js';
import { resolveAlertsOf } from './announce/plan-alerts.js';
import { Facts } from './facts/facts.js';
import { carryOrdersOver } from './orders/give-order.js';

/** Drops what a new schedule has made void, once for each. The last revision of a vessel that has left is kept, so that revisions only rise. */
export function forgetRetired(facts: Facts, outbox: Message[]): void {
  const { network, plans, fleet } = facts;
  if (plans.counters.get('scheduleVersion') === facts.scheduleVersion) return;
  plans.counters.set('scheduleVersion', facts.scheduleVersion);
  const board = new AlertBoard(plans.alerts, outbox);
  for (const [id, { revision }] of plans.itineraries) {
    if (network.vessels.has(id)) continue;
    plans.counters.set(`revision/${id}`, revision);
    for (const table of [plans.plans, plans.itineraries, plans.orders]) table.delete(id);
    resolveAlertsOf(board, id, facts.at);
  }
  for (const id of plans.lots.keys()) if (!storedRouteOf(network, plans, id)) plans.lots.delete(id);
  for (const id of plans.stranded.keys()) {
    const lot = network.lots.get(id);
    if (!lot || !strandingOf(network, plans, lot)) plans.stranded.delete(id);
  }
  plans.rewinds.clear();
  carryOrdersOver(facts);
  for (const key of plans.assessments.keys()) if (!fleet.notices.has(key)) plans.assessments.delete(key);
}
