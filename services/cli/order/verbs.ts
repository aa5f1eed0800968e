import { InputError } from '../../../shared/base/errors.js';
import { listed } from '../../../shared/base/text.js';
import type { ActionDraft } from '../../../shared/contracts/events/actions.js';
import type { FleetState } from '../../../shared/contracts/state/fleet-state.js';
import type { PlanState } from '../../../shared/contracts/state/plan-state.js';
import type { Call, Network } from '../../../shared/core/model/network.js';
import type { Bus } from '../../../shared/platform/bus/connect.js';
import { askChoices } from '../../../shared/platform/bus/previews.js';
import { instantAt } from '../operator.js';
import { retractionOf, VESSEL_EVENTS } from './corrections.js';
import { callNamed, LEG_FORMS, legWritten, passageIdOf, portCodeOf, vesselNamed } from './names.js';

/** The running system, as a command sees it. */
export interface SystemView {
  bus: Bus;
  network: Network;
  fleet: FleetState;
  plans: PlanState;
}

interface Verb {
  /** In commander's notation. */
  usage: string;
  description: string;
  draft: (running: SystemView, args: string[]) => ActionDraft | Promise<ActionDraft>;
}

/** A verb whose first two arguments are a vessel and one of its calls. */
function forCall(
  more: string,
  description: string,
  draft: (ids: { vessel: string; call: string }, rest: string[], running: SystemView, call: Call) => ActionDraft,
): Verb {
  return {
    usage: `<vessel> <call> ${more}`.trim(),
    description,
    draft(running, [vessel, name, ...rest]) {
      const { network, fleet } = running;
      const call = callNamed(network, fleet, vesselNamed(network, vessel), name);
      return draft({ vessel: call.vessel.id, call: call.id }, rest, running, call);
    },
  };
}

/** In the zone of the port at which the plan makes the call. */
function timeAt({ network, plans }: SystemView, { id, vessel, port }: Call, text: string): string {
  const planned = plans.plans.get(vessel.id)?.plan.calls.find((call) => call.id === id)?.port;
  return instantAt(network.ports.get(planned ?? '') ?? port, 'The time', text);
}

export const VERBS: Record<string, Verb> = {
  omit: forCall('', 'leave a call out', (ids) => ({ action: 'omit', ...ids })),
  divert: forCall('<port>', 'make a call at a substitute port, or at its own again', (ids, [port], { network }) => ({
    action: 'divert',
    ...ids,
    port: portCodeOf(network, port),
  })),
  detour: forCall(
    '[passages...]',
    'reach a call by the way with these passages, or with none',
    (ids, via, { network }) => ({
      action: 'detour',
      ...ids,
      via: via.map((name) => passageIdOf(network, name)),
    }),
  ),
  reorder: {
    usage: '<vessel> <calls...>',
    description: "make these calls in this order, in each other's places",
    draft({ network, fleet }, [name, ...calls]) {
      const vessel = vesselNamed(network, name);
      return {
        action: 'reorder',
        vessel: vessel.id,
        calls: calls.map((call) => callNamed(network, fleet, vessel, call).id),
      };
    },
  },
  eta: forCall(
    '<time>',
    'arrive off the port at this time, port-local unless it has an offset',
    (ids, [time], running, call) => ({
      action: 'set-eta',
      ...ids,
      eta: timeAt(running, call, time),
    }),
  ),
  berth: forCall('<time>', 'berth at this time, port-local unless it has an offset', (ids, [time], running, call) => ({
    action: 'set-berth',
    ...ids,
    berth: timeAt(running, call, time),
  })),
  route: {
    usage: '<lot> [legs...]',
    description: `send a lot by these legs, or with none as booked. A leg is ${LEG_FORMS}`,
    draft({ network }, [cargo, ...legs]) {
      const lot = network.lots.get(cargo);
      if (!lot) throw new InputError(`There is no lot "${cargo}".`);
      return { action: 'route', cargo, legs: legs.length ? legs.map((leg) => legWritten(network, leg)) : lot.booking };
    },
  },
  pin: forCall('', 'keep a call at its port and in its place', (ids) => ({ action: 'pin', ...ids })),
  unpin: forCall('', 'lift a pin', (ids) => ({ action: 'unpin', ...ids })),
  'cap-speed': {
    usage: '<vessel> <knots>',
    description: 'plan no leg faster. "none" lifts the cap',
    draft: ({ network }, [vessel, knots]) => ({
      action: 'cap-speed',
      vessel: vesselNamed(network, vessel).id,
      knots: knots === 'none' ? null : Number(knots),
    }),
  },
  choose: {
    usage: '<vessel> <kind>',
    description: 'pick one of the plans that `order choices` lists',
    async draft({ bus, network }, [name, wanted]) {
      const { vessel, choices } = await askChoices(bus, vesselNamed(network, name).id);
      const choice = choices.find(({ kind }) => kind === wanted);
      if (choice) return { action: 'choose', vessel, orders: choice.orders };
      throw new InputError(
        `"${wanted}" is not among the choices for ${name}. It has ${listed(choices.map(({ kind }) => kind)) || 'none'}.`,
      );
    },
  },
  approve: {
    usage: '<proposal>',
    description: 'publish a proposal',
    draft: (_, [proposal]) => ({ action: 'approve', proposal }),
  },
  reject: {
    usage: '<proposal>',
    description: 'drop a proposal',
    draft: (_, [proposal]) => ({ action: 'reject', proposal }),
  },
  retract: {
    usage: '<vessel> <event> [call]',
    description: `take back a wrong report: ${VESSEL_EVENTS.join(', ')}. Without a call, the latest`,
    draft: ({ network, fleet }, [vessel, event, call]) => retractionOf(network, fleet, { vessel, event, call }),
  },
  correct: {
    usage: '<vessel> <event> <time> [call]',
    description: 'give a report its right time, port-local unless it has an offset, or a delay its right hours',
    draft: ({ network, fleet }, [vessel, event, right, call]) =>
      retractionOf(network, fleet, { vessel, event, call, right }),
  },
  undo: {
    usage: '<id>',
    description: 'take back an order, a rejection, a retraction or a notice',
    draft: (_, [target]) => ({ action: 'undo', target }),
  },
};
