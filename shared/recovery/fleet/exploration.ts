import type { Step } from '../../model/plan.js';
import { Chromosome } from '../hea/chromosome.js';
import { Repair } from '../hea/repair.js';
import { mutate } from '../hea/variation.js';
import { Random } from '../random.js';
import type { Decoded, Decoder } from '../voyage/decoder.js';
import { FORBIDDEN } from '../voyage/parcel.js';
import { type CargoMoves, MIN_GAIN } from './cargo-moves.js';
import type { Consignment } from './consignment.js';
import type { Settings } from './descent.js';
import type { Mark } from './fleet.js';
import { handOversAmong, stepsFor } from './hand-over.js';
import type { Ship } from './ship.js';
import { resail, retime, type Study } from './ship-moves.js';

const STEPS_PER_SHIP = 100;
const STEPS_PER_CROWDED_LOT = 4;
const MAX_STEPS = 2000;
/** Steps cost more in a large network, so their work is limited too, in the units of `Fleet.work`. */
const WORK_PER_SHIP = 500_000;
const WORK_PER_CROWDED_LOT = 10_000;
const MAX_WORK = 2_500_000;
const MAX_HAND_OVER_WORK = 500_000;
const STEPS_PER_SURVEY = 100;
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
  private readonly studies: Study[];
  private readonly voyageCost: number;
  /** Lots that would have a cheaper route if there were room. */
  private readonly crowded: Consignment[];
  /** Lots that another ship's new order might serve better. */
  private readonly needy: Set<Consignment>;

  constructor(
    private readonly moves: CargoMoves,
    private readonly settings: Settings,
    studies: Iterable<Study>,
    candidates: readonly Consignment[],
  ) {
    this.random = new Random(settings.seed, -2);
    this.studies = [...studies].filter(({ decoder }) => decoder.voyage.hasChoice && decoder.bestCost < FORBIDDEN);
    this.voyageCost = this.studies.reduce((sum, { decoder }) => sum + decoder.bestCost / this.studies.length, 0);
    this.crowded = candidates.filter((lot) => moves.isCrowdedOut(lot));
    this.needy = new Set([...this.crowded, ...candidates.filter((lot) => lot.route !== lot.booking && lot.cost > 0)]);
  }

  run(): void {
    this.wander();
    this.handOver();
  }

  private wander(): void {
    const { moves, random, settings } = this;
    const { fleet } = moves;
    const shipSteps = STEPS_PER_SHIP * this.studies.length;
    const allSteps = shipSteps + STEPS_PER_CROWDED_LOT * this.crowded.length;
    const steps = Math.min(MAX_STEPS, allSteps);
    const work = Math.min(MAX_WORK, WORK_PER_SHIP * this.studies.length + WORK_PER_CROWDED_LOT * this.crowded.length);
    const firstWork = fleet.work;
    let best = fleet.mark();
    for (let step = 0, progress = 0; step < steps && progress < 1 && !settings.shouldStop(); step++) {
      if (step % STEPS_PER_SURVEY === STEPS_PER_SURVEY - 1) {
        fleet.undo(best);
        moves.router.resurvey?.();
      }
      const mark = fleet.mark();
      let tolerance = 0;
      if (random.below(allSteps) < shipSteps) {
        this.reorder(random.pick(this.studies));
        if (fleet.gainSince(mark) < 0 && random.chance(SECOND_SHIP_CHANCE)) this.reorder(random.pick(this.studies));
        tolerance = FIRST_TOLERANCE * this.voyageCost * (1 - progress) * random.next();
        if (fleet.gainSince(mark) > -RECOVERABLE_LOSS * this.voyageCost) this.retime(fleet.carriersSince(mark));
      } else {
        const drawn = moves.barge(random.pick(this.crowded), random);
        if (fleet.gainSince(mark) > MIN_GAIN) {
          this.crowded.push(...drawn);
          this.retime(fleet.carriersSince(mark));
        }
      }
      this.settle(mark, tolerance);
      if (fleet.gainSince(best) > MIN_GAIN) best = fleet.mark();
      progress = Math.max(step / steps, (fleet.work - firstWork) / work);
    }
    fleet.undo(best);
  }

  private handOver(): void {
    const { moves, studies } = this;
    const { fleet } = moves;
    const lastWork = fleet.work + MAX_HAND_OVER_WORK;
    for (const handOver of handOversAmong(studies)) {
      if (fleet.work > lastWork || this.settings.shouldStop()) return;
      const steps = stepsFor(handOver, studies);
      if (!steps) continue;
      const mark = fleet.mark();
      this.sail(steps);
      if (fleet.gainSince(mark) > -RECOVERABLE_LOSS * this.voyageCost) this.retime(fleet.carriersSince(mark));
      this.settle(mark, 0);
    }
  }

  /** Undoes a step that loses more than `tolerance`. */
  private settle(mark: Mark, tolerance: number): void {
    const { moves } = this;
    const { fleet } = moves;
    const rerouted = fleet.reroutedSince(mark);
    if (fleet.gainSince(mark) <= moves.reluctanceToLeave(rerouted) + MIN_GAIN - tolerance) fleet.undo(mark);
    else for (const [lot] of rerouted) if (lot.cost > 0) this.needy.add(lot);
  }

  private reorder({ ship, decoder }: Study): void {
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
        ports.has(lot.lot.destination) || (lot.route?.charter ?? true) || (lot.start.port && ports.has(lot.start.port));
      if (isNear) moves.improve(lot);
    }
    for (const lot of lots) if (lot.route?.charter) moves.displace(lot);
    if (!moves.fleet.unrouted) this.retime(steps.keys());
  }

  private mutantOf(ship: Ship, decoder: Decoder): Decoded | undefined {
    const { random } = this;
    const { voyage } = decoder;
    const present = voyage.orderOf(ship.schedule.steps);
    const child = new Chromosome(voyage.size);
    const repair = new Repair(decoder);
    const cutoff = decoder.bestCost + ORDER_MARGIN * this.voyageCost * random.next() ** 2;
    for (let tries = 0; tries < MUTATION_TRIES; tries++) {
      child.adopt(present);
      do mutate(child, voyage, random);
      while (random.chance(0.4));
      repair.order(child);
      const isNew = child.kept !== present.length || present.some((call, gene) => child.calls[gene] !== call);
      if (isNew && child.evaluate(decoder, cutoff) < cutoff)
        return decoder.decode([...child.calls.subarray(0, child.kept)]);
    }
    return undefined;
  }

  private retime(ships: Iterable<Ship>): void {
    if (this.settings.allowed.speed) for (const ship of ships) retime(this.moves, ship);
  }
}
