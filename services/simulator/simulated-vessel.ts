import { round } from '../../shared/base/text.js';
import { hoursOf, isoOf } from '../../shared/base/time.js';
import type { PositionEvent } from '../../shared/contracts/events/inputs.js';
import type { Itinerary } from '../../shared/contracts/events/outputs.js';
import type { Network, Vessel } from '../../shared/core/model/network.js';
import { pointAlong, type SeaRoute, seaRoute } from '../../shared/geo/sea-route.js';
import { greatCircleNmi, type Point } from '../../shared/geo/sphere.js';

type Calls = Itinerary['calls'];

const STATUS = { underWay: 0, atAnchor: 1, moored: 5 };
/** A ship that has to wait anchors this far short of its berth, and takes this long from there. */
const ROADS = { nmi: 6, hours: 0.5 };
/** The distance table may be shorter than the way on the chart, and the ship keeps to its times all the same. */
const MOST_OVERSPEED = 1.4;

/** A make-believe ship. It does as its latest itinerary says, and tells of it only by its positions. */
export class SimulatedVessel {
  private calls: Calls = [];
  private readonly made = new Set<string>();
  private point: Point;
  private hours: number;
  private status = STATUS.moored;
  private knots = 0;
  private berthedAt: string | undefined;
  private seaLeg: { call: string; route: SeaRoute; sailedNmi: number } | undefined;

  constructor(
    private readonly network: Network,
    private readonly vessel: Vessel,
  ) {
    const [first] = vessel.calls;
    this.point = first.port;
    this.hours = vessel.startsAtHours;
    this.made.add((this.berthedAt = first.id));
  }

  get hasItinerary(): boolean {
    return this.calls.length > 0;
  }

  get hasFinished(): boolean {
    return this.hasItinerary && this.calls.every(({ id }) => this.made.has(id));
  }

  /** It changes when the ship sails, anchors or berths. */
  get activity(): string {
    return `${this.made.size}/${this.status}`;
  }

  follow({ calls }: Pick<Itinerary, 'calls'>): void {
    this.calls = calls;
  }

  /** Sails on. Returns its position at that time, after one for each moment at which it berthed, anchored or cast off. */
  sailUntil(untilHours: number): PositionEvent[] {
    if (untilHours < this.hours) return [];
    const reports = new Map<string, PositionEvent>();
    do {
      this.step(untilHours);
      const report = this.report();
      reports.set(report.at, report);
    } while (this.hours < untilHours);
    return [...reports.values()];
  }

  private step(untilHours: number): void {
    const next = this.calls.find(({ id }) => !this.made.has(id));
    if (!next) return this.lie(STATUS.moored, untilHours);
    if (this.berthedAt !== undefined) {
      const departureHours = hoursOf(this.calls.find(({ id }) => id === this.berthedAt)!.departure);
      if (departureHours <= untilHours) this.berthedAt = undefined;
      return this.lie(STATUS.moored, Math.min(departureHours, untilHours));
    }
    if (this.seaLeg?.call !== next.id) this.seaLeg = { call: next.id, route: this.routeTo(next.port), sailedNmi: 0 };
    const { route, sailedNmi } = this.seaLeg;
    const [arrivalHours, berthHours] = [hoursOf(next.arrival), hoursOf(next.berth)];
    const weighHours = berthHours - ROADS.hours;
    const mustWait = weighHours > Math.max(arrivalHours + ROADS.hours, this.hours);
    const toGoNmi = route.nmi - (mustWait ? ROADS.nmi : 0) - sailedNmi;
    if (mustWait && toGoNmi < 1e-6) return this.lie(STATUS.atAnchor, Math.min(weighHours, untilHours));

    const soonestHours = this.hours + toGoNmi / (MOST_OVERSPEED * this.vessel.maxSpeed);
    const thereHours = Math.max(mustWait ? arrivalHours : berthHours, soonestHours);
    const isThere = thereHours <= untilHours;
    this.seaLeg.sailedNmi += isThere ? toGoNmi : (toGoNmi * (untilHours - this.hours)) / (thereHours - this.hours);
    this.point = pointAlong(route, route.nmi ? this.seaLeg.sailedNmi / route.nmi : 1);
    if (!isThere) {
      [this.status, this.knots, this.hours] = [STATUS.underWay, next.speed ?? this.vessel.economicSpeed, untilHours];
      return;
    }
    if (!mustWait) this.made.add((this.berthedAt = next.id));
    this.lie(mustWait ? STATUS.atAnchor : STATUS.moored, thereHours);
  }

  private lie(status: number, untilHours: number): void {
    [this.status, this.knots, this.hours] = [status, 0, Math.max(this.hours, untilHours)];
  }

  private routeTo(code: string): SeaRoute {
    const port = this.network.port(code);
    return seaRoute(this.point, port) ?? { nmi: greatCircleNmi(this.point, port), path: [this.point, port] };
  }

  private report(): PositionEvent {
    const { point, knots, status } = this;
    const [lat, lon] = [round(point.lat, 5), round(point.lon, 5)];
    return { mmsi: this.vessel.mmsi!, at: isoOf(this.hours), lat, lon, sog: knots, navStatus: status };
  }
}
