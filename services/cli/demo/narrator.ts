import { formatMoney, formatNumber, listed } from '../../../shared/base/text.js';
import { overPublished, sumOf } from '../../../shared/contracts/events/figures.js';
import type { Alert, Itinerary } from '../../../shared/contracts/events/outputs.js';
import { publishedFigures } from '../../../shared/core/model/evaluate.js';
import type { Network } from '../../../shared/core/model/network.js';
import type { Chapter } from '../../simulator/story.js';
import { formatOutput, outputLine } from '../watch-format.js';

/** A plan's own line tells of these. */
const ROUTINE_ALERTS: Alert['kind'][] = ['plan-changed', 'cargo-late'];

/** Tells the demo's story: each vessel's decisions in a line, and the alerts. `watch` has the rest. */
export class Narrator {
  private readonly itineraries = new Map<string, Itinerary>();

  constructor(private readonly network: Network) {}

  chapter({ caption }: Chapter): void {
    console.log(`\n== ${caption}`);
  }

  output(subject: string, payload: unknown): void {
    const kind = subject.split('.')[2];
    const isNews = kind === 'rejected' || (kind === 'alert' && !ROUTINE_ALERTS.includes((payload as Alert).kind));
    const line =
      kind === 'itinerary' ? this.lineOn(payload as Itinerary) : isNews && formatOutput(this.network, subject, payload);
    if (line) console.log(line);
  }

  conclude(): void {
    const { scenario, calls } = this.network;
    const last = [...this.itineraries.values()];
    const made = last.flatMap((itinerary) => itinerary.calls);
    const counts = {
      omitted: calls.size - made.length,
      diverted: made.filter(({ divertedFrom }) => divertedFrom).length,
      'reached by a detour': made.filter(({ detour }) => detour).length,
    };
    const changes = Object.entries(counts).flatMap(([what, count]) => (count ? `${formatNumber(count)} ${what}` : []));
    const extra = overPublished(sumOf(scenario, last), publishedFigures(this.network), scenario.currency);
    console.log(
      `\n== The voyages are over. Of ${formatNumber(calls.size)} calls, ${listed(changes) || 'none changed'}. They cost ${extra}.`,
    );
  }

  /** Undefined for an itinerary that only brings times and speeds up to date. */
  private lineOn(itinerary: Itinerary): string | undefined {
    const { at, vessel, summary, eventId, cost, published } = itinerary;
    const before = this.itineraries.get(vessel);
    this.itineraries.set(vessel, itinerary);
    if (!before) return undefined;
    const answersNotice = eventId.startsWith('event-') && before.summary !== summary;
    if (!answersNotice && courseOf(before) === courseOf(itinerary)) return undefined;
    const extra = Math.round(cost.total - (published?.cost ?? cost).total);
    const amount = formatMoney(Math.abs(extra), this.network.scenario.currency);
    return outputLine(at, 'plan', extra ? `${summary} ${amount} ${extra > 0 ? 'over' : 'under'} published.` : summary);
  }
}

function courseOf({ calls }: Itinerary): string {
  return JSON.stringify(calls.map(({ id, port, detour }) => [id, port, detour]));
}
