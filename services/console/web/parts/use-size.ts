import { type RefObject, useLayoutEffect, useState } from 'react';

/** In drawing units, which grow with the type on a large screen. */
export interface DrawingSize {
  width: number;
  height: number;
  pixelsPerUnit: number;
}

const UNITS_PER_REM = 13;

export function useSize(ref: RefObject<HTMLElement | null>): DrawingSize {
  const [size, setSize] = useState<DrawingSize>({ width: 0, height: 0, pixelsPerUnit: 1 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const pixelsPerUnit = parseFloat(getComputedStyle(document.documentElement).fontSize) / UNITS_PER_REM;
      setSize({ width: contentRect.width / pixelsPerUnit, height: contentRect.height / pixelsPerUnit, pixelsPerUnit });
    });
    observer.observe(ref.current!);
    return () => observer.disconnect();
  }, [ref]);
  return size;
}
