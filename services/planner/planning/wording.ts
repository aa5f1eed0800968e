import { formatNumber } from '../../../shared/base/text.js';
import { isCharter, type Route, type Step } from '../../../shared/core/model/formats/plan.js';
import type { Network, Vessel } from '../../../shared/core/model/network.js';

export function listInWords(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** What the steps do that the published schedule does not, as phrases like "omits Shanghai". */
export function describeSteps(network: Network, vessel: Vessel, steps: readonly Step[], madeCount = 0): string[] {
  const order = steps.map(({ id }) => network.call(id));
  const omitted = vessel.calls.filter((call) => !order.includes(call)).map((call) => call.port.name);
  const swaps = order.flatMap((call, index) => {
    const passed = order.slice(index + 1).filter((later) => later.ordinal < call.ordinal);
    return passed.length ? `calls ${call.port.name} before ${listInWords(passed.map(({ port }) => port.name))}` : [];
  });
  const legs = steps
    .map(({ speed = vessel.economicSpeed }, index) => ({ speed, port: order[index].port.name }))
    .slice(madeCount);
  const paces = (['speeds up', 'slows down'] as const).flatMap((verb) => {
    const changed = legs.filter(({ speed }) =>
      verb === 'speeds up' ? speed > vessel.economicSpeed : speed < vessel.economicSpeed,
    );
    if (!changed.length) return [];
    const more = changed.length > 1 ? ` and on ${changed.length - 1} more ${changed.length > 2 ? 'legs' : 'leg'}` : '';
    return `${verb} to ${changed[0].speed} kn for ${changed[0].port}${more}`;
  });
  return [...(omitted.length ? [`omits ${listInWords(omitted)}`] : []), ...swaps, ...paces];
}

/** What becomes of lots off their booking, as seen from one vessel. */
export function describeRoutes(network: Network, vessel: Vessel, routes: readonly Route[]): string[] {
  const teu = { chartered: 0, rebooked: 0, taken: 0 };
  for (const { id, legs } of routes) {
    const lot = network.lot(id);
    const isOwn = lot.booking.some((leg) => network.call(leg.discharge).vessel === vessel);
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
