import type { Figures, PlannedCall, VesselPlan } from '../../core/model/formats/plan.js';
import type { ShipLeg } from '../../core/model/formats/scenario.js';
import type { LotState, Progress } from '../../core/model/situation.js';
import type { Reckoning } from '../../core/navigation/sea-position.js';
import type { ActionOutcome } from '../events/actions.js';
import type { Assessment, Itinerary, Proposal } from '../events/outputs.js';
import type { FiringAlert } from './alert-board.js';
import type { OrderBook } from './order-book.js';
import { type JournalSpec, Table } from './table.js';

/** A vessel's plan in force. Its times are exact, where those of the last itinerary may lag by up to the margin. */
export interface PlanInForce {
  plan: VesselPlan;
  /** A digest of what it was planned from. When the facts give another, the vessel is planned again. */
  basis: string;
  scheduleVersion: number;
  /** The ids of the causes that it takes account of. */
  seen: string[];
  progress?: Progress;
  /** The calls as the change messages last gave them, so that small moves can't add up unannounced. */
  announced: PlannedCall[];
  /** When a charter or a lorry of its cargo next leaves or arrives. Its alerts are looked at again then. */
  reviewHours?: number;
  /** The search failed, so this plan only waits, and is searched again. */
  provisional?: boolean;
  /** Where the vessel was taken to be, if at sea. */
  reckoned?: Reckoning;
}

export class PlanState {
  /** These three are by vessel id. */
  readonly plans = new Table<PlanInForce>();
  readonly itineraries = new Table<Itinerary>();
  readonly orders = new Table<OrderBook>();
  /** Lots off their booking, by id. The route lapses if a load changes that booking. */
  readonly lots = new Table<LotState & { booking: ShipLeg[] }>();
  /** By id: those pending, and the latest of the rest. */
  readonly proposals = new Table<Proposal>();
  /** By `noticeKey`: the options as they stood when the notice was last given or revised. */
  readonly assessments = new Table<Assessment & { basis: string }>();
  /** One row, `fleet`: what it would all come to if every vessel only waited from `at` on. Version 2 alone has it. */
  readonly waiting = new Table<{ figures: Figures; at: string; basis: string }>();
  /** Those that fire, by condition. */
  readonly alerts = new Table<FiringAlert>();
  /** The latest, by action id. */
  readonly outcomes = new Table<ActionOutcome>();
  /** `actionSeq`, `replan`, and the `eventSeq` that the plans take account of. */
  readonly counters = new Table<number>();
}

export const PLAN_JOURNAL: JournalSpec<PlanState> = { name: 'planner', create: () => new PlanState() };
