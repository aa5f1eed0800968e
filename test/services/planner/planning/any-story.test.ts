import { describe, expect, it } from 'vitest';
import { unkeptOrders } from '../../../../services/planner/planning/orders/unkept.js';
import { itinerarySchema } from '../../../../shared/contracts/events/outputs.js';
import { SEEDS, tell } from '../../../support/generate/story.js';
import { expectSailable } from '../../../support/sailing.js';

/** In this story a lot's only way is a vessel that takes no part in the search. */
const STRANDED_LOT = 38;

describe('whatever happens to a fleet', () => {
  it.each([...[...new Set([...SEEDS, STRANDED_LOT])].map((seed) => [1, seed]), ...SEEDS.map((seed) => [2, seed])])(
    'the plan in force holds together (version %i, story %i)',
    (version, seed) => {
      const { outbox, vessels, facts, happen, interfere, settle } = tell(version, seed);
      for (let step = 0; settle(), step < 100; step++, happen()) {
        expectSailable(facts(), `step ${step}`);
        // Events can put a time, a way or a route out of reach, but nothing brings back a call that is ordered out.
        const unkept = vessels.flatMap((vessel) => unkeptOrders(facts(), vessel));
        const kinds = unkept.map(({ order }) => order.instructions[0].action);
        expect(
          kinds.filter((kind) => ['omit', 'divert', 'reorder'].includes(kind)),
          `step ${step}`,
        ).toEqual([]);
        if (seed !== STRANDED_LOT) interfere();
      }
      for (const { id } of vessels) {
        const published = outbox
          .filter(({ subject }) => subject === `fairlead.out.itinerary.${id}`)
          .map(({ payload }) => itinerarySchema.parse(payload));
        expect(published.map(({ revision }) => revision)).toEqual(published.map((_, index) => index + 1));
      }
      const alerts = outbox.filter(({ subject }) => subject.startsWith('fairlead.out.alert.')).map(({ id }) => id);
      expect(new Set(alerts).size).toBe(alerts.length);
    },
  );
});
