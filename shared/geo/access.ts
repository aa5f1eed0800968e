// How a position reaches navigable water. Berths, and ships close inshore, often lie on the chart's land.
import { arcAt, feetWithin } from './arc-index.js';
import type { Chart } from './chart.js';
import { HAIR, isAfloat } from './coast.js';
import { arcNmi, NMI, portSide, shifted, towards, type Vector } from './vector.js';

/** Farther from the water than the last of these, a position has no route. Most lie within the first. */
const SEARCH_RADII_NMI = [3, 12, 40];
const BAY_HEAD_NMI = 0.03;
const CHANNEL_HALF_WIDTH_NMI = 0.5;

export interface Access {
  position: Vector;
  /** Where the position joins the water: itself, if it is afloat. */
  gate: Vector;
  gateNmi: number;
  /** Whether the gate is in open water, and not only in a channel through the land. */
  afloat: boolean;
  /** The marks at the ends of the reach of a channel in which the gate lies. */
  reach: number[];
}

export function accessFrom({ coast, channels }: Chart, position: Vector, isAtSea: boolean): Access | undefined {
  const through = (gate: Vector, afloat: boolean): Access => {
    const reach = feetWithin(channels, gate, CHANNEL_HALF_WIDTH_NMI * NMI).at(0);
    const start = reach && channels.reachStarts[channels.ids[reach.arc]];
    const ends = start === undefined ? [] : [start, start + 1];
    return { position, gate, gateNmi: arcNmi(position, gate), afloat, reach: ends };
  };
  if (isAtSea) return through(position, true);
  for (const radiusNmi of SEARCH_RADII_NMI) {
    const channel = feetWithin(channels, position, radiusNmi * NMI).at(0);
    for (const { arc, at } of feetWithin(coast, position, channel?.gap ?? radiusNmi * NMI)) {
      const [start, end] = arcAt(coast, arc);
      // At the very head of a narrow bay, a step off one shore would land on the other.
      const gate = shifted(towards(at, shifted(start, end, 1), BAY_HEAD_NMI), portSide(start, end), -HAIR);
      if (isAfloat(coast, gate)) return through(gate, true);
    }
    if (channel) return through(channel.at, isAfloat(coast, channel.at));
  }
  return undefined;
}
