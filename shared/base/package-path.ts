import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A path from the package's root, whether this runs from dist/ or, in tests, from the source. */
export function packagePath(...segments: string[]): string {
  return join(import.meta.dirname, import.meta.filename.endsWith('.ts') ? '../..' : '../../..', ...segments);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}
