import { describe, expect, it } from 'vitest';
import { quantile, shareBelow } from '../../../../shared/core/hedging/triangle.js';

describe('a triangular range', () => {
  it.each([[[0, 10, 40]], [[0, 0, 40]], [[0, 40, 40]]] as const)('%j has the textbook mean, and inverts', (range) => {
    const shares = Array.from({ length: 1000 }, (_, index) => (index + 0.5) / 1000);
    const mean = shares.reduce((sum, share) => sum + quantile(range, share), 0) / shares.length;
    expect(mean).toBeCloseTo((range[0] + range[1] + range[2]) / 3, 2);
    for (const share of [0, 0.1, 0.5, 1]) expect(shareBelow(range, quantile(range, share))).toBeCloseTo(share, 9);
  });

  it('leaves out the ends that have not come true', () => {
    expect(quantile([0, 10, 40], 0, 20)).toBeCloseTo(20);
    expect(quantile([0, 10, 40], 0.75, 20)).toBeCloseTo(30);
  });
});
