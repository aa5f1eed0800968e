import { formatNumber, plural } from '../../../../shared/base/text.js';
import { EPSILON_HOURS } from '../../../../shared/base/time.js';
import type { AlertBoard, Condition } from '../../../../shared/contracts/state/alert-board.js';
import type { Carriage } from '../../../../shared/core/model/carriage.js';
import { isCharter, isShipLeg, type Route } from '../../../../shared/core/model/formats/plan.js';
import { connectsHours, progressAlong } from '../../../../shared/core/model/rules/onward.js';
import { digest, type Facts } from '../facts/facts.js';
import type { Pricing } from '../facts/pricing.js';
import type { ItineraryDraft } from './itinerary-draft.js';

type Finding = Pick<Condition, 'severity' | 'summary' | 'port'> & { identity?: unknown };

const KINDS = ['plan-changed', 'cargo-late', 'connection-at-risk', 'planning-failed'] as const;
type Kind = (typeof KINDS)[number];

const RESOLUTIONS: Record<Kind, string> = {
  'plan-changed': 'has no change of plan left to carry out',
  'cargo-late': 'has no more cargo that will be late',
  'connection-at-risk': 'has no connection at risk any more',
  'planning-failed': 'has a searched plan again',
};

const keyOf = (kind: Kind, vesselId: string): string => JSON.stringify([kind, vesselId]);

/** Fires and resolves the alerts that follow from one vessel's plan. */
export function reviewAlerts(
  facts: Facts,
  board: AlertBoard,
  pricing: Pricing,
  draft: ItineraryDraft,
  eventId: string,
): void {
  const { vessel } = draft.voyage;
  const isFiring = (kind: Kind): boolean => facts.plans.alerts.has(keyOf(kind, vessel.id));
  const findings: [Kind, Finding | undefined][] = [
    ['plan-changed', planChange(facts, pricing, draft)],
    [
      'cargo-late',
      lateCargo(draft, pricing, isFiring('cargo-late') ? EPSILON_HOURS : Math.max(EPSILON_HOURS, facts.marginHours)),
    ],
    ['connection-at-risk', riskyConnection(facts, pricing, draft)],
  ];
  const notices = draft.content.disruptions.map(({ notice }) => notice);
  for (const [kind, finding] of findings) {
    const key = keyOf(kind, vessel.id);
    if (!finding) {
      board.set(key, facts.at, undefined, `${vessel.name} ${RESOLUTIONS[kind]}.`);
      continue;
    }
    const { identity, port = draft.content.disruptions.at(0)?.port, ...said } = finding;
    const variant = digest([identity, said.severity]);
    // Other calls or cargo moves are a new decision, which someone who acknowledged the last must still hear of.
    if (facts.plans.alerts.get(key)?.variant !== variant)
      board.set(key, facts.at, undefined, `${vessel.name} has a newer plan.`);
    board.set(key, facts.at, {
      kind,
      ...said,
      vessel: vessel.id,
      service: vessel.service,
      port,
      notices,
      eventId,
      variant,
    });
  }
}

export function reportFailure(
  facts: Facts,
  board: AlertBoard,
  vesselId: string,
  failure: { reason: string; eventId: string } | undefined,
): void {
  const { name, service } = facts.network.vessel(vesselId);
  const condition: Condition | undefined = failure && {
    kind: 'planning-failed',
    severity: 'critical',
    summary: `No recovery plan could be found for ${name}: ${failure.reason}. It keeps its calls, and planning is tried again.`,
    vessel: vesselId,
    service,
    eventId: failure.eventId,
  };
  board.set(keyOf('planning-failed', vesselId), facts.at, condition, `${name} ${RESOLUTIONS['planning-failed']}.`);
}

export function resolveAlertsOf(board: AlertBoard, vesselId: string, at: string): void {
  for (const kind of KINDS)
    board.set(keyOf(kind, vesselId), at, undefined, `Vessel ${vesselId} has left the schedule.`);
}

