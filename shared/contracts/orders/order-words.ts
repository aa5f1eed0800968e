import { localTime } from '../../base/local-time.js';
import { listed } from '../../base/text.js';
import { hoursOf } from '../../base/time.js';
import { isLand, isShipLeg, type Leg, sameLegs } from '../../core/model/formats/plan.js';
import type { Call, Network, Port } from '../../core/model/network.js';
import { passageName } from '../../core/model/words/way-names.js';
import type { Instruction } from '../state/order-book.js';

const nameOf = ({ name, code }: Port): string => name || code;

/** "Shanghai", or "Shanghai (6 Jun)" where the vessel calls there more than once. */
export function callName({ port, vessel, arrivalHours }: Call): string {
  const isAlone = vessel.calls.filter((other) => other.port === port).length === 1;
  return nameOf(port) + (isAlone ? '' : ` (${localTime(arrivalHours, port.timezone, 'd LLL')})`);
}

/** "Thu 8 Jun 14:00 local time". */
export const timeAt = (hours: number, { timezone }: Port): string =>
  `${localTime(hours, timezone)} ${timezone === 'UTC' ? 'UTC' : 'local time'}`;

/** "by the Suez Canal". A way that is not the usual one has a better name: see `nameWay`. */
export function byPassages(network: Network, via: readonly string[]): string {
  return via.length ? `by ${listed(via.map((id) => passageName(network.passage(id))))}` : 'through no canal or strait';
}

/** What is ordered, to follow "ordered to": "omit Shanghai". `wayName` is that of a detour's way. */
export function describeInstruction(network: Network, instruction: Instruction, wayName?: string): string {
  const name = (id: string): string => callName(network.call(id));
  switch (instruction.action) {
    case 'pin':
    case 'unpin':
      return `${instruction.action} the call at ${name(instruction.call)}`;
    case 'cap-speed':
      return instruction.knots === null ? 'lift the speed cap' : `cap the speed at ${instruction.knots} kn`;
    case 'omit':
      return `omit ${name(instruction.call)}`;
    case 'divert': {
      const port = network.port(instruction.port);
      if (port === network.call(instruction.call).port) return `keep the call at ${name(instruction.call)}`;
      return `make the call for ${name(instruction.call)} at ${nameOf(port)}`;
    }
    case 'detour':
      return `sail to ${name(instruction.call)} ${wayName ?? byPassages(network, instruction.via)}`;
    case 'reorder':
      return `call at ${instruction.calls.map(name).join(', then ')}`;
    case 'set-eta':
    case 'set-berth': {
      const port = network.port(instruction.port);
      const verb = instruction.action === 'set-eta' ? 'arrive off' : 'berth at';
      return `${verb} ${nameOf(port)} on ${timeAt(hoursOf(instruction.time), port)}`;
    }
    case 'route': {
      const { id, legs } = instruction;
      if (sameLegs(legs, network.lot(id).booking)) return `send the lot ${id} as booked`;
      return `send the lot ${id} ${legs.map((leg) => describeLeg(network, leg)).join(', then ')}`;
    }
  }
}

function describeLeg(network: Network, leg: Leg): string {
  if (!isShipLeg(leg)) return `by ${isLand(leg) ? 'road' : 'charter'} to ${nameOf(network.port(leg.to))}`;
  const call = network.call(leg.discharge);
  return `on ${call.vessel.name} to ${callName(call)}`;
}
