import type { Network, Port } from '../network.js';

/** The shares of what is emitted on the way to a port, and in it, that one scheme prices. */
export type Cover = (index: number, seaShare: number, portShare: number, pricePerTon: number) => void;

/**
 * Tells `cover` what each carbon scheme prices along a voyage through these ports. A scheme prices all in its ports and
 * between two of them, and its `crossingShare` between one of them and any other. A call at an ignored port is part of
 * the voyage through it.
 */
export function coverAlong({ scenario }: Network, ports: readonly Port[], cover: Cover): void {
  for (const { ports: own, ignoredPorts = [], crossingShare, pricePerTon } of scenario.carbonSchemes ?? []) {
    let [start, startsInside] = [0, false];
    for (let end = 0; end <= ports.length; end++) {
      if (end < ports.length && ignoredPorts.includes(ports[end].code)) continue;
      const endsInside = end < ports.length && own.includes(ports[end].code);
      const share = startsInside && endsInside ? 1 : startsInside || endsInside ? crossingShare : 0;
      for (let index = start; share && index <= end && index < ports.length; index++) {
        cover(index, share, index < end ? share : Number(endsInside), pricePerTon);
      }
      if (!share && endsInside) cover(end, 0, 1, pricePerTon);
      [start, startsInside] = [end + 1, endsInside];
    }
  }
}
