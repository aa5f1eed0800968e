import { z } from 'zod';
import { pick } from '../../../shared/base/pick.js';
import { matchesSearch } from '../../../shared/base/text.js';
import { baselineOf } from '../../../shared/contracts/costs/fleet-costs.js';
import type { PlanComparison } from '../../../shared/contracts/events/comparison.js';
import type { Stage } from '../../../shared/contracts/events/outputs.js';
import { HIRED_NAMES, stageOf } from '../../../shared/contracts/events/stages.js';
import { type CargoInForce, stagesOf } from '../../../shared/contracts/state/cargo-status.js';
import { noticeKey } from '../../../shared/contracts/state/fleet-state.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import type { Carriage } from '../../../shared/core/model/carriage.js';
import { sameLegs } from '../../../shared/core/model/formats/plan.js';
import { placeCodeOf } from '../../../shared/core/model/formats/scenario.js';
import type { Lot, Network } from '../../../shared/core/model/network.js';
import { newLateHours } from '../../../shared/core/model/published.js';
import { costsOf } from '../costs.js';
import type { Live } from '../live.js';
import { cargoInForce, deliveryOf } from '../resources.js';
import { cargoSchema } from '../schemas/resources.js';
import type { CargoPage, LotView } from './protocol.js';

export const lotFilterSchema = z.object({
  q: z
    .string()
    .max(200)
    .default('')
    .describe('Words that must all be in its id, customer, reference, ports or vessels.'),
  customer: z.string().optional(),
  status: cargoSchema.shape.status.optional(),
  only: z.enum(['rerouted', 'late']).optional(),
  vessel: z.string().optional(),
});

export const lotsQuerySchema = lotFilterSchema.extend({
  /** A `noticeKey`. */
  notice: z.string().optional(),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

/** Less than this would be shown as no lateness at all. */
const LEAST_LATE_HOURS = 0.005;

const isRerouted = ({ lot, legs }: Carriage): boolean => legs !== lot.booking && !sameLegs(legs, lot.booking);

const isStranded = ({ strandedCost }: Carriage): boolean => strandedCost !== undefined;

function bookingOf(network: Network, { booking }: Lot): Stage[] {
  return booking.map((leg) =>
    stageOf(leg, (id) => ({ port: network.call(id).port.code, vessel: network.call(id).vessel.id })),
  );
}

function textOf(network: Network, { by, from, to, vessel = '' }: Stage): string {
  const ports = [from ?? to, to].map((code) => `${code} ${network.ports.get(code)?.name ?? ''}`);
  return `${ports.join(' ')} ${by === 'vessel' ? `${vessel} ${network.vessel(vessel).name}` : HIRED_NAMES[by]}`;
}

function lateHoursWaiting({ schedule, fleet, plans }: Live): Map<string, number> {
  return new Map(baselineOf({ network: networkOf(schedule.state), fleet: fleet.state, plans: plans.state })?.lateHours);
}

/** Those booked on a disruption's vessels that are rerouted or newly late, or would be late if the vessels waited. */
export function lotsHit(live: Live, cargo: CargoInForce, compared: PlanComparison | undefined): Carriage[] {
  const { network } = cargo;
  const waitingHours = lateHoursWaiting(live);
  const lots = new Set(compared?.vessels.flatMap(({ id }) => network.vessel(id).lots));
  return [...lots]
    .map((lot) => cargo.carriageOf(lot))
    .filter((carriage) => {
      const lateHours = Math.max(carriage.lateHours, waitingHours.get(carriage.lot.id) ?? 0);
      return (
        isStranded(carriage) ||
        isRerouted(carriage) ||
        newLateHours(network, { ...carriage, lateHours }) > LEAST_LATE_HOURS
      );
    });
}

function routesOf({ network, times }: CargoInForce, carriage: Carriage): Pick<LotView, 'route' | 'booking'> {
  const booking = isRerouted(carriage) ? bookingOf(network, carriage.lot) : undefined;
  return { route: stagesOf(network, carriage, times), booking };
}

const comparedFor = (live: Live, notice: string | undefined): PlanComparison | undefined =>
  notice === undefined
    ? undefined
    : costsOf(live)?.disruptions.find((each) => noticeKey(placeCodeOf(each), each.notice) === notice);

export function matchingLots(
  live: Live,
  cargo: CargoInForce,
  { notice, status, only, vessel, customer, q }: z.output<typeof lotFilterSchema> & { notice?: string },
): Carriage[] {
  const { network } = cargo;
  function matches(carriage: Carriage): boolean {
    const { lot } = carriage;
    if (customer !== undefined && lot.customer !== customer) return false;
    if (
      only === 'rerouted'
        ? !isRerouted(carriage)
        : only && carriage.lateHours < LEAST_LATE_HOURS && !isStranded(carriage)
    )
      return false;
    if (status && cargo.statusOf(carriage).status !== status) return false;
    if (vessel === undefined && !q.trim()) return true;
    const { route, booking = [] } = routesOf(cargo, carriage);
    const stages = [...route, ...booking];
    if (vessel !== undefined && !stages.some((stage) => stage.vessel === vessel)) return false;
    return matchesSearch(q, lot.id, lot.customer, lot.reference, ...stages.map((stage) => textOf(network, stage)));
  }
  if (notice !== undefined) return lotsHit(live, cargo, comparedFor(live, notice)).filter(matches);
  return [...network.lots.values()].map((lot) => cargo.carriageOf(lot)).filter(matches);
}

/** The lots that match, the stranded first, then the rerouted, and then the latest. */
export function cargoPage(live: Live, query: z.output<typeof lotsQuerySchema>): CargoPage {
  const cargo = cargoInForce(live);
  const { notice, offset, limit } = query;
  const waitingHours = comparedFor(live, notice)?.saving === undefined ? undefined : lateHoursWaiting(live);

  function rowOf(carriage: Carriage): LotView {
    const { id, teu, customer, reference } = carriage.lot;
    const where = pick(cargo.statusOf(carriage), 'status', 'vessel', 'port', 'stranded');
    return {
      id,
      teu,
      customer,
      reference,
      ...where,
      ...routesOf(cargo, carriage),
      ...deliveryOf(carriage),
      lateHoursWaiting: waitingHours && (waitingHours.get(id) ?? 0),
    };
  }

  const found = matchingLots(live, cargo, query).sort(
    (a, b) =>
      Number(isStranded(b)) - Number(isStranded(a)) ||
      Number(isRerouted(b)) - Number(isRerouted(a)) ||
      b.lateHours * b.lot.teu - a.lateHours * a.lot.teu,
  );
  const teu = found.reduce((sum, { lot }) => sum + lot.teu, 0);
  return { lots: found.length, teu, rows: found.slice(offset, offset + limit).map(rowOf) };
}
