import { localTime } from '../../shared/base/local-time.js';
import { formatMoney, formatNumber, oneLine } from '../../shared/base/text.js';
import { hoursOf } from '../../shared/base/time.js';
import type {
  Alert,
  Change,
  Itinerary,
  Proposal,
  Rejection,
  Rerouting,
} from '../../shared/contracts/events/outputs.js';
import { isCharter, isShipLeg, type Leg } from '../../shared/core/model/formats/plan.js';
import type { Network } from '../../shared/core/model/network.js';

/** One output as a line for people, or undefined for one that is not shown. It starts with its time in UTC; calls are port-local. */
export function formatOutput(network: Network, subject: string, payload: unknown): string | undefined {
  const [label, text] = describe(network, subject.split('.')[2], payload) ?? [];
  if (label === undefined) return undefined;
  return oneLine(`${(payload as { at: string }).at.slice(0, 16).replace('T', ' ')}Z  ${label.padEnd(9)} ${text}`);
}

function describe(network: Network, kind: string, payload: unknown): [label: string, text: string] | undefined {
  switch (kind) {
    case 'itinerary': {
      const { summary, revision, cause } = payload as Itinerary;
      return ['plan', `${summary} Revision ${revision}: ${cause}.`];
    }
    case 'change':
      return [(payload as Change).kind, describeChange(network, payload as Change)];
    case 'alert': {
      const { state, severity, summary } = payload as Alert;
      return [state === 'firing' ? severity.toUpperCase() : 'resolved', summary];
    }
    case 'cargo': {
      const { cargo, teu, after } = payload as Rerouting;
      return [
        'rerouted',
        `Lot ${cargo} (${formatNumber(teu)} TEU): ${after.legs.map((leg) => describeLeg(network, leg)).join(', then ')}.`,
      ];
    }
    case 'proposal': {
      const { id, state, summary, saving } = payload as Proposal;
      return ['proposal', `${id} is ${state}: ${summary} It saves ${formatMoney(saving, network.scenario.currency)}.`];
    }
    case 'rejected': {
      const { subject, reason } = payload as Rejection;
      return ['REJECTED', `${subject}: ${reason}`];
    }
    default:
      return undefined;
  }
}

function describeChange(network: Network, { vessel, port: code, before, after }: Change): string {
  const port = network.ports.get(code);
  const local = (time: string): string => localTime(hoursOf(time), port?.timezone ?? 'UTC');
  const call = `${network.vessels.get(vessel)?.name ?? vessel} at ${port?.name ?? code}`;
  if (!after) return `${call}: was to berth ${before ? local(before.berth) : ''}`;
  const times = (['arrival', 'berth', 'departure'] as const).map((time) => {
    const movedHours = before ? hoursOf(after[time]) - hoursOf(before[time]) : 0;
    const moved =
      Math.abs(movedHours) < 0.05 ? '' : ` (${movedHours > 0 ? '+' : '−'}${formatNumber(Math.abs(movedHours), 1)} h)`;
    return time === 'arrival' && after.arrival === after.berth ? '' : `${time} ${local(after[time])}${moved}`;
  });
  return `${call}: ${times.filter(Boolean).join(', ')}`;
}

function describeLeg(network: Network, leg: Leg): string {
  const portName = (code: string): string => network.ports.get(code)?.name ?? code;
  if (!isShipLeg(leg))
    return `${isCharter(leg) ? 'charter' : 'road'} from ${portName(leg.from)} to ${portName(leg.to)}`;
  const call = network.calls.get(leg.discharge);
  return call ? `${call.vessel.name} to ${call.port.name}` : leg.discharge;
}
