import { hoursOf } from '../../shared/base/time.js';
import type { PlannedCall } from '../../shared/core/model/formats/plan.js';
import type { Network, Port, Vessel } from '../../shared/core/model/network.js';
import { wayThrough } from '../../shared/core/model/ways.js';
import { listedWay } from '../../shared/core/navigation/leg-line.js';
import type { SeaPosition } from '../../shared/core/navigation/sea-position.js';
import { type ChartedTransit, type ChartedWay, wayAhead } from '../../shared/core/navigation/ways-ahead.js';
import { pointAlong, type SeaRoute } from '../../shared/geo/sea-route.js';

/** What an itinerary says of one sea leg. */
export type LegOrders = Pick<PlannedCall, 'port' | 'speed' | 'via' | 'transits' | 'arrival'>;

/** The next point at which a ship's pace changes, in miles along its line, and when it is to be there. */
export interface Waypoint {
  nmi: number;
  hours: number;
}

/** A simulated ship's line to a port, from where it was when it was last given another port or way. */
export class SimulatedLeg {
  readonly route: SeaRoute;
  sailedNmi = 0;
  private readonly way: ChartedWay;
  private readonly ahead: ChartedTransit[];
  private passed: string[];
  /** The passage that it is in. It comes out at `exit`, whatever it is told meanwhile. */
  private inside: (NonNullable<SeaPosition['inside']> & { exit: Waypoint; fromHours: number }) | undefined;

  /** `before` is its last line on this same leg. */
  constructor(
    network: Network,
    vessel: Vessel,
    origin: Port,
    private readonly start: SeaPosition,
    { port: code, via = [] }: LegOrders,
    before?: SimulatedLeg,
  ) {
    const port = network.port(code);
    const listed = listedWay(network, origin, port, via, vessel) ?? network.waysBetween(origin, port, vessel).at(0);
    this.way = wayAhead(network, origin, start, port, listed ?? wayThrough(0));
    this.route = this.way.route.draw();
    this.ahead = [...this.way.transits];
    this.passed = start.passed ?? [];
    const inside = before?.inside;
    this.inside = inside && { ...inside, exit: { nmi: this.way.route.clearNmi, hours: inside.exit.hours } };
  }

  get position(): SeaPosition {
    const { route, sailedNmi, passed, inside } = this;
    const { lat, lon } = route.nmi ? pointAlong(route, sailedNmi / route.nmi) : this.start;
    return { lat, lon, passed, inside: inside && { entrance: inside.entrance, share: inside.share } };
  }

  get passedCount(): number {
    return this.passed.length;
  }

  get isInPassage(): boolean {
    return this.inside !== undefined;
  }

  /**
   * The entrance or the exit of the next passage, if there is one. At the entrance it waits for its turn. An itinerary
   * that no longer lists a passage takes the ship to be in it already.
   */
  nextPassage(orders: LegOrders, knots: number, nowHours: number): Waypoint | undefined {
    if (this.inside) return this.inside.exit;
    const next = this.ahead.at(0);
    if (!next) return undefined;
    const { passage, atNmi, exitNmi, crossing } = next;
    const listed = orders.transits?.at(-this.ahead.length);
    const [arrivalHours, entryHours] = [listed?.arrival, listed?.entry].map((time) =>
      time ? hoursOf(time) : nowHours,
    );
    if (this.sailedNmi < crossing.entryNmi) return { nmi: crossing.entryNmi, hours: arrivalHours };
    if (nowHours < entryHours) return { nmi: crossing.entryNmi, hours: entryHours };
    const exit = { nmi: crossing.exitNmi, hours: nowHours + passage.transitHours + (exitNmi - atNmi) / knots };
    this.inside = { entrance: crossing.entrance, share: 0, exit, fromHours: nowHours };
    this.passed = [...this.passed, passage.code];
    this.ahead.shift();
    return exit;
  }

  moveTo(nmi: number, hours: number): void {
    this.sailedNmi = nmi;
    const { inside } = this;
    if (!inside) return;
    if (nmi >= inside.exit.nmi && hours >= inside.exit.hours) this.inside = undefined;
    else inside.share = Math.min(1, (hours - inside.fromHours) / (inside.exit.hours - inside.fromHours) || 0);
  }
}
