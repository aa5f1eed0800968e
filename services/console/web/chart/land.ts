import { useEffect, useState } from 'react';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import fineUrl from 'world-atlas/land-10m.json?url';
import coarseUrl from 'world-atlas/land-50m.json?url';
import { cached } from '../../../../shared/base/cached.js';
import { type Shape, shapeOf } from './projection.js';

const loaded = new Map<string, Promise<Shape[]>>();

async function fetchLand(url: string): Promise<Shape[]> {
  const atlas = (await (await fetch(url)).json()) as Topology<{ land: GeometryCollection }>;
  const rings = feature(atlas, atlas.objects.land).features.flatMap(({ geometry }) =>
    geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : [],
  );
  // Antarctica's coast goes round the world without closing, and no liner calls there.
  return rings.filter(([[, lat]]) => lat > -60).map(shapeOf);
}

function useAtlas(url: string, isWanted: boolean): Shape[] | undefined {
  const [land, setLand] = useState<Shape[]>();
  useEffect(() => {
    if (isWanted) cached(loaded, url, fetchLand).then(setLand, () => loaded.delete(url));
  }, [url, isWanted]);
  return land;
}

/** Natural Earth's coasts. The fine ones are large, so they are fetched only once somebody zooms in, and the coarse stand in meanwhile. */
export function useLand(fine: boolean): Shape[] | undefined {
  const [coarseLand, fineLand] = [useAtlas(coarseUrl, true), useAtlas(fineUrl, fine)];
  return (fine && fineLand) || coarseLand;
}
