import { cached } from '../../../../shared/base/cached.js';
import { pick } from '../../../../shared/base/pick.js';
import { CALL_TIMES } from '../../../../shared/contracts/events/reached.js';
import { observedOf } from '../../../../shared/contracts/state/fleet-state.js';
import { strandingOf } from '../../../../shared/contracts/state/stored-route.js';
import { type CallLookup, type Carriage, carryLot, lookupIn } from '../../../../shared/core/model/carriage.js';
import { planOfVoyage } from '../../../../shared/core/model/evaluate.js';
import type { Leg, PlannedCall, VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Vessel } from '../../../../shared/core/model/network.js';
import { extraTeuOf } from '../../../../shared/core/model/rules/cargo-work.js';
import { asStranded } from '../../../../shared/core/model/stranding.js';
import { type ExtraTeu, type SailedCall, type SailedVoyage, sailVoyage } from '../../../../shared/core/model/voyage.js';
import type { Facts } from './facts.js';
import { plannedStanding, type Standing } from './standing.js';

/** Prices vessels on demand: those with a new standing by it, and any other whose times a lot needs by its plan in force. */
export class Pricing {
  readonly times: CallLookup;
  readonly extraTeuAt: ExtraTeu;
  private readonly standings: Map<Vessel, Standing>;
  private readonly voyages = new Map<Vessel, SailedVoyage>();

  /** `unstored` are the lots that `legsOf` takes off their booking, though the plans in force do not. */
  constructor(
    private readonly facts: Facts,
    standings: ReadonlyMap<Vessel, Standing>,
    private readonly legsOf: (lot: Lot) => Leg[],
    unstored: Iterable<Lot> = [],
  ) {
    const { network, plans } = facts;
    const stored = [...plans.lots.keys(), ...plans.stranded.keys()].flatMap((id) => network.lots.get(id) ?? []);
    const routes = [...new Set([...stored, ...unstored])].map((lot) => ({ id: lot.id, legs: legsOf(lot) }));
    this.extraTeuAt = extraTeuOf(network, routes);
    this.standings = new Map(standings);
    this.times = lookupIn(network, (vessel) => this.voyage(vessel));
  }

  standing(vessel: Vessel): Standing {
    return cached(this.standings, vessel, () => plannedStanding(this.facts, vessel));
  }

  voyage(vessel: Vessel): SailedVoyage {
    return cached(this.voyages, vessel, () => {
      const { inForce, progress } = this.standing(vessel);
      const { network, calendars } = this.facts;
      const voyage = sailVoyage(network, calendars, vessel, inForce, progress, this.extraTeuAt);
      // A search compares the leg under way with the first way that is left. People compare it with the published one.
      const madeCount = progress?.made.length ?? 0;
      const [from, next] = [
        madeCount ? voyage.calls[madeCount - 1].port : vessel.calls[0].port,
        voyage.calls.at(madeCount),
      ];
      const leg = next ?? voyage.closingLeg;
      if (progress?.underway && leg)
        leg.usual =
          network.waysBetween(from, (next ?? vessel.calls[vessel.calls.length - 1]).port, vessel).at(0) ?? leg.usual;
      return voyage;
    });
  }

  carry(lot: Lot): Carriage {
    const { network, calendars, plans } = this.facts;
    const carriage = carryLot(network, calendars, lot, this.legsOf(lot), this.times);
    return strandingOf(network, plans, lot) ? asStranded(carriage) : carriage;
  }

  /** The lots whose costs the vessel bears. */
  ownLots(vessel: Vessel): Carriage[] {
    return vessel.lots.filter((lot) => lot.vessel === vessel).map((lot) => this.carry(lot));
  }

  plan(vessel: Vessel, ownLots: Carriage[]): VesselPlan {
    const voyage = this.voyage(vessel);
    const plan = planOfVoyage(voyage, ownLots, { network: this.facts.network, times: this.times, legsOf: this.legsOf });
    return { ...plan, calls: plan.calls.map((call, order) => ({ ...call, ...this.actual(voyage.calls[order]) })) };
  }

  private actual({ call }: SailedCall): Pick<PlannedCall, 'reached' | 'actual' | 'presumed'> {
    const visit = this.facts.fleet.voyages.get(call.vessel.id)?.visits.find((visit) => visit.call === call.id);
    if (!visit) return {};
    const reached = CALL_TIMES.findLast((time) => visit[time]);
    const observed = observedOf(visit);
    if (observed.length) return { reached, actual: pick(visit, ...observed) };
    return { reached, ...(visit.berth && { presumed: true }) };
  }
}
