import { join } from 'node:path';
import { buildServer } from '../../scripts/build.js';

export default () => buildServer(join(import.meta.dirname, '../..'));
