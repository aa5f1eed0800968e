import { Random } from '../../../base/random.js';
import type { Step } from '../../model/formats/plan.js';
import { Chromosome } from '../hea/chromosome.js';
import { Repair } from '../hea/repair.js';
import { mutate } from '../hea/variation.js';
import { type CargoMoves, MIN_GAIN } from '../routing/cargo-moves.js';
import type { Decoded, Decoder } from '../voyage/decoder.js';
import { FORBIDDEN } from '../voyage/parcel.js';
import type { Consignment } from '../working-plan/consignment.js';
import type { Ship } from '../working-plan/ship.js';
import type { Mark } from '../working-plan/working-plan.js';
import { handOversAmong, stepsFor } from './hand-over.js';
import { resail, retime, type SearchSettings, type ShipProblem } from './ship-moves.js';

const STEPS_PER_SHIP = 100;
const STEPS_PER_CROWDED_LOT = 4;
const MAX_STEPS = 2000;
/** Steps cost more in a large network, so their work is limited too, in the units of `WorkingPlan.work`. */
const WORK_PER_SHIP = 500_000;
const WORK_PER_CROWDED_LOT = 10_000;
const MAX_WORK = 2_500_000;
const MAX_HAND_OVER_WORK = 500_000;
const STEPS_PER_REFRESH = 100;
const MUTATION_TRIES = 20;
const SECOND_SHIP_CHANCE = 0.3;
// These are shares of the mean cost of the voyages in question.
/** How much dearer than its best an order may look to a ship alone, and still be tried on the fleet. */
const ORDER_MARGIN = 1;
/** A loss that new speeds may yet turn into a gain. */
const RECOVERABLE_LOSS = 0.02;
/** The most that a step may lose at the start and still be built on. */
const FIRST_TOLERANCE = 0.01;

/**
 * Mutates ships' orders and lots' routes, and judges each step by the whole fleet's true cost. That finds what no ship
 * sees in its own manifest, such as a call that is worth making for a sister ship's cargo. It ends on its best plan.
 */
export class Exploration {
  private readonly random: Random;
  private readonly problems: ShipProblem[];
  private readonly voyageCost: number;
  /** Lots that would have a cheaper route if there were room. */
  private readonly crowded: Consignment[];
  /** Lots that another ship's new order might serve better. */
  private readonly needy: Set<Consignment>;

  constructor(
    private readonly moves: CargoMoves,
    private readonly settings: SearchSettings,
    problems: Iterable<ShipProblem>,
    candidates: readonly Consignment[],
  ) {
    this.random = new Random(settings.seed, -2);
    this.problems = [...problems].filter(({ decoder }) => decoder.voyage.hasChoice && decoder.bestCost < FORBIDDEN);
    this.voyageCost = this.problems.reduce((sum, { decoder }) => sum + decoder.bestCost / this.problems.length, 0);
    this.crowded = candidates.filter((lot) => moves.isCrowdedOut(lot));
    this.needy = new Set([...this.crowded, ...candidates.filter((lot) => lot.journey !== lot.booking && lot.cost > 0)]);
  }

  run(): void {
    this.wander();
    this.handOver();
  }

