import { isoOf } from '../../../../shared/base/time.js';
import type { Change, Itinerary, Rerouting } from '../../../../shared/contracts/events/outputs.js';
import { subjects } from '../../../../shared/contracts/events/subjects.js';
import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import type { Cause } from '../../../../shared/contracts/state/fleet-state.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import { type CarriedLot, plannedCallOf } from '../../../../shared/core/model/evaluate.js';
import type { Outlook } from '../../../../shared/core/model/formats/outlook.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import type { Facts } from '../facts/facts.js';
import { Pricing } from '../facts/pricing.js';
import { RoutesInForce } from '../facts/routes-in-force.js';
import type { Standing } from '../facts/standing.js';
import { type CallChange, changesBetween, isWorthPublishing } from './changes.js';
import { draftItinerary, type ItineraryDraft } from './itinerary-draft.js';
import { reviewAlerts } from './plan-alerts.js';

/** What has been adopted. The lots' new routes are in the plan state already. */
export interface News {
  standings: ReadonlyMap<Vessel, Standing>;
  replanned: ReadonlyMap<Vessel, string | undefined>;
  outlooks: ReadonlyMap<Vessel, Outlook[]>;
  /** Lots whose route has changed, as they were before. */
  rerouted: CarriedLot[];
  /** Of an approval. Otherwise each vessel's own new causes are given. */
  cause?: Cause;
}

type Provenance = Pick<Itinerary, 'at' | 'cause' | 'eventId'>;

export interface Announcement {
  replanId: string;
  eventId: string;
  /** The inputs that this re-plan answers. */
  causes: Cause[];
  itineraries: Itinerary[];
  provenanceOf: (vessels: Vessel[]) => Provenance;
}

const RECONSIDERED: Cause = { eventId: 'review', summary: 'The plan was searched again' };
const MOST_CAUSES_NAMED = 3;

/** Records the new plans, and queues the itineraries, changes, reroutings and alerts that follow from them. */
export function announce(facts: Facts, news: News, outbox: Message[]): Announcement {
  const { plans } = facts;
  const routes = new RoutesInForce(
    facts,
    news.rerouted.map(({ lot }) => lot),
  );
  const pricing = new Pricing(facts, news.standings, (lot) => routes.legs(lot));
  const ownCauses = new Map(
    [...news.standings.keys()].map((vessel) => [vessel, news.cause ? [news.cause] : facts.newCauses(vessel)]),
  );
  const causes = distinct([...ownCauses.values()].flat());
  const provenanceOf = (vessels: Vessel[]): Provenance => {
    const own = distinct(vessels.flatMap((vessel) => ownCauses.get(vessel) ?? []));
    return { at: facts.at, ...inWords(own.length ? own : causes) };
  };

  // A vessel bears the costs of its lots to the end, so it is priced again when their onward vessel moves.
  const bearers = [...news.standings.keys()].flatMap((vessel) => routes.lotsOn(vessel).map((lot) => lot.vessel));
  const vessels = [...new Set([...news.standings.keys(), ...bearers.filter((vessel) => !facts.isOutdated(vessel))])];
  const reports = vessels.map((vessel) =>
    draftItinerary(
      facts,
      pricing,
      routes,
      vessel,
      news.outlooks.get(vessel) ?? plans.itineraries.get(vessel.id)?.outlook,
    ),
  );
  const due = new Set(reports.filter((report) => isDue(facts, report)));

  const count = (plans.counters.get('replan') ?? 0) + 1;
  const replan = { id: `replan-${count}`, itineraries: due.size, reroutings: news.rerouted.length };
  plans.counters.set('replan', count);
  const itineraries: Itinerary[] = [];
  const followUps: Message[] = [];
  const board = new AlertBoard(plans.alerts, followUps);
  for (const report of reports) {
    const { vessel } = report.voyage;
    const provenance = provenanceOf([vessel]);
    let announced = plans.plans.get(vessel.id)?.announced ?? [];
    if (due.has(report)) {
      const last = plans.itineraries.get(vessel.id);
      const revision = (last?.revision ?? plans.counters.get(`revision/${vessel.id}`) ?? 0) + 1;
      const changed = changesBetween(last ?? firstExpectation(report), announced, report.content, facts.marginHours);
      const itinerary: Itinerary = { revision, ...provenance, replan, ...report.content };
      announced = changed.announced;
      plans.itineraries.set(vessel.id, itinerary);
      itineraries.push(itinerary);
      followUps.push(...changed.changes.map((change) => changeMessage(itinerary, change)));
    }
    const { progress, reckoned } = pricing.standing(vessel);
    const provisional = news.replanned.has(vessel)
      ? news.replanned.get(vessel) !== undefined
      : plans.plans.get(vessel.id)?.provisional;
    const basis = {
      basis: facts.basis(vessel),
      scheduleVersion: facts.scheduleVersion,
      seen: facts.causes(vessel).map(({ eventId }) => eventId),
    };
    plans.plans.set(vessel.id, {
      plan: report.plan,
      ...basis,
      progress,
      reckoned,
      announced,
      ...(provisional && { provisional }),
    });
    reviewAlerts(facts, board, pricing, report, provenance.eventId);
  }

  for (const itinerary of itineraries)
    outbox.push({ subject: subjects.itinerary(itinerary.vessel), payload: itinerary });
  for (const before of news.rerouted) {
    const { id: cargo, teu, vessel } = before.lot;
    const payload: Rerouting = {
      cargo,
      teu,
      ...provenanceOf([vessel]),
      replan,
      before: deliveryOf(before),
      after: deliveryOf(pricing.carry(before.lot)),
    };
    outbox.push({ subject: subjects.cargo(cargo), payload });
  }
  for (const message of followUps) outbox.push(message);
  return { replanId: replan.id, eventId: inWords(causes).eventId, causes, itineraries, provenanceOf };
}

