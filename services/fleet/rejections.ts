import type { Refusal } from '../../shared/contracts/admission/admit.js';

const WINDOW_MS = 60_000;
/** Strangers have a share of their own, so that a flood of them can't hide a fault in our own vessels' feed. */
const MOST_PER_WINDOW = { stranger: 20, other: 100 };

/** Bounds the rejections that positions cause: an unfiltered AIS feed would otherwise fill the outputs stream. */
export class RejectionBudget {
  private windowEndMs = -Infinity;
  private readonly told = { stranger: new Set<string>(), other: new Set<string>() };

  allows(subject: string, { refused, isStranger }: Refusal, nowMs: number): boolean {
    if (nowMs >= this.windowEndMs) {
      this.windowEndMs = nowMs + WINDOW_MS;
      for (const told of Object.values(this.told)) told.clear();
    }
    const share = isStranger ? 'stranger' : 'other';
    const told = this.told[share];
    // Reasons that differ only in their figures are one fault.
    const fault = `${subject} ${refused.replace(/[\d.,]+/g, '')}`;
    if (told.size >= MOST_PER_WINDOW[share] || told.has(fault)) return false;
    told.add(fault);
    return true;
  }
}
