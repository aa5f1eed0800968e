import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import { type RefObject, useEffect, useMemo, useState } from 'react';
import type { DrawingSize } from '../parts/use-size.js';
import { type Box, type Camera, project } from './projection.js';

/** In units to the world's width. The closest view is of a harbour, and the closest fit is of a sea. */
const CLOSEST = 600_000;
const CLOSEST_FIT = 11_000;
const PADDING = 34;
/** The key lies over the foot of the chart. */
const KEY_HEIGHT = 16;
const [NORTH, SOUTH] = [project(0, 80)[1], project(0, -62)[1]];

interface CameraControls {
  camera: Camera;
  zoomBy: (factor: number) => void;
  panBy: (across: number, down: number) => void;
  fit: () => void;
}

/** Keeps the box in view until somebody moves the chart. */
export function useCamera(ref: RefObject<HTMLCanvasElement | null>, size: DrawingSize, box: Box): CameraControls {
  const [transform, setTransform] = useState(zoomIdentity);
  const [moved, setMoved] = useState(false);
  const [behaviour] = useState(() => zoom<HTMLCanvasElement, unknown>());
  const { width, height, pixelsPerUnit } = size;
  const { left, right, top, bottom } = box;

  useEffect(() => {
    const canvas = select(ref.current!);
    behaviour
      .clickDistance(4)
      .translateExtent([
        [-Infinity, NORTH],
        [Infinity, SOUTH],
      ])
      .on('zoom', (event: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
        setTransform(event.transform);
        if (event.sourceEvent) setMoved(true);
      });
    canvas.call(behaviour);
    return () => void canvas.on('.zoom', null);
  }, [ref, behaviour]);

  useEffect(() => {
    if (!width) return;
    const fitting = Math.min(
      CLOSEST_FIT,
      (width - 2 * PADDING) / (right - left),
      (height - 2 * PADDING - KEY_HEIGHT) / (bottom - top),
    );
    const k = Math.max(fitting, width / 1.2) * pixelsPerUnit;
    behaviour.scaleExtent([(width / 1.2) * pixelsPerUnit, CLOSEST * pixelsPerUnit]);
    if (moved) return;
    const centred = zoomIdentity
      .translate((width * pixelsPerUnit) / 2, ((height - KEY_HEIGHT) * pixelsPerUnit) / 2)
      .scale(k)
      .translate(-(left + right) / 2, -(top + bottom) / 2);
    behaviour.transform(select(ref.current!), centred);
  }, [ref, behaviour, moved, width, height, pixelsPerUnit, left, right, top, bottom]);

  const camera = useMemo(() => {
    const { k, x, y } = transform;
    return { k: k / pixelsPerUnit, x: x / pixelsPerUnit, y: y / pixelsPerUnit, width, height };
  }, [transform, width, height, pixelsPerUnit]);

  return {
    camera,
    zoomBy: (factor) => (setMoved(true), behaviour.scaleBy(select(ref.current!), factor)),
    panBy: (across, down) => (
      setMoved(true),
      behaviour.translateBy(select(ref.current!), across / camera.k, down / camera.k)
    ),
    fit: () => setMoved(false),
  };
}
