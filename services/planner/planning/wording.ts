import type { Vessel } from '../../../shared/core/model/network.js';

export { describePlan } from '../../../shared/core/model/words/plan-phrases.js';

export function sentenceAbout(vessel: Vessel, phrases: readonly string[], otherwise: string): string {
  return `${vessel.name || vessel.id} ${phrases.length ? phrases.join('; ') : otherwise}.`;
}
