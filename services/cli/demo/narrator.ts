import { formatMoney, formatNumber } from '../../../shared/base/text.js';
import type { Alert, Change, Itinerary } from '../../../shared/contracts/events/outputs.js';
import type { Network } from '../../../shared/core/model/network.js';
import type { Chapter } from '../../simulator/story.js';
import { formatOutput } from '../watch-format.js';

/** Tells the demo's story: what `watch` would print, without the routine. */
export class Narrator {
  private readonly itineraries = new Map<string, Itinerary>();
  private publishedCost = 0;

  constructor(private readonly network: Network) {}

  chapter({ caption }: Chapter): void {
    console.log(`\n== ${caption}`);
  }

  output(subject: string, payload: unknown): void {
    const kind = subject.split('.')[2];
    const isRoutine =
      (kind === 'alert' && (payload as Alert).kind === 'plan-changed') ||
      (kind === 'change' && (payload as Change).kind === 'retimed');
    const remark = kind === 'itinerary' ? this.remarkOn(payload as Itinerary) : '';
    const line = !isRoutine && remark !== undefined && formatOutput(this.network, subject, payload);
    if (line) console.log(line + remark);
  }

  conclude(): void {
    const last = [...this.itineraries.values()];
    const total = last.reduce((sum, { cost }) => sum + cost.total, 0);
    const omitted = last.reduce((sum, itinerary) => sum + itinerary.omitted.length, 0);
    const money = (amount: number): string => formatMoney(amount, this.network.scenario.currency);
    console.log(
      `\n== The voyages are over, with ${formatNumber(omitted)} of ${formatNumber(this.network.calls.size)} calls omitted. They cost ${money(total)}, against ${money(this.publishedCost)} undisturbed.`,
    );
  }

  /** Undefined for an itinerary that only brings times up to date. */
  private remarkOn(itinerary: Itinerary): string | undefined {
    const before = this.itineraries.get(itinerary.vessel);
    this.itineraries.set(itinerary.vessel, itinerary);
    if (!before) return void (this.publishedCost += itinerary.cost.total);
    const madeCount = itinerary.calls.filter(({ reached }) => reached).length;
    if (decisionsOf(before, madeCount) !== decisionsOf(itinerary, madeCount)) return '';
    const answersNotice = itinerary.eventId.startsWith('event-') && before.summary !== itinerary.summary;
    return answersNotice ? ' Waiting costs least.' : undefined;
  }
}

/** The speeds of legs that have been sailed are measured, not decided. */
function decisionsOf({ calls, cargo }: Itinerary, madeCount: number): string {
  return JSON.stringify([calls.map(({ id, speed }, index) => [id, index >= madeCount && speed]), cargo]);
}
