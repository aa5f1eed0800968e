import type { FleetCosts } from '../../../shared/contracts/events/comparison.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import { askChoices } from '../../../shared/platform/bus/previews.js';
import { rateGuard } from '../access/guard.js';
import { costsOf } from '../costs.js';
import { fleetPlanOf } from '../fleet-plan.js';
import { newestOutputs } from '../history.js';
import { HttpError, fromPlanner } from '../http-error.js';
import { MAX_REVISIONS_PER_PAGE } from '../limits.js';
import type { Live } from '../live.js';
import { vesselOf, vesselSummaryOf } from '../resources.js';
import { pageQuery } from '../schemas/requests.js';
import { endpoint } from './endpoint.js';

function scheduled({ schedule }: Live, id: string): Vessel {
  const vessel = networkOf(schedule.state).vessels.get(id);
  if (!vessel) throw new HttpError(404, `The schedule has no vessel "${id}".`);
  return vessel;
}

function plannedCosts(live: Live): FleetCosts {
  const costs = costsOf(live);
  if (!costs) throw new HttpError(503, 'Not every vessel has a plan yet.');
  return costs;
}

export const vesselEndpoints = {
  getPlan: endpoint({
    at: 'GET /api/v1/plan',
    summary: 'The plan in force, as `solve --json` prints one.',
    gives: 'Plan',
    answer: (live) => fleetPlanOf(networkOf(live.schedule.state), live.plans.state, plannedCosts(live)),
  }),

  getCosts: endpoint({
    at: 'GET /api/v1/costs',
    summary:
      'The plan in force against the published plan and against waiting: for the fleet, each vessel and each notice.',
    gives: 'Costs',
    answer: plannedCosts,
  }),

  listVessels: endpoint({
    at: 'GET /api/v1/vessels',
    summary: 'Every vessel and where it is.',
    gives: { as: 'items', of: 'VesselSummary' },
    answer: (live) => ({
      items: [...networkOf(live.schedule.state).vessels.values()].map((vessel) => vesselSummaryOf(live, vessel)),
    }),
  }),

  getVessel: endpoint({
    at: 'GET /api/v1/vessels/{id}',
    summary: 'A vessel with its calls made, cargo aboard and itinerary.',
    gives: 'Vessel',
    answer: (live, { params }) => vesselOf(live, scheduled(live, params.id)),
  }),

  getChoices: endpoint({
    at: 'GET /api/v1/vessels/{id}/choices',
    summary: 'The best plans for a vessel in trouble that differ in kind. The action `choose` picks one.',
    gives: 'VesselChoices',
    options: ({ config }, server) => ({
      onRequest: rateGuard(server, config.http.whatIfsPerMinute, 'lists of choices'),
    }),
    answer(live, { params }) {
      const { id } = scheduled(live, params.id);
      return fromPlanner(live.bus, () => askChoices(live.bus, id));
    },
  }),

  listRevisions: endpoint({
    at: 'GET /api/v1/vessels/{id}/revisions',
    summary: "A vessel's itineraries, newest first.",
    query: pageQuery(20, MAX_REVISIONS_PER_PAGE),
    gives: { as: 'page', of: 'Itinerary' },
    answer: (live, { params, query }) =>
      newestOutputs(live.bus, subjects.itinerary(scheduled(live, params.id).id), query),
  }),
};
