import { digest, type Facts } from './facts.js';

/** What the cost of waiting follows from, but for the passing of time. */
export function waitingBasisOf({ scheduleVersion, disruptions, fleet }: Facts): string {
  return digest([
    scheduleVersion,
    disruptions,
    [...fleet.voyages].flatMap(([id, { delay }]) => (delay ? [id, delay] : [])),
  ]);
}
