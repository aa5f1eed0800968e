import { savingInWords } from '../../../../shared/contracts/events/figures.js';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import { subjects } from '../../../../shared/contracts/events/subjects.js';
import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import { placeRefOf } from '../../../../shared/contracts/state/fleet-state.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import type { Adoption } from '../adopt/adopt.js';
import type { Facts } from '../facts/facts.js';
import { amendmentOf, changersOf, claimsOf } from '../review/amendment.js';
import { fitsSchedule, proposalsIn, reopen } from '../review/pending.js';
import { groundsFor } from './proposal-cause.js';
import type { Causes } from './provenance.js';

const KEPT = { approved: 50, overtaken: 50, rejected: 500 } as const;
const ALERT_PREFIX = 'proposal/';
/** A pending proposal is published again when its saving has moved by this share. The stored one is always exact. */
const NOTABLE_SHARE = 0.01;

function sharesClaim(one: Proposal, other: Proposal): boolean {
  const claims = claimsOf(amendmentOf(one));
  return claimsOf(amendmentOf(other)).some((claim) => claims.includes(claim));
}

/** The proposals of review mode, and their alerts. */
export class Proposals {
  constructor(
    private readonly facts: Facts,
    private readonly outbox: Message[],
  ) {}

  get pending(): Proposal[] {
    return proposalsIn(this.facts, 'pending');
  }

  /** Makes the new proposals of a re-plan, and overtakes those that it has found wanting. Returns what is to be done once its plans are stored. */
  reconcile({ drafts, reviewed, replanned }: Adoption, causes: Causes, replanId: string): () => void {
    const { facts } = this;
    const before = this.pending;
    const after = drafts.map(({ id, ...draft }, index) => {
      const kept = before.find((proposal) => proposal.id === id);
      const heading = {
        id: `${replanId}-${index + 1}`,
        at: facts.at,
        state: 'pending',
        cause: '',
        eventId: '',
      } as const;
      const { follows } = kept ?? {};
      return { kept, proposal: { ...heading, ...(kept && { id: kept.id, at: kept.at, follows }), ...draft } };
    });
    for (const old of before.filter((proposal) => !after.some(({ kept }) => kept === proposal))) {
      const isVoid = !facts.config.review ? replanned.size > 0 : !fitsSchedule(facts.network, old);
      const changers = changersOf(old).map(({ id }) => id);
      const isReplaced = after.some(({ proposal }) =>
        proposal.changes?.some(({ vessel }) => changers.includes(vessel)),
      );
      if (isVoid || isReplaced || reviewed.includes(old.id)) this.close(old, 'overtaken');
    }
    for (const { proposal } of after) facts.plans.proposals.set(proposal.id, proposal);
    return () => {
      const rejected = proposalsIn(facts, 'rejected');
      for (const { kept, proposal } of after) {
        const last =
          kept ??
          [...rejected, ...before.filter(({ id }) => facts.plans.proposals.get(id)?.state !== 'pending')].findLast(
            (old) => sharesClaim(old, proposal),
          );
        const follows = kept ? kept.follows : last?.id;
        const grounded = { ...proposal, ...groundsFor(facts, proposal, causes, last), follows };
        const isNews =
          grounded.cause !== kept?.cause ||
          Math.abs(grounded.saving - kept.saving) > NOTABLE_SHARE * Math.abs(kept.saving);
        if (isNews) this.record(grounded);
        else facts.plans.proposals.set(grounded.id, grounded);
      }
      this.reviewAlerts();
    };
  }

  close(proposal: Proposal, state: keyof typeof KEPT, decided?: Proposal['decided']): void {
    this.facts.plans.proposals.delete(proposal.id);
    this.record({ ...proposal, at: this.facts.at, state, decided });
    for (const { id } of proposalsIn(this.facts, state).slice(0, -KEPT[state])) this.facts.plans.proposals.delete(id);
  }

  /** Returns the vessels that are to be searched again, for the next best plan. */
  reject(proposal: Proposal, decided: Proposal['decided']): Vessel[] {
    this.close(proposal, 'rejected', decided);
    this.reviewAlerts();
    return this.reopen(proposal);
  }

  /** The proposal is pending again, in place of any that followed it, until the search of the vessels returned has tried it. */
  takeBackRejection(proposal: Proposal): Vessel[] {
    const rivals = this.pending.filter((other) => sharesClaim(proposal, other));
    for (const rival of rivals) this.close(rival, 'overtaken');
    this.record({ ...proposal, at: this.facts.at, state: 'pending', decided: undefined });
    this.reviewAlerts();
    return [proposal, ...rivals].flatMap((each) => this.reopen(each));
  }

  /** Outdates the plans of the vessels whose problem it answers. */
  reopen({ vessels, changes = [] }: Proposal): Vessel[] {
    return reopen(this.facts, [...new Set([vessels[0].id, ...changes.map(({ vessel }) => vessel)])]);
  }

  /** One alert for each pending proposal. */
  reviewAlerts(): void {
    const { plans, network, at } = this.facts;
    const board = new AlertBoard(plans.alerts, this.outbox);
    const pending = new Map(this.pending.map((proposal) => [ALERT_PREFIX + proposal.id, proposal]));
    for (const key of plans.alerts.keys()) {
      if (key.startsWith(ALERT_PREFIX) && !pending.has(key))
        board.set(key, at, undefined, 'The proposal no longer waits for a decision.');
    }
    for (const [key, proposal] of pending) {
      const { id, summary, vessels, eventId } = proposal;
      const disruptions = plans.itineraries.get(vessels[0].id)?.disruptions ?? [];
      board.set(key, at, {
        kind: 'proposal-pending',
        severity: 'warning',
        summary: `Approve or reject: ${summary} It ${savingInWords(proposal, network.scenario.currency)}.`,
        vessel: vessels[0].id,
        service: network.vessels.get(vessels[0].id)?.service,
        ...placeRefOf(disruptions.at(0) ?? {}),
        notices: proposal.notices ?? disruptions.map(({ notice }) => notice),
        proposal: id,
        eventId,
      });
    }
  }

  private record(proposal: Proposal): void {
    this.facts.plans.proposals.set(proposal.id, proposal);
    for (const { id } of proposal.vessels) this.outbox.push({ subject: subjects.proposal(id), payload: proposal });
  }
}
