import { formatNumber, listed } from '../../../shared/base/text.js';
import { vesselsOf } from '../../../shared/core/model/carriage.js';
import { isCharter, type Route } from '../../../shared/core/model/formats/plan.js';
import type { Call, Network, Vessel } from '../../../shared/core/model/network.js';
import type { SailedVoyage } from '../../../shared/core/model/voyage.js';

/** What a voyage and these routes do that the published schedule does not, as phrases like "omits Shanghai". */
export function describePlan(network: Network, voyage: SailedVoyage, routes: readonly Route[]): string[] {
  return [...describeCalls(voyage), ...describeRoutes(network, voyage.vessel, routes)];
}

function describeCalls({ vessel, calls, omitted }: SailedVoyage): string[] {
  const namesOf = (some: readonly Call[]): string => listed(some.map(({ port }) => port.name));
  const swaps = calls
    .filter(({ advanced }) => advanced)
    .map(({ call, order }) => {
      const passed = calls.slice(order + 1).flatMap((later) => (later.call.ordinal < call.ordinal ? later.call : []));
      return `calls ${call.port.name} before ${namesOf(passed)}`;
    });
  const legs = calls
    .filter(({ made }) => !made)
    .map(({ speed = vessel.economicSpeed, call }) => ({ speed, port: call.port.name }));
  const paces = (['speeds up', 'slows down'] as const).flatMap((verb) => {
    const changed = legs.filter(({ speed }) =>
      verb === 'speeds up' ? speed > vessel.economicSpeed : speed < vessel.economicSpeed,
    );
    if (!changed.length) return [];
    const more = changed.length > 1 ? ` and on ${changed.length - 1} more ${changed.length > 2 ? 'legs' : 'leg'}` : '';
    return `${verb} to ${changed[0].speed} kn for ${changed[0].port}${more}`;
  });
  return [...(omitted.length ? [`omits ${namesOf(omitted)}`] : []), ...swaps, ...paces];
}

/** What becomes of lots off their booking, as seen from one vessel. */
function describeRoutes(network: Network, vessel: Vessel, routes: readonly Route[]): string[] {
  const teu = { chartered: 0, rebooked: 0, taken: 0 };
  for (const { id, legs } of routes) {
    const lot = network.lot(id);
    const isOwn = vesselsOf(network, lot.booking).includes(vessel);
    if (!isOwn && !vesselsOf(network, legs).includes(vessel)) continue;
    teu[!isOwn ? 'taken' : legs.some(isCharter) ? 'chartered' : 'rebooked'] += lot.teu;
  }
  return [
    teu.chartered && `has ${formatNumber(teu.chartered)} TEU chartered`,
    teu.rebooked && `has ${formatNumber(teu.rebooked)} TEU rebooked`,
    teu.taken && `takes ${formatNumber(teu.taken)} TEU from other vessels`,
  ].filter((phrase) => phrase !== 0);
}

export function sentenceAbout(vessel: Vessel, phrases: readonly string[], otherwise: string): string {
  return `${vessel.name || vessel.id} ${phrases.length ? phrases.join('; ') : otherwise}.`;
}
