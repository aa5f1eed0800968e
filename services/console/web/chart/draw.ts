import { labeller } from './labels.js';
import { type Camera, project, onScreen, type Shape, type Xy, trace } from './projection.js';
import type { Marker, PlaceMarker, ChartLayers, VesselMarker } from './layers.js';

type Pen = CanvasRenderingContext2D;

const COLOURS = [
  'sea',
  'land',
  'coast',
  'grid',
  'lane',
  'text',
  'muted',
  'panel',
  'plan',
  'swap',
  'bad',
  'warn',
  'vessel',
] as const;
type Palette = Record<(typeof COLOURS)[number], string>;

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Palette;
}

function stroke(pen: Pen, colour: string, width: number, dashes: number[] = []): void {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: 'round' });
  pen.setLineDash(dashes);
  pen.stroke();
}

function fill(pen: Pen, colour: string): void {
  pen.fillStyle = colour;
  pen.fill('evenodd');
}

function traceAll(pen: Pen, shapes: readonly Shape[], camera: Camera): void {
  pen.beginPath();
  for (const shape of shapes) trace(pen, shape, camera);
}

function traceGraticule(pen: Pen, { k, x, y, width, height }: Camera): void {
  const degrees = [1, 2, 5, 10].find((step) => (step / 360) * k > 90) ?? 30;
  const spacing = (degrees / 360) * k;
  pen.beginPath();
  for (let across = x % spacing; across < width; across += spacing) {
    pen.moveTo(across, 0);
    pen.lineTo(across, height);
  }
  for (let lat = -60; lat < 85; lat += degrees) {
    const down = project(0, lat)[1] * k + y;
    pen.moveTo(0, down);
    pen.lineTo(width, down);
  }
}

export function drawLand(pen: Pen, land: readonly Shape[], camera: Camera, palette: Palette): void {
  pen.fillStyle = palette.sea;
  pen.fillRect(0, 0, camera.width, camera.height);
  traceGraticule(pen, camera);
  stroke(pen, palette.grid, 0.7);
  const visible = land.filter(({ left, right, top, bottom }) => (right - left + bottom - top) * camera.k > 3);
  traceAll(pen, visible, camera);
  fill(pen, palette.land);
  stroke(pen, palette.coast, 0.7);
}

function tracePolygon(pen: Pen, [x, y]: Xy, corners: number, radius: number, turn = 0): void {
  pen.beginPath();
  for (let corner = 0; corner < corners; corner++) {
    const angle = (2 * Math.PI * (corner + turn)) / corners;
    pen.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
  }
  pen.closePath();
}

const placeColour = ({ status }: PlaceMarker, palette: Palette): string =>
  ({ closed: palette.bad, congested: palette.warn, advisory: palette.warn, open: palette.muted })[status];

function drawPlace(pen: Pen, port: PlaceMarker, [x, y]: Xy, palette: Palette): void {
  const colour = placeColour(port, palette);
  pen.beginPath();
  if (port.status === 'open' && port.kind === 'passage') {
    // Two banks, back to back.
    for (const side of [-1, 1]) {
      pen.moveTo(x + 5 * side, y - 4.5);
      pen.quadraticCurveTo(x - side, y, x + 5 * side, y + 4.5);
    }
    stroke(pen, palette.panel, 4);
    return stroke(pen, palette.text, 1.5);
  }
  if (port.status === 'open' && port.kind === 'substitute') {
    pen.arc(x, y, 4.5, 0, 2 * Math.PI);
    stroke(pen, palette.panel, 2.5);
    return fill(pen, palette.swap);
  }
  if (port.status === 'open') {
    pen.arc(x, y, port.featured ? 4.5 : 2.8, 0, 2 * Math.PI);
    fill(pen, palette.panel);
    return stroke(pen, port.featured ? palette.text : colour, 1.4);
  }
  pen.arc(x, y, 17, 0, 2 * Math.PI);
  pen.globalAlpha = 0.16;
  fill(pen, colour);
  pen.globalAlpha = 1;
  const closed = port.status === 'closed';
  tracePolygon(pen, [x, y], { closed: 8, congested: 3, advisory: 4 }[port.status], closed ? 8 : 9, closed ? 0.5 : 0);
  stroke(pen, palette.panel, 2.5);
  fill(pen, colour);
  pen.fillStyle = palette.panel;
  if (closed) pen.fillRect(x - 4, y - 1, 8, 2);
  else pen.fillRect(x - 0.8, y - 3.5, 1.6, 6);
}

