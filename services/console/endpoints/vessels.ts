import type { FastifyInstance } from 'fastify';
import type { Itinerary } from '../../../shared/contracts/events/outputs.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import { newestOutputs } from '../history.js';
import type { Live } from '../live.js';
import { HttpError } from '../http-error.js';
import { vesselOf, vesselSummaryOf } from '../resources.js';
import { parseQuery, revisionsQuerySchema } from '../schemas/requests.js';

interface ById {
  Params: { id: string };
}

export function addVesselRoutes(server: FastifyInstance, live: Live): void {
  function scheduled(id: string): Vessel {
    const vessel = networkOf(live.schedule.state).vessels.get(id);
    if (!vessel) throw new HttpError(404, `The schedule has no vessel "${id}".`);
    return vessel;
  }

  server.get('/api/v1/vessels', () => ({
    items: [...networkOf(live.schedule.state).vessels.values()].map((vessel) => vesselSummaryOf(live, vessel)),
  }));

  server.get<ById>('/api/v1/vessels/:id', ({ params }) => vesselOf(live, scheduled(params.id)));

  server.get<ById>('/api/v1/vessels/:id/revisions', ({ params, query }) => {
    const page = parseQuery(revisionsQuerySchema, query);
    return newestOutputs<Itinerary>(live.bus, subjects.itinerary(scheduled(params.id).id), page);
  });
}
