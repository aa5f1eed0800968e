import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import type { TestContext } from 'vitest';

function isProgram(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path of the first of these programs that is on PATH. A name may be an absolute path. */
export function findTool(names: string[], env = process.env) {
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find(isProgram);
}

/**
 * The path of a program that a test needs. Without it the test is skipped and says so, or fails if
 * FAIRLEAD_REQUIRE_TOOLS=1. Call it as `test('…', (context) => { const path = toolOrSkip(context, ['promtool']); })`.
 */
export function toolOrSkip(context: Pick<TestContext, 'skip' | 'task'>, names: string[], env = process.env) {
  const path = findTool(names, env);
  if (path) return path;
  const why = `${names.join(' or ')} is not on PATH`;
  if (env.FAIRLEAD_REQUIRE_TOOLS === '1') throw new Error(`${why}, and FAIRLEAD_REQUIRE_TOOLS=1 forbids skipping.`);
  // The default reporter counts skipped tests without naming them.
  process.stderr.write(`Skipped "${context.task.name}": ${why}.\n`);
  return context.skip(why);
}
