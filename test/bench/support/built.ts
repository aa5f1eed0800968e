import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildServer } from '../../../scripts/build.js';
import type * as source from '../../../shared/core/solver/recover.js';
import { ROOT } from './cases.js';

await buildServer(ROOT);
const built = pathToFileURL(join(ROOT, 'dist/shared/core/solver/recover.js'));

/** The solver as it is shipped. Under tsx, the source would pay to name every closure that it makes. */
export const { recover } = (await import(built.href)) as typeof source;
