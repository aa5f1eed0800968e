// Derives the chart for sea routing from Natural Earth's land outlines. Runs after the server has been compiled.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const SURVEY = [
  'survey/survey',
  'survey/outline',
  'survey/sweep',
  'survey/waterways',
  'arc-index',
  'chart',
  'coast',
  'vector',
];

export async function buildSeaChart(root) {
  const compiled = (name) => join(root, 'dist', 'shared', 'geo', `${name}.js`);
  const atlas = (name) => join(root, 'node_modules', 'world-atlas', name);
  const [target, stamp] = [join(root, 'dist', 'sea-chart.bin'), join(root, 'dist', 'sea-chart.sha256')];

  // By content and not by date: this takes seconds, and switching branches touches files without changing them.
  const hash = createHash('sha256');
  for (const file of [...SURVEY.map(compiled), atlas('package.json')]) hash.update(readFileSync(file));
  const inputs = hash.digest('hex');
  if (existsSync(target) && existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs) return;

  const { feature } = await import('topojson-client');
  const { surveyChart } = await import(pathToFileURL(compiled('survey/survey')).href);
  const { encodeChart } = await import(pathToFileURL(compiled('chart')).href);
  const topology = JSON.parse(readFileSync(atlas('land-10m.json'), 'utf8'));
  const polygons = feature(topology, topology.objects.land).features.flatMap(({ geometry }) => geometry.coordinates);
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, encodeChart(surveyChart(polygons.map(([outline]) => outline))));
  renameSync(draft, target);
  writeFileSync(stamp, inputs);
}
