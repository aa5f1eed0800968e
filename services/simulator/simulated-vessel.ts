import { round } from '../../shared/base/text.js';
import { hoursOf, isoOf } from '../../shared/base/time.js';
import type { PositionEvent } from '../../shared/contracts/events/inputs.js';
import type { Itinerary } from '../../shared/contracts/events/outputs.js';
import type { PlannedCall } from '../../shared/core/model/formats/plan.js';
import type { Network, Port, Vessel } from '../../shared/core/model/network.js';
import { netVia } from '../../shared/core/model/ways.js';
import { legLine } from '../../shared/core/navigation/leg-line.js';
import { pointAlong } from '../../shared/geo/sea-route.js';
import { greatCircleNmi, type Point } from '../../shared/geo/sphere.js';
import { type LegOrders, SimulatedLeg, type Waypoint } from './simulated-leg.js';

type Orders = Pick<Itinerary, 'calls' | 'closingLeg'>;

const STATUS = { underWay: 0, atAnchor: 1, moored: 5 };
/** A ship that has to wait anchors this far short of its berth, and takes this long from there. */
const ROADS = { nmi: 2, hours: 0.125 };
/** A position this soon after it casts off shows when that was. */
const FIRST_FIX_HOURS = 0.05;
/** The distance table may be shorter than the way on the chart, and the ship keeps to its times all the same. */
const MOST_OVERSPEED = 1.4;

/** A make-believe ship. It does as its latest itinerary says, and tells of it only by its positions. */
export class SimulatedVessel {
  private orders: Orders | undefined;
  private readonly made = new Set<string>();
  /** The port of its last call, or the one where it starts. */
  private origin: Port;
  private point: Point;
  private hours: number;
  private status = STATUS.moored;
  private knots = 0;
  private berthedAt: string | undefined;
  private seaLeg: { key: string; line: SimulatedLeg } | undefined;
  private castOffHours: number | undefined;
  private hasBegun = false;
  /** Its voyage is over, and it lies off its last port. */
  private isDone = false;

  constructor(
    private readonly network: Network,
    private readonly vessel: Vessel,
  ) {
    this.point = this.origin = vessel.calls[0].port;
    this.hours = vessel.startsAtHours;
  }

  get hasItinerary(): boolean {
    return this.orders !== undefined;
  }

  get hasFinished(): boolean {
    return this.isDone;
  }

  /** It changes when the ship sails, anchors, berths or enters a passage. */
  get activity(): string {
    return `${this.made.size}/${this.status}/${this.seaLeg?.line.passedCount ?? 0}`;
  }

  follow({ calls, closingLeg }: Orders): void {
    this.orders = { calls, closingLeg };
  }

  /** Sails on. Returns its position at that time, after one for each moment at which it berthed, anchored or cast off. */
  sailUntil(untilHours: number): PositionEvent[] {
    const { orders } = this;
    if (untilHours < this.hours || !orders) return [];
    const reports = new Map<string, PositionEvent>();
    do {
      const hasCastOff = this.status === STATUS.moored && this.berthedAt === undefined;
      this.step(orders, hasCastOff ? Math.min(untilHours, this.hours + FIRST_FIX_HOURS) : untilHours);
      const report = this.report();
      reports.set(report.at, report);
    } while (this.hours < untilHours);
    return [...reports.values()];
  }

  private step({ calls, closingLeg }: Orders, untilHours: number): void {
    const next = calls.find(({ id }) => !this.made.has(id));
    if (!this.hasBegun) return this.begin(next);
    if (this.isDone) return this.lie(this.status, untilHours);
    const current = calls.find(({ id }) => id === this.berthedAt);
    if (current) return this.work(current, next, untilHours);
    if (next) return this.sailLeg(next, untilHours);
    if (closingLeg) return this.sailLeg(closingLeg, untilHours);
    // It leaves its last berth to the next ship.
    this.anchorInRoads(untilHours);
    this.isDone = this.status === STATUS.atAnchor;
  }

  /** At its first berth if that is ready for it, and otherwise in the roads. */
  private begin(first: PlannedCall | undefined): void {
    this.hasBegun = true;
    const isReady = first?.port === this.origin.code && hoursOf(first.berth) <= this.hours + 2 * ROADS.hours;
    if (first && (isReady || this.vessel.calls[0].isFixed)) return this.berth(first, this.hours);
    if (first?.port === this.origin.code) [this.point, this.status] = [this.roads, STATUS.atAnchor];
    else [this.status, this.knots] = [STATUS.underWay, first?.speed ?? this.vessel.economicSpeed];
  }

  private work(call: PlannedCall, next: PlannedCall | undefined, untilHours: number): void {
    // Where the last call is fixed, the voyage ends with its berthing.
    this.isDone = !next && this.network.call(call.id).isFixed;
    const departureHours = this.isDone ? Infinity : hoursOf(call.departure);
    if (departureHours <= untilHours) this.berthedAt = undefined;
    this.lie(STATUS.moored, Math.min(departureHours, untilHours));
  }

