import { join } from 'node:path';
import { buildServer } from '../../scripts/build.js';
import { buildSeaChart } from '../../scripts/sea-chart/build.js';

const root = join(import.meta.dirname, '../..');

export default () => buildServer(root).then(() => buildSeaChart(root));
