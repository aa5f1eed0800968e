import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TimeOrder } from '../../../services/ingest/time-order.js';

test('sorting through disk equals a stable sort in memory', async () => {
  const times = fc.array(fc.nat(40), { maxLength: 1500, size: 'max' });
  const property = fc.asyncProperty(times, fc.integer({ min: 20, max: 700 }), async (atsMs, runEvents) => {
    const events = atsMs.map((atMs, index) => ({ atMs, subject: 's', json: `{"n":${index},"é":"\n"}` }));
    const order = new TimeOrder(runEvents);
    for (const event of events) {
      order.add(event);
      await order.spillIfFull();
    }
    const sorted = [];
    for await (const batch of order.sorted()) sorted.push(...batch);
    await order.close();
    expect(sorted).toEqual(events.toSorted((a, b) => a.atMs - b.atMs));
  });
  await fc.assert(property, { seed: 7, numRuns: 25 });
});
