import { cached } from '../../../base/cached.js';
import { speedsUnder, usualSpeedInto } from '../../model/freedom.js';
import { scheduledSpeedsOf } from '../../model/rules/scheduled-speeds.js';
import { VoyageAccount } from '../../model/rules/voyage-account.js';
import type { Way } from '../../model/ways.js';
import { type SeaRates, seaRatesOf } from '../voyage/course.js';
import type { Ship } from '../working-plan/ship.js';

/** What time and miles cost one ship, compiled from the model's rules. */
export class ShipPrices {
  /** Knots, rising. */
  readonly speeds: readonly number[];
  /** By `Call.ordinal`: where its scheduled speed is in `speeds`. */
  readonly scheduled: number[];
  /** As in a `Course`. */
  readonly costPerHour: number;
  /** The part of that which is not due while it works cargo or goes through a passage. */
  readonly waitingPerHour: number;
  readonly idleCo2TonsPerHour: number;
  readonly lateCallPerHour: number;
  readonly lateEndPerHour: number;
  private readonly account: () => VoyageAccount;
  /** By carbon price, and then by range of speeds. */
  private readonly tables = new Map<number, Map<number, SeaRates>>();
  private readonly closingTables = new Map<number, SeaRates>();
  private readonly closingSpeed: number;

  constructor({ network, vessel, state }: Ship) {
    const account = (this.account = () => new VoyageAccount(network, vessel));
    const speeds = (this.speeds = speedsUnder(vessel, state.orders));
    const scheduledKnots = scheduledSpeedsOf(network, vessel);
    this.scheduled = vessel.calls.map((call) => speeds.indexOf(usualSpeedInto(network, call, speeds)));
    this.closingSpeed = scheduledKnots[scheduledKnots.length - 1];
    this.costPerHour = account().idle(1).total;
    this.waitingPerHour = this.costPerHour - account().idle(1, 1).total;
    this.idleCo2TonsPerHour = account().idle(1).co2Tons;
    this.lateCallPerHour = account().berthLate(1).total;
    this.lateEndPerHour = account().endLate(1, Math.max(...scheduledKnots)).total;
  }

  /** For `speeds` from index `lowest` to `highest`, where schemes charge `carbonPrice` for a ton of CO₂. */
  atSea(lowest: number, highest: number, carbonPrice: number): SeaRates {
    const tables = cached(this.tables, carbonPrice, () => new Map<number, SeaRates>());
    const key = lowest * this.speeds.length + highest;
    return (
      tables.get(key) ??
      cached(tables, key, () =>
        seaRatesOf(this.account, this.speeds.slice(lowest, highest + 1), this.costPerHour, carbonPrice),
      )
    );
  }

  onClosingLeg(carbonPrice: number): SeaRates {
    return cached(this.closingTables, carbonPrice, () =>
      seaRatesOf(this.account, [this.closingSpeed], this.costPerHour, carbonPrice),
    );
  }

  /** What a way's passages add to the cost of its miles and of its hours. */
  passagesOn({ transits }: Way): number {
    if (!transits.length) return 0;
    const account = this.account();
    let hours = 0;
    for (const { passage } of transits) {
      account.payToll(passage);
      hours += passage.transitHours;
    }
    return account.total - this.waitingPerHour * hours;
  }
}
