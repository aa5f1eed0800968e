// Derives the chart for sea routing from Natural Earth's land outlines.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const ENTRY = "export { drawChart } from './draw-chart.js'; export { encodeChart } from '../../shared/geo/chart.js';";

export async function buildSeaChart(root) {
  const atlas = (name) => join(root, 'node_modules', 'world-atlas', name);
  const [target, stamp] = [join(root, 'dist', 'sea-chart.bin'), join(root, 'dist', 'sea-chart.sha256')];
  const stdin = { contents: ENTRY, resolveDir: import.meta.dirname };
  const bundle = await build({ stdin, bundle: true, write: false, minify: true, format: 'esm', platform: 'node' });
  const code = bundle.outputFiles[0].text;

  // By content and not by date: this takes seconds, and switching branches touches files without changing them.
  const inputs = createHash('sha256')
    .update(code)
    .update(readFileSync(atlas('package.json')))
    .digest('hex');
  if (existsSync(target) && existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs) return;

  const { feature } = await import('topojson-client');
  const { drawChart, encodeChart } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const topology = JSON.parse(readFileSync(atlas('land-10m.json'), 'utf8'));
  const polygons = feature(topology, topology.objects.land).features.flatMap(({ geometry }) => geometry.coordinates);
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, encodeChart(drawChart(polygons.map(([outline]) => outline))));
  renameSync(draft, target);
  writeFileSync(stamp, inputs);
}
