import { formatCell, type Panel, type StudyTable } from '../table.js';
import { axisOf } from './axis.js';
import { element, label, tooltip } from './svg.js';

const WIDTH = 960;
const MARGIN = 24;
const PLOT_TOP = 132;
const LINES_HEIGHT = 300;
const BAR_HEIGHT = 9;
const BAR_LABELS_WIDTH = 220;
const CHARACTER_WIDTH = 6.8;
const [INK, FAINT_INK, GRID] = ['#1b2430', '#586374', '#e1e5ea'];
/** Okabe and Ito's colours, which the colour-blind can tell apart. Dashes keep lines that coincide in sight. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#d55e00'];
const DASHES = ['none', '9 4', '2 4', '12 4 2 4', '5 5'];

interface Plot {
  table: StudyTable;
  left: number;
  right: number;
  bottom: number;
  series: { values: number[]; tips: string[]; colour: string; dashes: string }[];
}

/** A study's chart as a standalone SVG document, with its panels side by side. */
export function chartSvg(table: StudyTable): string {
  const { chart, columns, rows } = table;
  const names = [...new Set(chart.panels.flatMap(({ series }) => series.map(({ name }) => name)))];
  const rowHeight = 10 + BAR_HEIGHT * Math.max(...chart.panels.map(({ series }) => series.length));
  const bottom = PLOT_TOP + (chart.kind === 'bars' ? rows.length * rowHeight : LINES_HEIGHT);
  const start = MARGIN + (chart.kind === 'bars' ? BAR_LABELS_WIDTH : 0);
  const panelWidth = (WIDTH - start) / chart.panels.length;

  const panel = ({ title, series }: Panel, index: number): string[] => {
    const left = start + index * panelWidth;
    const plotted = series.map(({ name, key }) => {
      const column = columns.findIndex((other) => other.key === key);
      const values = rows.map((row) => Number(row[column]));
      const tips = values.map((value) => `${name}: ${formatCell(value, columns[column])}`);
      return { values, tips, colour: COLOURS[names.indexOf(name)], dashes: DASHES[names.indexOf(name)] };
    });
    const plot = { table, left, right: left + panelWidth - 2 * MARGIN, bottom, series: plotted };
    const heading = label(title, { x: left, y: PLOT_TOP - 18, 'font-weight': 600 }, panelWidth / CHARACTER_WIDTH - 6);
    return [heading, ...(chart.kind === 'bars' ? bars(plot, rowHeight) : lines(plot))];
  };
  const rowLabels = (chart.kind === 'bars' ? chart.labels : []).map((text, row) =>
    label(text, { x: start - 10, y: PLOT_TOP + (row + 0.5) * rowHeight + 4, 'text-anchor': 'end' }, 31),
  );
  const height = bottom + (chart.kind === 'bars' ? 40 : 60);
  const frame = { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` };
  const type = { 'font-family': 'system-ui, sans-serif', 'font-size': 12, fill: INK };
  const svg = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', role: 'img', ...frame, ...type },
    tooltip(table.title),
    element('rect', { width: WIDTH, height, fill: '#fff' }),
    label(table.title, { x: MARGIN, y: 32, 'font-size': 15, 'font-weight': 600 }, 102),
    label(table.method, { x: MARGIN, y: 52, fill: FAINT_INK }),
    ...legend(names),
    ...rowLabels,
    ...chart.panels.flatMap(panel),
  );
  return `${svg}\n`;
}

function legend(names: readonly string[]): string[] {
  let x = MARGIN;
  return names.flatMap((name, index) => {
    const entry = [
      element('rect', { x, y: 70, width: 12, height: 12, fill: COLOURS[index] }),
      label(name, { x: x + 18, y: 80 }),
    ];
    x += 42 + CHARACTER_WIDTH * name.length;
    return entry;
  });
}

function bars({ left, right, bottom, series }: Plot, rowHeight: number): string[] {
  const { ticks, place } = axisOf([0, ...series.flatMap(({ values }) => values)], left, right);
  const grid = ticks.flatMap(({ at, text }) => [
    element('line', { x1: at, x2: at, y1: PLOT_TOP, y2: bottom, stroke: GRID }),
    label(text, { x: at, y: bottom + 18, 'text-anchor': 'middle', fill: FAINT_INK }),
  ]);
  const marks = series.flatMap(({ values, tips, colour }, index) =>
    values.map((value, row) => {
      const y = PLOT_TOP + (row + 0.5) * rowHeight + (index - series.length / 2) * BAR_HEIGHT;
      // A zero keeps a sliver, so that it does not look like a missing figure.
      const width = Math.max(1.5, Math.abs(place(value) - place(0)));
      return element(
        'rect',
        { x: place(Math.min(0, value)), y, width, height: BAR_HEIGHT - 1, fill: colour },
        tooltip(tips[row]),
      );
    }),
  );
  return [...grid, ...marks];
}

function lines({ table, left: edge, right, bottom, series }: Plot): string[] {
  const left = edge + 56;
  const inputs = table.rows.map(([input]) => Number(input));
  const across = axisOf(inputs, left, right);
  const up = axisOf(
    series.flatMap(({ values }) => values),
    bottom,
    PLOT_TOP,
  );
  const grid = up.ticks.flatMap(({ at, text }) => [
    element('line', { x1: left, x2: right, y1: at, y2: at, stroke: GRID }),
    label(text, { x: left - 8, y: at + 4, 'text-anchor': 'end', fill: FAINT_INK }),
  ]);
  const below = { 'text-anchor': 'middle', fill: FAINT_INK };
  const marks = series.flatMap(({ values, tips, colour, dashes }) => {
    const points = values.map((value, row) => ({ cx: across.place(inputs[row]), cy: up.place(value) }));
    const path = points.map(({ cx, cy }) => `${cx.toFixed(1)},${cy.toFixed(1)}`).join(' ');
    return [
      element('polyline', {
        points: path,
        fill: 'none',
        stroke: colour,
        'stroke-width': 2,
        'stroke-dasharray': dashes,
      }),
      ...points.map((point, row) => element('circle', { ...point, r: 3, fill: colour }, tooltip(tips[row]))),
    ];
  });
  return [
    ...grid,
    ...across.ticks.map(({ at, text }) => label(text, { x: at, y: bottom + 18, ...below })),
    label(table.columns[0].heading, { x: (left + right) / 2, y: bottom + 40, ...below }),
    ...marks,
  ];
}
