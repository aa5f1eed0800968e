import { EPSILON_HOURS } from '../../../base/time.js';
import { dueEndHours, lateFromHours } from '../../model/rules/call-times.js';
import type { SailedVoyage } from '../../model/voyage.js';
import type { TimeWorth } from '../working-plan/ship.js';
import type { CargoTerms } from './cargo-terms.js';
import type { ShipPrices } from './ship-prices.js';

/** About what one lot takes to handle. Slack or a due time within it counts in proportion. */
const TYPICAL_DELAY_HOURS = 6;

/** A charge that has a cap is spread over this long, in the price of a long hold. */
const LONG_DELAY_HOURS = 48;

const shareLate = (spareHours: number): number => Math.max(0, Math.min(1, 1 - spareHours / TYPICAL_DELAY_HOURS));

/**
 * What an hour's delay would cost at each call still to be made: the cheaper of passing it on and making it up at sea.
 * These are estimates for the router. What it does with them is judged by the true cost.
 */
export function timeWorthOf(
  { vessel, calls, closingLeg }: SailedVoyage,
  prices: ShipPrices,
  { charges }: CargoTerms,
): TimeWorth[] {
  const ahead = calls.filter(({ made }) => !made);
  const latePerHour = ahead.map(
    ({ call, berthHours }) => prices.lateCallPerHour * shareLate(lateFromHours(call) - berthHours),
  );
  const allLatePerHour = ahead.map(() => prices.lateCallPerHour);
  for (const { place, dueHours, ratePerHour, cap } of charges) {
    allLatePerHour[place] += Math.min(ratePerHour, cap / LONG_DELAY_HOURS);
    latePerHour[place] += Math.min(
      ratePerHour * shareLate(dueHours - ahead[place].berthHours),
      cap / TYPICAL_DELAY_HOURS,
    );
  }
  const endHours = closingLeg?.arrivalHours ?? ahead.at(-1)?.departureHours ?? 0;
  const { hourPrices, speeds } = prices.atSea(0, prices.speeds.length - 1, 0);
  const worth: TimeWorth[] = [];
  let departurePerHour =
    prices.costPerHour +
    prices.lateEndPerHour * shareLate(dueEndHours(vessel.calls[vessel.calls.length - 1]) - endHours);
  let longPerHour = prices.costPerHour + prices.lateEndPerHour;
  for (let place = ahead.length - 1; place >= 0; place--) {
    const { port, speed, way, arrivalHours, berthHours } = ahead[place];
    const holdCostPerHour = departurePerHour + latePerHour[place];
    longPerHour += allLatePerHour[place];
    worth[place] = {
      holdCostPerHour,
      longHoldCostPerHour: Math.max(longPerHour, holdCostPerHour),
      workCostPerTeu: port.teuPerHour ? departurePerHour / port.teuPerHour : 0,
    };
    // A wait for a slot outside the window comes after the arrival whenever that is, so it is no slack.
    const waitHours = berthHours - arrivalHours;
    const slackHours = Math.abs(waitHours - port.offWindowWaitHours) < EPSILON_HOURS ? 0 : waitHours;
    const faster = speeds.indexOf(speed ?? NaN);
    const gainableHours = speed ? way.nmi / speed - way.nmi / speeds[speeds.length - 1] : 0;
    const madeUpShare = faster < 0 ? 0 : 1 - shareLate(gainableHours);
    const madeUpPerHour = madeUpShare ? Math.min(holdCostPerHour, Math.max(0, hourPrices[faster])) : 0;
    departurePerHour = shareLate(slackHours) * (madeUpShare * madeUpPerHour + (1 - madeUpShare) * holdCostPerHour);
  }
  return worth;
}