function drawVessel(pen: Pen, vessel: VesselMarker, [x, y]: Xy, palette: Palette, crowded: boolean): void {
  const colour = vessel.featured ? palette.plan : palette.vessel;
  const size = (vessel.featured ? 8 : 5.5) * (crowded ? 0.75 : 1);
  pen.save();
  pen.translate(x, y);
  pen.beginPath();
  if (vessel.courseRadians === undefined) pen.rect(-0.45 * size, -0.45 * size, 0.9 * size, 0.9 * size);
  else {
    pen.rotate(vessel.courseRadians);
    for (const [across, along] of [
      [0, -1],
      [0.62, 0.85],
      [0, 0.45],
      [-0.62, 0.85],
    ])
      pen.lineTo(across * size, along * size);
    pen.closePath();
  }
  stroke(pen, vessel.byPlan ? colour : palette.panel, vessel.byPlan ? 2.6 : 2);
  fill(pen, vessel.byPlan ? palette.panel : colour);
  pen.restore();
}

/** With more vessels than this in view, their names would hide the chart. */
const MAX_NAMED_VESSELS = 14;
/** With more than this, they are drawn smaller. */
const CROWD = 80;

export function drawLayers(pen: Pen, layers: ChartLayers, camera: Camera, palette: Palette): void {
  pen.clearRect(0, 0, camera.width, camera.height);
  traceAll(pen, layers.lanes, camera);
  stroke(pen, palette.lane, 0.8);
  traceAll(pen, layers.wakes, camera);
  stroke(pen, palette.vessel, 1, [1.5, 2.5]);
  traceAll(pen, layers.featuredLanes, camera);
  const tangled = layers.featuredLanes.length > 30;
  pen.globalAlpha = tangled ? 0.45 : 0.7;
  stroke(pen, palette.plan, tangled ? 0.9 : 1.5);
  pen.globalAlpha = 1;
  // One at a time and over a clear bed, since dashes that lie on other lines can't be told from them.
  for (const way of layers.leftWays) {
    traceAll(pen, [way], camera);
    stroke(pen, palette.sea, 2.4);
    stroke(pen, palette.text, 1.2, [4, 4]);
  }
  traceAll(pen, layers.otherWays, camera);
  stroke(pen, palette.swap, 2);

  const inView = layers.vessels.filter(({ xy }) => onScreen(xy, camera).length);
  const open = layers.places.filter(({ status }) => status === 'open');
  const disrupted = layers.places.filter(({ status }) => status !== 'open');
  for (const port of open) for (const at of onScreen(port.xy, camera)) drawPlace(pen, port, at, palette);
  for (const vessel of inView)
    for (const at of onScreen(vessel.xy, camera)) drawVessel(pen, vessel, at, palette, inView.length > CROWD);
  for (const port of disrupted) for (const at of onScreen(port.xy, camera)) drawPlace(pen, port, at, palette);

  const featured = inView.filter((vessel) => vessel.featured);
  const label = labeller(
    pen,
    camera,
    palette.sea,
    [inView, featured].find(({ length }) => length <= MAX_NAMED_VESSELS) ?? [],
  );
  for (const port of disrupted) label(port, placeColour(port, palette), 'disruption');
  for (const port of open) if (port.kind === 'substitute') label(port, palette.swap, 'featured');
  if (featured.length <= MAX_NAMED_VESSELS) for (const vessel of featured) label(vessel, palette.plan, 'featured');
  const others = open.filter(({ kind }) => kind !== 'substitute');
  for (const port of others) if (port.featured) label(port, palette.text, 'featured');
  for (const port of others) if (!port.featured) label(port, palette.muted, 'plain');
  if (inView.length <= MAX_NAMED_VESSELS && featured.length !== 1)
    for (const vessel of inView) if (!vessel.featured) label(vessel, palette.vessel, 'plain');
}

const REACH = 12;

export function markerAt(layers: ChartLayers, camera: Camera, [x, y]: Xy): Marker | undefined {
  let nearest: { marker?: Marker; distance: number } = { distance: REACH };
  for (const marker of [...layers.places, ...layers.vessels]) {
    for (const at of onScreen(marker.xy, camera)) {
      const distance = Math.hypot(at[0] - x, at[1] - y);
      if (distance < nearest.distance) nearest = { marker, distance };
    }
  }
  return nearest.marker;
}
