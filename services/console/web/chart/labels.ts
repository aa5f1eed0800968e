import { type Camera, onScreen } from './projection.js';
import type { Marker } from './layers.js';

const LABEL_HEIGHT = 14;
const MAX_LABEL_CHARACTERS = 36;

type Run = [left: number, right: number, middle: number];

const TYPES = {
  disruption: { font: '650 12px', gap: 13 },
  featured: { font: '600 11px', gap: 10 },
  plain: { font: '450 11px', gap: 8 },
};

/** Writes each label on the first free side of its marker, or not at all, so the first to ask have the best chance. */
export function labeller(
  pen: CanvasRenderingContext2D,
  camera: Camera,
  haloColour: string,
  keptClear: readonly Marker[],
): (marker: Marker, colour: string, type: keyof typeof TYPES) => void {
  const taken: Run[] = [];
  const markers = keptClear.flatMap(({ xy }) => onScreen(xy, camera)).map(([x, y]): Run => [x - 2, x + 2, y]);
  return ({ name, xy }, colour, type) => {
    const { font, gap } = TYPES[type];
    const text = name.length > MAX_LABEL_CHARACTERS ? `${name.slice(0, MAX_LABEL_CHARACTERS)}…` : name;
    for (const [x, y] of onScreen(xy, camera)) {
      pen.font = `${font} Inter, system-ui, sans-serif`;
      const { width } = pen.measureText(text);
      const sides = [
        [x + gap, y],
        [x - gap - width, y],
        [x - width / 2, y - gap - 5],
        [x - width / 2, y + gap + 6],
      ];
      const isFree = ([left, middle]: number[]): boolean =>
        left > 2 &&
        left + width < camera.width - 2 &&
        (type === 'disruption' ? taken : [...taken, ...markers]).every(
          (other) => left > other[1] + 4 || left + width < other[0] - 4 || Math.abs(middle - other[2]) > LABEL_HEIGHT,
        );
      // A disrupted port is named even where it hides something.
      const [left, middle] = sides.find(isFree) ?? (type === 'disruption' ? sides[0] : []);
      if (left === undefined) continue;
      taken.push([left, left + width, middle], [x - gap + 5, x + gap - 5, y]);
      Object.assign(pen, { textBaseline: 'middle', strokeStyle: haloColour, lineWidth: 3, fillStyle: colour });
      pen.strokeText(text, left, middle);
      pen.fillText(text, left, middle);
    }
  };
}