function isDue({ plans, marginHours, scheduleVersion }: Facts, { content }: ItineraryDraft): boolean {
  const last = plans.itineraries.get(content.vessel);
  if (!last || isWorthPublishing(last, content, marginHours)) return true;
  const isReloaded = plans.plans.get(content.vessel)?.scheduleVersion !== scheduleVersion;
  return isReloaded && last.cost.total !== content.cost.total;
}

/** Before a first itinerary, terminals expect the published schedule. An untouched vessel has nothing to tell them. */
function firstExpectation({ touched, schedule, content }: ItineraryDraft): Pick<Itinerary, 'calls' | 'omitted'> {
  return touched ? { calls: schedule.calls.map(plannedCallOf), omitted: [] } : content;
}

function changeMessage({ vessel, revision, at, cause, eventId }: Itinerary, change: CallChange): Message {
  const payload: Change = { vessel, revision, at, cause, eventId, ...change };
  return { subject: subjects.change(vessel, change.port), payload };
}

function deliveryOf({ legs, deliveredHours }: CarriedLot): Rerouting['after'] {
  return { legs, delivery: deliveredHours === undefined ? null : isoOf(deliveredHours) };
}

function distinct(causes: Cause[]): Cause[] {
  return [...new Map(causes.map((cause) => [`${cause.eventId} ${cause.summary}`, cause])).values()];
}

function inWords(causes: Cause[]): Pick<Itinerary, 'cause' | 'eventId'> {
  const named = (causes.length ? causes : [RECONSIDERED]).slice(0, MOST_CAUSES_NAMED);
  const more = causes.length > named.length ? `; and ${causes.length - named.length} more` : '';
  const latest = causes.reduce(
    (last, cause) => ((cause.storedMs ?? 0) > (last.storedMs ?? 0) ? cause : last),
    named[0],
  );
  return { cause: named.map(({ summary }) => summary.replace(/\.$/, '')).join('; ') + more, eventId: latest.eventId };
}