  private wander(): void {
    const { moves, random, settings } = this;
    const { plan } = moves;
    const shipSteps = STEPS_PER_SHIP * this.problems.length;
    const allSteps = shipSteps + STEPS_PER_CROWDED_LOT * this.crowded.length;
    const steps = Math.min(MAX_STEPS, allSteps);
    const work = Math.min(MAX_WORK, WORK_PER_SHIP * this.problems.length + WORK_PER_CROWDED_LOT * this.crowded.length);
    const firstWork = plan.work;
    let best = plan.mark();
    for (let step = 0, progress = 0; step < steps && progress < 1 && !settings.shouldStop(); step++) {
      if (step % STEPS_PER_REFRESH === STEPS_PER_REFRESH - 1) {
        plan.undo(best);
        moves.router.refreshBounds?.();
      }
      const mark = plan.mark();
      let tolerance = 0;
      if (random.below(allSteps) < shipSteps) {
        this.reorder(random.pick(this.problems));
        if (plan.gainSince(mark) < 0 && random.chance(SECOND_SHIP_CHANCE)) this.reorder(random.pick(this.problems));
        tolerance = FIRST_TOLERANCE * this.voyageCost * (1 - progress) * random.next();
        if (plan.gainSince(mark) > -RECOVERABLE_LOSS * this.voyageCost) this.retime(plan.carriersSince(mark));
      } else {
        const drawn = moves.barge(random.pick(this.crowded), random);
        if (plan.gainSince(mark) > MIN_GAIN) {
          this.crowded.push(...drawn);
          this.retime(plan.carriersSince(mark));
        }
      }
      this.settle(mark, tolerance);
      if (plan.gainSince(best) > MIN_GAIN) best = plan.mark();
      progress = Math.max(step / steps, (plan.work - firstWork) / work);
    }
    plan.undo(best);
  }

  private handOver(): void {
    const { moves, problems } = this;
    const { plan } = moves;
    const lastWork = plan.work + MAX_HAND_OVER_WORK;
    for (const handOver of handOversAmong(problems)) {
      if (plan.work > lastWork || this.settings.shouldStop()) return;
      const steps = stepsFor(handOver, problems);
      if (!steps) continue;
      const mark = plan.mark();
      this.sail(steps);
      if (plan.gainSince(mark) > -RECOVERABLE_LOSS * this.voyageCost) this.retime(plan.carriersSince(mark));
      this.settle(mark, 0);
    }
  }

  /** Undoes a step that loses more than `tolerance`. */
  private settle(mark: Mark, tolerance: number): void {
    const { moves } = this;
    const { plan } = moves;
    const rerouted = plan.reroutedSince(mark);
    if (plan.gainSince(mark) <= moves.reluctanceToLeave(rerouted) + MIN_GAIN - tolerance) plan.undo(mark);
    else for (const [lot] of rerouted) if (lot.cost > 0) this.needy.add(lot);
  }

  private reorder({ ship, decoder }: ShipProblem): void {
    const mutant = this.mutantOf(ship, decoder);
    if (mutant) this.sail(new Map([[ship, decoder.voyage.stepsOf(mutant.order, mutant.knots)]]));
  }

  private sail(steps: ReadonlyMap<Ship, Step[]>): void {
    const { moves } = this;
    const lots = resail(moves, steps);
    for (const lot of lots) moves.improve(lot);
    const ports = new Set([...steps.keys()].flatMap((ship) => ship.stops.map(({ port }) => port)));
    for (const lot of this.needy) {
      const isNear =
        ports.has(lot.lot.destination) ||
        (lot.journey?.charter ?? true) ||
        (lot.start.port && ports.has(lot.start.port));
      if (isNear) moves.improve(lot);
    }
    for (const lot of lots) if (lot.journey?.charter) moves.displace(lot);
    if (!moves.plan.unrouted) this.retime(steps.keys());
  }

  private mutantOf(ship: Ship, decoder: Decoder): Decoded | undefined {
    const { random } = this;
    const { voyage } = decoder;
    const present = voyage.orderOf(ship.timetable.steps);
    const child = new Chromosome(voyage.size);
    const repair = new Repair(decoder);
    const cutoff = decoder.bestCost + ORDER_MARGIN * this.voyageCost * random.next() ** 2;
    for (let tries = 0; tries < MUTATION_TRIES; tries++) {
      child.adopt(present);
      do mutate(child, voyage, random);
      while (random.chance(0.4));
      repair.order(child);
      const isNew = child.kept !== present.length || present.some((call, gene) => child.calls[gene] !== call);
      if (isNew && child.evaluate(decoder, cutoff) < cutoff) return decoder.decode(child.order);
    }
    return undefined;
  }

  private retime(ships: Iterable<Ship>): void {
    if (this.settings.allowed.speed) for (const ship of ships) retime(this.moves, ship);
  }
}
