import type { Alert, Itinerary } from '../../../shared/events/outputs.js';
import type { Network } from '../../../shared/model/network.js';
import { formatMoney, formatNumber } from '../../../shared/text.js';
import type { Chapter } from '../../simulator/story.js';
import { formatOutput } from '../watch-format.js';

/** Tells the demo's story: what `watch` would print, without the routine. */
export class Narrator {
  private readonly itineraries = new Map<string, Itinerary>();
  private publishedCost = 0;

  constructor(
    private readonly network: Network,
    private readonly print: (line: string) => void,
  ) {}

  chapter({ caption }: Chapter): void {
    this.print(`\n== ${caption}`);
  }

  output(subject: string, payload: unknown): void {
    const line = this.isNews(subject.split('.')[2], payload) && formatOutput(this.network, subject, payload);
    if (line) this.print(line);
  }

  conclude(): void {
    const last = [...this.itineraries.values()];
    const total = last.reduce((sum, { cost }) => sum + cost.total, 0);
    const omitted = last.reduce((sum, itinerary) => sum + itinerary.omitted.length, 0);
    const money = (amount: number): string => formatMoney(amount, this.network.scenario.currency);
    this.print(
      `\n== The voyages are over, with ${formatNumber(omitted)} of ${formatNumber(this.network.calls.size)} calls omitted. They cost ${money(total)}, against ${money(this.publishedCost)} undisturbed.`,
    );
  }

  private isNews(kind: string, payload: unknown): boolean {
    if (kind === 'alert') return (payload as Alert).kind !== 'plan-changed';
    if (kind === 'change') return (payload as { kind: string }).kind !== 'retimed';
    if (kind !== 'itinerary') return true;
    const itinerary = payload as Itinerary;
    const before = this.itineraries.get(itinerary.vessel);
    this.itineraries.set(itinerary.vessel, itinerary);
    if (!before) this.publishedCost += itinerary.cost.total;
    return before !== undefined && before.summary !== itinerary.summary;
  }
}
