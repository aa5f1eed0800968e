import { formatMoney } from '../../../../shared/base/text.js';
import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import { subjects } from '../../../../shared/contracts/events/subjects.js';
import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import { placeRefOf } from '../../../../shared/contracts/state/fleet-state.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import { digest, type Facts } from '../facts/facts.js';
import type { ProposalDraft } from '../search/drafts.js';
import { rotationOf, routingOf } from './changes.js';

const KEPT = { approved: 50, overtaken: 50, rejected: 500 } as const;
const ALERT_PREFIX = 'proposal/';

/** What makes two proposals the same one: the calls with their ports and ways, and the routes. Times and speeds drift as a vessel sails. */
function substanceOf({ vessels, cargo }: ProposalDraft): string {
  return digest([
    vessels.map(({ id, calls }) => [id, rotationOf(calls)]).sort(),
    routingOf(cargo.toSorted((a, b) => (a.id < b.id ? -1 : 1))),
  ]);
}

/** The proposals of review mode, and their alerts. */
export class Proposals {
  constructor(
    private readonly facts: Facts,
    private readonly outbox: Message[],
  ) {}

  get pending(): Proposal[] {
    return this.inState('pending');
  }

  /** Publishes a draft, unless someone has rejected the same. */
  propose(draft: ProposalDraft, heading: Pick<Proposal, 'id' | 'cause' | 'eventId'>): void {
    const substance = substanceOf(draft);
    if (this.inState('rejected').some((rejected) => substanceOf(rejected) === substance)) return;
    this.record({ ...heading, at: this.facts.at, state: 'pending', ...draft });
  }

  close(proposal: Proposal, state: keyof typeof KEPT, decided?: Proposal['decided']): void {
    this.facts.plans.proposals.delete(proposal.id);
    this.record({ ...proposal, at: this.facts.at, state, ...(decided && { decided }) });
    for (const { id } of this.inState(state).slice(0, -KEPT[state])) this.facts.plans.proposals.delete(id);
  }

  /** One alert for each pending decision. A proposal that is made again after an event does not fire again. */
  reviewAlerts(): void {
    const { plans, network, at } = this.facts;
    const board = new AlertBoard(plans.alerts, this.outbox);
    const pending = new Map(this.pending.map((proposal) => [ALERT_PREFIX + substanceOf(proposal), proposal]));
    for (const key of plans.alerts.keys()) {
      if (key.startsWith(ALERT_PREFIX) && !pending.has(key))
        board.set(key, at, undefined, 'The proposal no longer waits for a decision.');
    }
    for (const [key, { summary, saving, vessels, eventId }] of pending) {
      const first =
        vessels.find(
          ({ omitted, calls }) =>
            omitted.length || calls.some((call) => call.advanced ?? call.divertedFrom ?? call.detour),
        ) ?? vessels[0];
      const disruptions = plans.itineraries.get(first.id)?.disruptions ?? [];
      board.set(key, at, {
        kind: 'proposal-pending',
        severity: 'warning',
        summary: `Approve or reject, to save ${formatMoney(saving, network.scenario.currency)}: ${summary}`,
        vessel: first.id,
        service: network.vessels.get(first.id)?.service,
        ...placeRefOf(disruptions.at(0) ?? {}),
        notices: disruptions.map(({ notice }) => notice),
        eventId,
      });
    }
  }

  private inState(state: Proposal['state']): Proposal[] {
    return [...this.facts.plans.proposals.values()].filter((proposal) => proposal.state === state);
  }

  private record(proposal: Proposal): void {
    this.facts.plans.proposals.set(proposal.id, proposal);
    for (const { id } of proposal.vessels) this.outbox.push({ subject: subjects.proposal(id), payload: proposal });
  }
}