  private sailLeg(orders: LegOrders | PlannedCall, untilHours: number): void {
    const call = 'id' in orders ? orders : undefined;
    const arrivalHours = hoursOf(orders.arrival);
    const berthHours = call ? hoursOf(call.berth) : Infinity;
    const weighHours = berthHours - ROADS.hours;
    const mustWait = weighHours > Math.max(arrivalHours + ROADS.hours, this.hours);
    const knots = orders.speed ?? this.vessel.economicSpeed;
    // Its next call is at the port that it has not left.
    if (orders.port === this.origin.code && !this.seaLeg) {
      if (call && !mustWait && this.status === STATUS.moored) return this.berth(call, this.hours);
      if (mustWait && this.status !== STATUS.atAnchor) return this.anchorInRoads(untilHours);
    }

    const line = this.lineFor(orders);
    const passage = line.nextPassage(orders, knots, this.hours);
    if (passage) return void this.makeFor(line, passage, knots, untilHours);
    const nmi = Math.max(line.sailedNmi, line.route.nmi - (mustWait ? ROADS.nmi : 0));
    if (mustWait && nmi - line.sailedNmi < 1e-3) {
      this.isDone = !call;
      return this.lie(STATUS.atAnchor, Math.min(weighHours, untilHours));
    }
    if (!this.makeFor(line, { nmi, hours: mustWait ? arrivalHours : berthHours }, knots, untilHours)) return;
    if (call && !mustWait) this.berth(call, this.hours);
    else this.lie(STATUS.atAnchor, this.hours);
  }

  private lineFor(orders: LegOrders): SimulatedLeg {
    const key = JSON.stringify([orders.port, netVia(orders.via ?? [])]);
    if (this.seaLeg?.key !== key) {
      const before = this.seaLeg?.line;
      const start = before?.position ?? { lat: this.point.lat, lon: this.point.lon };
      this.seaLeg = { key, line: new SimulatedLeg(this.network, this.vessel, this.origin, start, orders, before) };
    }
    return this.seaLeg.line;
  }

  /** Sails so as to be there on time, or lies there until then. True once it has got there. */
  private makeFor(line: SimulatedLeg, { nmi, hours }: Waypoint, knots: number, untilHours: number): boolean {
    const toGoNmi = nmi - line.sailedNmi;
    const thereHours = Math.max(hours, this.hours + toGoNmi / (MOST_OVERSPEED * this.vessel.maxSpeed));
    const isThere = thereHours <= untilHours;
    const share = (untilHours - this.hours) / (thereHours - this.hours);
    const pace = line.isInPassage ? round(toGoNmi / (thereHours - this.hours) || 0, 1) : knots;
    this.hours = Math.min(thereHours, untilHours);
    line.moveTo(isThere ? nmi : line.sailedNmi + toGoNmi * share, this.hours);
    this.point = line.position;
    [this.status, this.knots] = toGoNmi > 0 ? [STATUS.underWay, pace] : [STATUS.atAnchor, 0];
    return isThere;
  }

  /** On the way out from the port that it is at. */
  private get roads(): Point {
    const { network, origin, vessel } = this;
    const other = vessel.calls.find(({ port }) => greatCircleNmi(port, origin) > ROADS.nmi)?.port;
    const line = other && legLine(network, origin, other, network.waysBetween(origin, other, vessel).at(0)?.via ?? []);
    return line ? pointAlong(line, ROADS.nmi / line.nmi) : origin;
  }

  /** Casts off, and goes out to anchor. */
  private anchorInRoads(untilHours: number): void {
    const { roads, origin } = this;
    this.castOffHours ??= this.hours;
    const share = (untilHours - this.castOffHours) / ROADS.hours;
    if (share < 1) {
      this.point = pointAlong({ nmi: ROADS.nmi, path: [origin, roads] }, share);
      [this.status, this.knots, this.hours] = [STATUS.underWay, ROADS.nmi / ROADS.hours, untilHours];
      return;
    }
    this.point = roads;
    this.lie(STATUS.atAnchor, this.castOffHours + ROADS.hours);
  }

  private berth(call: PlannedCall, hours: number): void {
    this.made.add((this.berthedAt = call.id));
    this.point = this.origin = this.network.port(call.port);
    this.seaLeg = this.castOffHours = undefined;
    this.lie(STATUS.moored, hours);
  }

  private lie(status: number, untilHours: number): void {
    [this.status, this.knots, this.hours] = [status, 0, Math.max(this.hours, untilHours)];
  }

  private report(): PositionEvent {
    const { point, knots, status } = this;
    const [lat, lon] = [round(point.lat, 5), round(point.lon, 5)];
    return { mmsi: this.vessel.mmsi!, at: isoOf(this.hours), lat, lon, sog: knots, navStatus: status };
  }
}
