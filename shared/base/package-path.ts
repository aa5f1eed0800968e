import { join } from 'node:path';

/** A path from the package's root, whether this runs from dist/ or, in tests, from the source. */
export function packagePath(...segments: string[]): string {
  return join(import.meta.dirname, import.meta.filename.endsWith('.ts') ? '../..' : '../../..', ...segments);
}