function planChange(
  { marginHours }: Facts,
  pricing: Pricing,
  { voyage, touched, behindHours, content }: ItineraryDraft,
): Finding | undefined {
  const ahead = voyage.calls.filter((call) => !call.made);
  const reached = Math.max(-1, ...voyage.calls.filter((call) => call.made).map(({ call }) => call.ordinal));
  const isMade = (callId: string): boolean => pricing.times(callId)?.made ?? false;
  const isUnderWay = ({ legs }: Route): boolean =>
    legs.slice(progressAlong(legs, isMade).doneCount).some((leg) => !isCharter(leg));
  const reordered =
    voyage.omitted.some((call) => call.ordinal > reached) ||
    ahead.some(({ call, advanced }) => advanced || call.ordinal < reached);
  if (reordered || content.cargo.some(isUnderWay)) {
    return {
      severity: 'warning',
      summary: content.summary,
      identity: [content.calls.map(({ id }) => id), content.cargo],
    };
  }
  const repaced = ahead.some(({ speed }) => speed !== undefined && speed !== voyage.vessel.economicSpeed);
  return touched && (repaced || behindHours > marginHours) ? { severity: 'info', summary: content.summary } : undefined;
}

function lateCargo({ voyage, ownLots }: ItineraryDraft, pricing: Pricing, toleranceHours: number): Finding | undefined {
  const isDelivered = ({ legs }: Carriage): boolean =>
    legs.every((leg) => !isShipLeg(leg) || pricing.times(leg.discharge)?.made);
  const late = ownLots.filter((carried) => carried.lateHours > toleranceHours && !isDelivered(carried));
  if (!late.length) return undefined;
  const worst = late.reduce((most, carried) => (carried.lateHours > most.lateHours ? carried : most));
  const teu = late.reduce((sum, { lot }) => sum + lot.teu, 0);
  const lateness = `${formatNumber(worst.lateHours, 1)} h at ${worst.lot.destination.name}`;
  const summary = `${formatNumber(teu)} TEU in ${plural(late.length, 'lot')} of ${voyage.vessel.name} will be late, by up to ${lateness}.`;
  return { severity: 'warning', summary, port: worst.lot.destination.code };
}

function riskyConnection(
  { network, config, marginHours }: Facts,
  pricing: Pricing,
  { voyage, ownLots }: ItineraryDraft,
): Finding | undefined {
  const risks = ownLots.flatMap(({ lot, legs }) =>
    legs.slice(1).flatMap((onward, index) => {
      const landing = legs[index];
      if (!isShipLeg(onward) || !isShipLeg(landing) || onward.load === undefined) return [];
      const [landed, loaded] = [pricing.times(landing.discharge), pricing.times(onward.load)];
      if (!landed || !loaded || landed.made) return [];
      const call = network.call(onward.load);
      const spareHours = loaded.berthHours - connectsHours(network, landed.berthHours);
      // A connection that was published tight is the schedule's design, and no news.
      const publishedHours = call.arrivalHours - connectsHours(network, network.call(landing.discharge).arrivalHours);
      const isDesigned = publishedHours >= 0 && spareHours >= publishedHours - marginHours;
      return spareHours < config.connectionMarginHours && !isDesigned ? { lot, call, spareHours } : [];
    }),
  );
  if (!risks.length) return undefined;
  const { call, spareHours } = risks.reduce((least, risk) => (risk.spareHours < least.spareHours ? risk : least));
  const teu = [...new Set(risks.map(({ lot }) => lot))].reduce((sum, lot) => sum + lot.teu, 0);
  const tightest = `to ${call.vessel.name} at ${call.port.name}, has ${formatNumber(Math.max(0, spareHours), 1)} h to spare`;
  return {
    severity: 'warning',
    port: call.port.code,
    summary: `${formatNumber(teu)} TEU of ${voyage.vessel.name} may miss a connection. The tightest, ${tightest}.`,
  };
}
