import { formatNumber } from '../../../../shared/base/text.js';

export interface Axis {
  ticks: { at: number; text: string }[];
  /** A value's coordinate. */
  place: (value: number) => number;
}

const INTERVALS = 5;
const UNITS = [
  [1e9, 'bn'],
  [1e6, 'm'],
] as const;

/** A linear axis from `start` to `end` that covers the values and ends on round numbers. */
export function axisOf(values: readonly number[], start: number, end: number): Axis {
  const least = Math.min(...values);
  // Values that differ only by rounding lie on a flat line, not across the whole plot.
  const most = Math.max(...values, least + Math.max(0.01, Math.abs(least) * 1e-4));
  const rough = (most - least) / INTERVALS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.8) ?? 10);
  const [first, last] = [Math.floor(least / step + 1e-9), Math.ceil(most / step - 1e-9)];
  const [unit, suffix] = UNITS.find(([size]) => Math.max(-least, most) >= size) ?? [1, ''];
  const decimals = Math.max(0, Math.ceil(-Math.log10(step / unit) - 1e-9));
  const place = (value: number): number => start + ((end - start) * (value / step - first)) / (last - first);
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { at: place(value), text: value ? formatNumber(value / unit, decimals) + suffix : '0' };
  });
  return { ticks, place };
}
